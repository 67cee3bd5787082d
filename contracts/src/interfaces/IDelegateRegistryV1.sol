// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title IDelegateRegistryV1
/// @notice The part of the delegate.xyz v1 registry that drops and their sites use. It has no rights.
interface IDelegateRegistryV1 {
    /// @notice One delegation. `type_` is 1 for a wallet, 2 for a contract and 3 for a token.
    struct DelegationInfo {
        uint8 type_;
        address vault;
        address delegate;
        address contract_;
        uint256 tokenId;
    }

    /// @notice A vault's delegation for one contract.
    struct ContractDelegation {
        address contract_;
        address delegate;
    }

    /// @notice A vault's delegation for one token.
    struct TokenDelegation {
        address contract_;
        uint256 tokenId;
        address delegate;
    }

    /// @notice A wallet's delegation was granted or revoked. No event of v1 has an indexed field.
    event DelegateForAll(address vault, address delegate, bool value);

    /// @notice A contract's delegation was granted or revoked.
    event DelegateForContract(address vault, address delegate, address contract_, bool value);

    /// @notice A token's delegation was granted or revoked.
    event DelegateForToken(address vault, address delegate, address contract_, uint256 tokenId, bool value);

    /// @notice Every delegation of the vault was revoked.
    event RevokeAllDelegates(address vault);

    /// @notice Grants or revokes a delegation of the caller's whole wallet.
    function delegateForAll(address delegate, bool value) external;

    /// @notice Grants or revokes a delegation for one contract.
    function delegateForContract(address delegate, address contract_, bool value) external;

    /// @notice Grants or revokes a delegation for one token.
    function delegateForToken(address delegate, address contract_, uint256 tokenId, bool value) external;

    /// @notice Revokes every delegation of the caller.
    function revokeAllDelegates() external;

    /// @notice Whether the vault delegated this contract, or its whole wallet.
    function checkDelegateForContract(address delegate, address vault, address contract_) external view returns (bool);

    /// @notice Whether the vault delegated this token, or something wider.
    function checkDelegateForToken(address delegate, address vault, address contract_, uint256 tokenId)
        external
        view
        returns (bool);

    /// @notice The live delegations to `delegate`.
    function getDelegationsByDelegate(address delegate) external view returns (DelegationInfo[] memory);

    /// @notice Those to whom the vault delegated its whole wallet.
    function getDelegatesForAll(address vault) external view returns (address[] memory);

    /// @notice The vault's live delegations for contracts.
    function getContractLevelDelegations(address vault) external view returns (ContractDelegation[] memory);

    /// @notice The vault's live delegations for tokens.
    function getTokenLevelDelegations(address vault) external view returns (TokenDelegation[] memory);
}
