// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Math} from "@openzeppelin/contracts/utils/math/Math.sol";
import {IDelegateRegistry} from "./interfaces/IDelegateRegistry.sol";

/// @title DelegateRegistry
/// @notice A registry that behaves as delegate.xyz v2 does, for local chains and chains that lack it.
/// @dev It has no constructor state, so its runtime code can be placed at the canonical address of a local chain.
/// Its writes are payable only to match that ABI: coins sent here are lost.
contract DelegateRegistry is IDelegateRegistry {
    /// @dev Whether a delegation is live is all that a check needs, so that takes one read.
    /// The value is the amount for amount delegations, and 1 for the others.
    mapping(bytes32 hash => uint256 value) private _values;
    mapping(bytes32 hash => Delegation) private _subjects;
    mapping(address to => bytes32[] hashes) private _incoming;
    mapping(address from => bytes32[] hashes) private _outgoing;

    /// @inheritdoc IDelegateRegistry
    // slither-disable-next-line delegatecall-loop nothing here reads msg.value
    function multicall(bytes[] calldata data) external payable returns (bytes[] memory results) {
        results = new bytes[](data.length);
        for (uint256 i; i < data.length; ++i) {
            bool ok;
            (ok, results[i]) = address(this).delegatecall(data[i]);
            if (!ok) revert MulticallFailed();
        }
    }

    /// @inheritdoc IDelegateRegistry
    function delegateAll(address to, bytes32 rights, bool enable) external payable returns (bytes32 hash) {
        hash = _allHash(to, msg.sender, rights);
        _store(hash, Delegation(DelegationType.ALL, to, msg.sender, rights, address(0), 0, 0), enable ? 1 : 0);
        emit DelegateAll(msg.sender, to, rights, enable);
    }

    /// @inheritdoc IDelegateRegistry
    function delegateContract(address to, address contract_, bytes32 rights, bool enable)
        external
        payable
        returns (bytes32 hash)
    {
        hash = _contractHash(DelegationType.CONTRACT, to, msg.sender, contract_, rights);
        _store(hash, Delegation(DelegationType.CONTRACT, to, msg.sender, rights, contract_, 0, 0), enable ? 1 : 0);
        emit DelegateContract(msg.sender, to, contract_, rights, enable);
    }

    /// @inheritdoc IDelegateRegistry
    function delegateERC721(address to, address contract_, uint256 tokenId, bytes32 rights, bool enable)
        external
        payable
        returns (bytes32 hash)
    {
        hash = _tokenHash(DelegationType.ERC721, to, msg.sender, contract_, tokenId, rights);
        _store(hash, Delegation(DelegationType.ERC721, to, msg.sender, rights, contract_, tokenId, 0), enable ? 1 : 0);
        emit DelegateERC721(msg.sender, to, contract_, tokenId, rights, enable);
    }

    /// @inheritdoc IDelegateRegistry
    function delegateERC20(address to, address contract_, bytes32 rights, uint256 amount)
        external
        payable
        returns (bytes32 hash)
    {
        hash = _contractHash(DelegationType.ERC20, to, msg.sender, contract_, rights);
        _store(hash, Delegation(DelegationType.ERC20, to, msg.sender, rights, contract_, 0, 0), amount);
        emit DelegateERC20(msg.sender, to, contract_, rights, amount);
    }

    /// @inheritdoc IDelegateRegistry
    function delegateERC1155(address to, address contract_, uint256 tokenId, bytes32 rights, uint256 amount)
        external
        payable
        returns (bytes32 hash)
    {
        hash = _tokenHash(DelegationType.ERC1155, to, msg.sender, contract_, tokenId, rights);
        _store(hash, Delegation(DelegationType.ERC1155, to, msg.sender, rights, contract_, tokenId, 0), amount);
        emit DelegateERC1155(msg.sender, to, contract_, tokenId, rights, amount);
    }

    /// @inheritdoc IDelegateRegistry
    function checkDelegateForAll(address to, address from, bytes32 rights) public view returns (bool) {
        return _values[_allHash(to, from, 0)] != 0 || _values[_allHash(to, from, rights)] != 0;
    }

    /// @inheritdoc IDelegateRegistry
    function checkDelegateForContract(address to, address from, address contract_, bytes32 rights)
        public
        view
        returns (bool)
    {
        return checkDelegateForAll(to, from, rights)
            || _contractValue(DelegationType.CONTRACT, to, from, contract_, rights) != 0;
    }

    /// @inheritdoc IDelegateRegistry
    function checkDelegateForERC721(address to, address from, address contract_, uint256 tokenId, bytes32 rights)
        external
        view
        returns (bool)
    {
        return checkDelegateForContract(to, from, contract_, rights)
            || _tokenValue(DelegationType.ERC721, to, from, contract_, tokenId, rights) != 0;
    }

    /// @inheritdoc IDelegateRegistry
    function checkDelegateForERC20(address to, address from, address contract_, bytes32 rights)
        external
        view
        returns (uint256)
    {
        if (checkDelegateForContract(to, from, contract_, rights)) return type(uint256).max;
        return _contractValue(DelegationType.ERC20, to, from, contract_, rights);
    }

    /// @inheritdoc IDelegateRegistry
    function checkDelegateForERC1155(address to, address from, address contract_, uint256 tokenId, bytes32 rights)
        external
        view
        returns (uint256)
    {
        if (checkDelegateForContract(to, from, contract_, rights)) return type(uint256).max;
        return _tokenValue(DelegationType.ERC1155, to, from, contract_, tokenId, rights);
    }

    /// @inheritdoc IDelegateRegistry
    function getIncomingDelegations(address to) external view returns (Delegation[] memory) {
        return getDelegationsFromHashes(_live(_incoming[to]));
    }

    /// @inheritdoc IDelegateRegistry
    function getOutgoingDelegations(address from) external view returns (Delegation[] memory) {
        return getDelegationsFromHashes(_live(_outgoing[from]));
    }

    /// @inheritdoc IDelegateRegistry
    function getIncomingDelegationHashes(address to) external view returns (bytes32[] memory) {
        return _live(_incoming[to]);
    }

    /// @inheritdoc IDelegateRegistry
    function getOutgoingDelegationHashes(address from) external view returns (bytes32[] memory) {
        return _live(_outgoing[from]);
    }

    /// @inheritdoc IDelegateRegistry
    function getDelegationsFromHashes(bytes32[] memory hashes) public view returns (Delegation[] memory found) {
        found = new Delegation[](hashes.length);
        for (uint256 i; i < hashes.length; ++i) {
            uint256 value = _values[hashes[i]];
            if (value == 0) continue;
            found[i] = _subjects[hashes[i]];
            if (found[i].type_ >= DelegationType.ERC20) found[i].amount = value;
        }
    }

    function _store(bytes32 hash, Delegation memory subject, uint256 value) private {
        // delegate.xyz uses these two addresses as markers, so they are never a vault there.
        if (uint160(msg.sender) <= 1) return;
        if (value != 0 && _subjects[hash].type_ == DelegationType.NONE) {
            _subjects[hash] = subject;
            _incoming[subject.to].push(hash);
            _outgoing[msg.sender].push(hash);
        }
        _values[hash] = value;
    }

    function _live(bytes32[] storage stored) private view returns (bytes32[] memory live) {
        bytes32[] memory hashes = stored;
        uint256 count;
        for (uint256 i; i < hashes.length; ++i) {
            if (_values[hashes[i]] != 0) hashes[count++] = hashes[i];
        }
        live = new bytes32[](count);
        for (uint256 i; i < count; ++i) {
            live[i] = hashes[i];
        }
    }

    function _contractValue(DelegationType type_, address to, address from, address contract_, bytes32 rights)
        private
        view
        returns (uint256)
    {
        uint256 unrestricted = _values[_contractHash(type_, to, from, contract_, 0)];
        return Math.max(unrestricted, _values[_contractHash(type_, to, from, contract_, rights)]);
    }

    function _tokenValue(DelegationType type_, address to, address from, address contract_, uint256 id, bytes32 rights)
        private
        view
        returns (uint256)
    {
        uint256 unrestricted = _values[_tokenHash(type_, to, from, contract_, id, 0)];
        return Math.max(unrestricted, _values[_tokenHash(type_, to, from, contract_, id, rights)]);
    }

    function _allHash(address to, address from, bytes32 rights) private pure returns (bytes32) {
        return _typedHash(DelegationType.ALL, abi.encodePacked(rights, from, to));
    }

    function _contractHash(DelegationType type_, address to, address from, address contract_, bytes32 rights)
        private
        pure
        returns (bytes32)
    {
        return _typedHash(type_, abi.encodePacked(rights, from, to, contract_));
    }

    function _tokenHash(DelegationType type_, address to, address from, address contract_, uint256 id, bytes32 rights)
        private
        pure
        returns (bytes32)
    {
        return _typedHash(type_, abi.encodePacked(rights, from, to, contract_, id));
    }

    function _typedHash(DelegationType type_, bytes memory subject) private pure returns (bytes32) {
        return keccak256(subject) << 8 | bytes32(uint256(type_));
    }
}
