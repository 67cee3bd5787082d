// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";
import {BitMaps} from "@openzeppelin/contracts/utils/structs/BitMaps.sol";
import "../Errors.sol" as Errors;
import {StageKind} from "../Types.sol";
import {IDrop} from "../interfaces/IDrop.sol";
import {Lists} from "../libraries/Lists.sol";
import {Reasons} from "../libraries/Reasons.sol";
import {Delegations} from "./Delegations.sol";
import {Stages} from "./Stages.sol";

/// @title Entitlements
/// @notice Who may claim how much for whom. The claim functions and the check functions run the same rules.
abstract contract Entitlements is IDrop, Stages, Delegations {
    using BitMaps for BitMaps.BitMap;

    /// @dev A claim on its way through the rules, which fill in its defaults.
    struct Order {
        uint256 stage;
        address caller;
        address vault;
        address recipient;
        uint256 quantity;
        uint256 price;
    }

    mapping(uint256 stage => mapping(address vault => uint256)) private _claimed;
    mapping(uint256 stage => BitMaps.BitMap) private _usedGateTokens;

    /// @inheritdoc IDrop
    function checkAllowlist(
        address caller,
        uint256 stage,
        address vault,
        address recipient,
        uint256 quantity,
        uint256 quota,
        uint256 price,
        bytes32[] calldata proof
    ) external view returns (bool allowed, string memory reason, bytes memory details) {
        if (msg.sender != address(this)) return _checkInside();
        _vetAllowlist(Order(stage, caller, vault, recipient, quantity, price), quota, proof);
    }

    /// @inheritdoc IDrop
    function checkGated(address caller, uint256 stage, uint256[] calldata tokenIds, address recipient)
        external
        view
        returns (bool allowed, string memory reason, bytes memory details)
    {
        if (msg.sender != address(this)) return _checkInside();
        StoredStage storage stored = _openStage(stage, StageKind.Gated);
        for (uint256 i; i < tokenIds.length; ++i) {
            // A claim finds a repeat by marking each id, which a view cannot do.
            for (uint256 j; j < i; ++j) {
                if (tokenIds[j] == tokenIds[i]) revert Errors.GateTokenUsed(stage, tokenIds[i]);
            }
            _vetRecipient(stored, caller, _vetGateToken(stage, stored.scope, caller, tokenIds[i]), recipient);
        }
        _requireAvailable(stage, stored, tokenIds.length * stored.quota);
    }

    /// @inheritdoc IDrop
    function checkPublic(address caller, uint256 stage, uint256 quantity)
        external
        view
        returns (bool allowed, string memory reason, bytes memory details)
    {
        if (msg.sender != address(this)) return _checkInside();
        _vetPublic(Order(stage, caller, caller, caller, quantity, 0));
    }

    /// @inheritdoc IDrop
    function claimed(uint256 stage, address vault) public view virtual returns (uint256) {
        return _claimed[stage][vault];
    }

    /// @inheritdoc IDrop
    function isGateTokenUsed(uint256 stage, uint256 tokenId) public view virtual returns (bool) {
        return _usedGateTokens[stage].get(tokenId);
    }

    /// @dev A token with a cheaper place for this count overrides this and `claimed`.
    function _setClaimed(uint256 stage, address vault, uint256 total) internal virtual {
        _claimed[stage][vault] = total;
    }

    function _markGateTokenUsed(uint256 stage, uint256 tokenId) internal virtual {
        _usedGateTokens[stage].set(tokenId);
    }

    /// @return stored The order's stage.
    /// @return total What the vault has claimed once the order is through.
    function _vetAllowlist(Order memory order, uint256 quota, bytes32[] calldata proof)
        internal
        view
        returns (StoredStage storage stored, uint256 total)
    {
        stored = _openStage(order.stage, StageKind.Allowlist);
        if (order.vault == address(0)) order.vault = order.caller;

        if (Lists.rootOf(Lists.leafOf(order.vault, quota, order.price), proof) != stored.root) {
            _requireKnown(order.stage);
            revert Errors.NotOnList(order.vault, stored.root);
        }
        if (order.caller != order.vault) {
            address scope = stored.scope;
            _requireDelegate(order.caller, order.vault, scope == address(0) ? address(this) : scope);
        }
        total = _vetQuantity(order, stored, quota);
    }

    function _vetPublic(Order memory order) internal view returns (StoredStage storage stored, uint256 total) {
        stored = _openStage(order.stage, StageKind.Public);
        order.vault = order.caller;
        order.price = stored.price;
        total = _vetQuantity(order, stored, stored.quota);
    }

    /// @return vault The gate token's owner.
    function _vetGateToken(uint256 stage, address collection, address caller, uint256 tokenId)
        internal
        view
        returns (address vault)
    {
        if (isGateTokenUsed(stage, tokenId)) revert Errors.GateTokenUsed(stage, tokenId);
        try IERC721(collection).ownerOf(tokenId) returns (address holder) {
            vault = holder;
        } catch {}
        if (vault == address(0)) revert Errors.GateTokenMissing(collection, tokenId);
        if (caller != vault) _requireTokenDelegate(caller, vault, collection, tokenId);
    }

    /// @return Where the tokens go.
    function _vetRecipient(StoredStage storage stored, address caller, address vault, address recipient)
        internal
        view
        returns (address)
    {
        if (recipient == address(0) || recipient == vault) return vault;
        if (caller != vault && !stored.deliverToAnyone) revert Errors.RecipientNotAllowed(vault, recipient);
        return recipient;
    }

    function _vetQuantity(Order memory order, StoredStage storage stored, uint256 quota)
        private
        view
        returns (uint256 total)
    {
        order.recipient = _vetRecipient(stored, order.caller, order.vault, order.recipient);
        uint256 used = claimed(order.stage, order.vault);
        uint256 left = _left(quota, used);
        if (order.quantity > left) revert Errors.QuotaExceeded(order.vault, order.quantity, left);
        _requireAvailable(order.stage, stored, order.quantity);
        unchecked {
            // At most `quota`.
            return used + order.quantity;
        }
    }

    /// @dev Repeats this call from the drop itself, where it runs the rules, and turns their revert into an answer.
    function _checkInside() private view returns (bool, string memory, bytes memory) {
        (bool allowed, bytes memory details) = address(this).staticcall(msg.data);
        if (allowed) return (true, "", "");
        // forge-lint: disable-next-line(unsafe-typecast) an error's first four bytes are its selector
        return (false, Reasons.nameOf(bytes4(details)), details);
    }
}
