// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IDelegateRegistryV1} from "../interfaces/IDelegateRegistryV1.sol";

/// @title PracticeRegistryV1
/// @notice Plays delegate.xyz v1 on a local chain: what a drop and its site use of it.
contract PracticeRegistryV1 is IDelegateRegistryV1 {
    mapping(address delegate => DelegationInfo[]) private _incoming;
    mapping(address vault => mapping(uint8 type_ => DelegationInfo[])) private _outgoing;

    /// @inheritdoc IDelegateRegistryV1
    function delegateForAll(address delegate, bool value) external {
        _set(DelegationInfo(1, msg.sender, delegate, address(0), 0), value);
        emit DelegateForAll(msg.sender, delegate, value);
    }

    /// @inheritdoc IDelegateRegistryV1
    function delegateForContract(address delegate, address contract_, bool value) external {
        _set(DelegationInfo(2, msg.sender, delegate, contract_, 0), value);
        emit DelegateForContract(msg.sender, delegate, contract_, value);
    }

    /// @inheritdoc IDelegateRegistryV1
    function delegateForToken(address delegate, address contract_, uint256 tokenId, bool value) external {
        _set(DelegationInfo(3, msg.sender, delegate, contract_, tokenId), value);
        emit DelegateForToken(msg.sender, delegate, contract_, tokenId, value);
    }

    /// @inheritdoc IDelegateRegistryV1
    function revokeAllDelegates() external {
        for (uint8 type_ = 1; type_ <= 3; ++type_) {
            DelegationInfo[] storage granted = _outgoing[msg.sender][type_];
            while (granted.length != 0) _set(granted[0], false);
        }
        emit RevokeAllDelegates(msg.sender);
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

    /// @inheritdoc IDelegateRegistryV1
    function getDelegatesForAll(address vault) external view returns (address[] memory found) {
        DelegationInfo[] storage granted = _outgoing[vault][1];
        found = new address[](granted.length);
        for (uint256 i; i < found.length; ++i) {
            found[i] = granted[i].delegate;
        }
    }

    /// @inheritdoc IDelegateRegistryV1
    function getContractLevelDelegations(address vault) external view returns (ContractDelegation[] memory found) {
        DelegationInfo[] storage granted = _outgoing[vault][2];
        found = new ContractDelegation[](granted.length);
        for (uint256 i; i < found.length; ++i) {
            found[i] = ContractDelegation(granted[i].contract_, granted[i].delegate);
        }
    }

    /// @inheritdoc IDelegateRegistryV1
    function getTokenLevelDelegations(address vault) external view returns (TokenDelegation[] memory found) {
        DelegationInfo[] storage granted = _outgoing[vault][3];
        found = new TokenDelegation[](granted.length);
        for (uint256 i; i < found.length; ++i) {
            found[i] = TokenDelegation(granted[i].contract_, granted[i].tokenId, granted[i].delegate);
        }
    }

    function _set(DelegationInfo memory delegation, bool enable) private {
        if (enable == _has(delegation)) return;
        _update(_incoming[delegation.delegate], delegation, enable);
        _update(_outgoing[delegation.vault][delegation.type_], delegation, enable);
    }

    function _update(DelegationInfo[] storage list, DelegationInfo memory delegation, bool enable) private {
        if (enable) return list.push(delegation);
        list[_positionIn(list, delegation)] = list[list.length - 1];
        list.pop();
    }

    function _has(DelegationInfo memory delegation) private view returns (bool) {
        DelegationInfo[] storage incoming = _incoming[delegation.delegate];
        return _positionIn(incoming, delegation) < incoming.length;
    }

    function _positionIn(DelegationInfo[] storage list, DelegationInfo memory delegation)
        private
        view
        returns (uint256 position)
    {
        bytes32 wanted = keccak256(abi.encode(delegation));
        while (position < list.length && keccak256(abi.encode(list[position])) != wanted) ++position;
    }
}
