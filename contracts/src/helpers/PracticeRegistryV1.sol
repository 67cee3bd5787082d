// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IDelegateRegistryV1} from "../interfaces/IDelegateRegistryV1.sol";

/// @title PracticeRegistryV1
/// @notice Plays delegate.xyz v1 on a local chain: its three grants, and what a drop and its site read.
contract PracticeRegistryV1 is IDelegateRegistryV1 {
    mapping(address delegate => DelegationInfo[]) private _incoming;

    /// @notice Grants or revokes a delegation of the caller's whole wallet.
    function delegateForAll(address delegate, bool enable) external {
        _set(DelegationInfo(1, msg.sender, delegate, address(0), 0), enable);
    }

    /// @notice Grants or revokes a delegation for one contract.
    function delegateForContract(address delegate, address contract_, bool enable) external {
        _set(DelegationInfo(2, msg.sender, delegate, contract_, 0), enable);
    }

    /// @notice Grants or revokes a delegation for one token.
    function delegateForToken(address delegate, address contract_, uint256 tokenId, bool enable) external {
        _set(DelegationInfo(3, msg.sender, delegate, contract_, tokenId), enable);
    }

    /// @inheritdoc IDelegateRegistryV1
    function checkDelegateForContract(address delegate, address vault, address contract_) public view returns (bool) {
        return _has(DelegationInfo(1, vault, delegate, address(0), 0))
            || _has(DelegationInfo(2, vault, delegate, contract_, 0));
    }

    /// @inheritdoc IDelegateRegistryV1
    function checkDelegateForToken(address delegate, address vault, address contract_, uint256 tokenId)
        external
        view
        returns (bool)
    {
        return checkDelegateForContract(delegate, vault, contract_)
            || _has(DelegationInfo(3, vault, delegate, contract_, tokenId));
    }

    /// @inheritdoc IDelegateRegistryV1
    function getDelegationsByDelegate(address delegate) external view returns (DelegationInfo[] memory) {
        return _incoming[delegate];
    }

    function _set(DelegationInfo memory delegation, bool enable) private {
        if (enable == _has(delegation)) return;
        DelegationInfo[] storage incoming = _incoming[delegation.delegate];
        if (enable) return incoming.push(delegation);
        incoming[_positionOf(delegation)] = incoming[incoming.length - 1];
        incoming.pop();
    }

    function _has(DelegationInfo memory delegation) private view returns (bool) {
        return _positionOf(delegation) < _incoming[delegation.delegate].length;
    }

    function _positionOf(DelegationInfo memory delegation) private view returns (uint256 position) {
        DelegationInfo[] storage incoming = _incoming[delegation.delegate];
        bytes32 wanted = keccak256(abi.encode(delegation));
        while (position < incoming.length && keccak256(abi.encode(incoming[position])) != wanted) ++position;
    }
}
