// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @title IDelegateRegistryV1
/// @notice The part of the delegate.xyz v1 registry that drops and their sites read. It has no rights.
interface IDelegateRegistryV1 {
    /// @notice One delegation. `type_` is 1 for a wallet, 2 for a contract and 3 for a token.
    struct DelegationInfo {
        uint8 type_;
        address vault;
        address delegate;
        address contract_;
        uint256 tokenId;
    }

    /// @notice Whether the vault delegated this contract, or its whole wallet.
    function checkDelegateForContract(address delegate, address vault, address contract_) external view returns (bool);

    /// @notice Whether the vault delegated this token, or something wider.
    function checkDelegateForToken(address delegate, address vault, address contract_, uint256 tokenId)
        external
        view
        returns (bool);

    /// @notice The live delegations to `delegate`.
    function getDelegationsByDelegate(address delegate) external view returns (DelegationInfo[] memory);
}
