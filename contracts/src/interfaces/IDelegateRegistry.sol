// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title IDelegateRegistry
/// @notice The ABI of the delegate.xyz v2 registry. `from` is the vault and `to` its delegate.
/// @dev A grant with empty rights satisfies any query; a named grant only a query with that name.
interface IDelegateRegistry {
    /// @notice How much a delegation covers.
    enum DelegationType {
        NONE,
        ALL,
        CONTRACT,
        ERC721,
        ERC20,
        ERC1155
    }

    /// @notice One delegation. Fields that its type does not use are zero.
    struct Delegation {
        DelegationType type_;
        address to;
        address from;
        bytes32 rights;
        address contract_;
        uint256 tokenId;
        uint256 amount;
    }

    /// @notice A wallet delegation was granted or revoked.
    event DelegateAll(address indexed from, address indexed to, bytes32 rights, bool enable);
    /// @notice A contract delegation was granted or revoked.
    event DelegateContract(
        address indexed from, address indexed to, address indexed contract_, bytes32 rights, bool enable
    );
    /// @notice A single-NFT delegation was granted or revoked.
    event DelegateERC721(
        address indexed from,
        address indexed to,
        address indexed contract_,
        uint256 tokenId,
        bytes32 rights,
        bool enable
    );
    /// @notice An ERC-20 amount was delegated.
    event DelegateERC20(
        address indexed from, address indexed to, address indexed contract_, bytes32 rights, uint256 amount
    );
    /// @notice An ERC-1155 amount was delegated.
    event DelegateERC1155(
        address indexed from,
        address indexed to,
        address indexed contract_,
        uint256 tokenId,
        bytes32 rights,
        uint256 amount
    );

    /// @notice One call of a multicall failed.
    error MulticallFailed();

    /// @notice Makes several calls to the registry: all of them or none.
    function multicall(bytes[] calldata data) external payable returns (bytes[] memory results);

    /// @notice Grants or revokes a delegation of the caller's whole wallet.
    function delegateAll(address to, bytes32 rights, bool enable) external payable returns (bytes32 hash);

    /// @notice Grants or revokes a delegation for one contract.
    function delegateContract(address to, address contract_, bytes32 rights, bool enable)
        external
        payable
        returns (bytes32 hash);

    /// @notice Grants or revokes a delegation for one NFT.
    function delegateERC721(address to, address contract_, uint256 tokenId, bytes32 rights, bool enable)
        external
        payable
        returns (bytes32 hash);

    /// @notice Delegates an amount of an ERC-20. Zero revokes.
    function delegateERC20(address to, address contract_, bytes32 rights, uint256 amount)
        external
        payable
        returns (bytes32 hash);

    /// @notice Delegates an amount of an ERC-1155 token. Zero revokes.
    function delegateERC1155(address to, address contract_, uint256 tokenId, bytes32 rights, uint256 amount)
        external
        payable
        returns (bytes32 hash);

    /// @notice Whether `from` delegated its whole wallet to `to`.
    function checkDelegateForAll(address to, address from, bytes32 rights) external view returns (bool);

    /// @notice Whether `from` delegated this contract, or its whole wallet, to `to`.
    function checkDelegateForContract(address to, address from, address contract_, bytes32 rights)
        external
        view
        returns (bool);

    /// @notice Whether `from` delegated this NFT, or something wider, to `to`. Ownership is not checked.
    function checkDelegateForERC721(address to, address from, address contract_, uint256 tokenId, bytes32 rights)
        external
        view
        returns (bool);

    /// @notice The delegated amount of an ERC-20: the largest number under a wider delegation.
    function checkDelegateForERC20(address to, address from, address contract_, bytes32 rights)
        external
        view
        returns (uint256);

    /// @notice The delegated amount of an ERC-1155 token: the largest number under a wider delegation.
    function checkDelegateForERC1155(address to, address from, address contract_, uint256 tokenId, bytes32 rights)
        external
        view
        returns (uint256);

    /// @notice The live delegations to `to`, in the order of their first grant.
    function getIncomingDelegations(address to) external view returns (Delegation[] memory);

    /// @notice The live delegations of `from`, in the order of their first grant.
    function getOutgoingDelegations(address from) external view returns (Delegation[] memory);

    /// @notice The hashes of the live delegations to `to`.
    function getIncomingDelegationHashes(address to) external view returns (bytes32[] memory);

    /// @notice The hashes of the live delegations of `from`.
    function getOutgoingDelegationHashes(address from) external view returns (bytes32[] memory);

    /// @notice The delegations with these hashes. A revoked or unknown one is all zeros.
    function getDelegationsFromHashes(bytes32[] calldata hashes) external view returns (Delegation[] memory);
}
