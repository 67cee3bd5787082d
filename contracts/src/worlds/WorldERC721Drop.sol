// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Drop} from "../Drop.sol";
import {GateIsTheDrop} from "../Errors.sol";
import {DropSettings, Stage, StageKind} from "../Types.sol";
import {Linked} from "../linked/Linked.sol";
import {BackOffice} from "../shared/BackOffice.sol";
import {BasicOffice} from "../shared/BasicOffice.sol";
import {WorldToken, WorldTokens} from "./WorldTokens.sol";
import {Worlds} from "./Worlds.sol";

/// @title WorldERC721Drop
/// @notice A drop of a MUD World's ERC-721. Each token spends one call of the drop's right to mint.
contract WorldERC721Drop is Linked, Drop {
    using WorldTokens for WorldToken;

    /// @notice The kind of drop, as the config names it.
    string public constant STANDARD = "mud-erc721";
    /// @notice The World's token.
    address public token;
    /// @notice The id that the drop tries next. It passes over those that the game has taken.
    uint256 public nextId;

    constructor(
        BackOffice backOffice,
        DropSettings memory settings,
        address token_,
        uint256 firstId,
        bytes memory extras
    ) Linked(backOffice) Drop(_withoutStages(settings)) {
        if (_isBlank(settings)) return;
        // slither-disable-next-line missing-zero-check `_finishSetUp` checks the token
        (token, nextId) = (token_, firstId);
        _addStages(settings.stages);
        _finishSetUp(extras);
    }

    /// @notice Sets a clone up, in the transaction that creates it. It reverts at any other time.
    function setUp(DropSettings calldata settings, address token_, uint256 firstId, bytes calldata extras) external {
        // slither-disable-next-line missing-zero-check `_finishSetUp` checks the token
        (token, nextId) = (token_, firstId);
        _setUpClone(settings, abi.encodeCall(BasicOffice.setUpDrop, (settings)));
        _finishSetUp(extras);
    }

    /// @notice How many more tokens the namespace's owner lets the drop mint.
    function mintsLeft() external view returns (uint256) {
        return WorldTokens.tokenAt(token).mintsLeft();
    }

    // slither-disable-next-line reentrancy-no-eth every claim holds the drop's guard
    function _deliver(uint256, address recipient, uint256 quantity, uint256[] memory) internal override {
        WorldToken memory worldToken = WorldTokens.tokenAt(token);
        uint256 id = nextId;
        for (uint256 i; i < quantity; ++i) {
            id = _freeIdFrom(worldToken, id);
            worldToken.mint(recipient, id);
            id = _after(id, 1);
        }
        nextId = id;
    }

    function _requireSupply(uint256 quantity) internal view override {
        super._requireSupply(quantity);
        WorldTokens.tokenAt(token).requireMints(quantity);
    }

    function _requireSetAside(uint256 stage, uint256 traits, uint256 quantity) internal view override {
        super._requireSetAside(stage, traits, quantity);
        WorldTokens.tokenAt(token).requireMints(quantity);
    }

    function _checkInside() internal view override returns (bool allowed, string memory reason, bytes memory details) {
        (allowed, reason, details) = super._checkInside();
        reason = WorldTokens.reasonFor(details, reason);
    }

    /// @dev Each new token would be a new gate token.
    function _setStage(uint256 stage, Stage memory settings) internal override {
        if (settings.kind == StageKind.Gated && settings.scope == token) revert GateIsTheDrop(stage);
        super._setStage(stage, settings);
    }

    function _findBackOffice() internal view override returns (BasicOffice) {
        return _linkedBackOffice;
    }

    function _finishSetUp(bytes memory extras) private {
        // Reverts for what is no World's token.
        // slither-disable-next-line unused-return called only to revert
        WorldTokens.tokenAt(token);
        _requireNoReserve();
        _setUpExtras(extras);
    }

    /// @dev `id` or, if that is taken, the id after a run of taken ones. Doubling the step and then halving it passes a
    /// run of a million in 40 reads, where one by one it would take more gas than a claim can have.
    // slither-disable-next-line divide-before-multiply the step is a power of two
    function _freeIdFrom(WorldToken memory worldToken, uint256 id) private view returns (uint256) {
        if (!_isTaken(worldToken, id)) return id;
        uint256 step = 1;
        while (_isTaken(worldToken, _after(id, step))) (id, step) = (_after(id, step), step * 2);
        // From here on `id` is taken, and the one that is `step` after it is free.
        while (step > 1) {
            step /= 2;
            if (_isTaken(worldToken, _after(id, step))) id = _after(id, step);
        }
        return _after(id, 1);
    }

    /// @dev Asks the table, since a failed `ownerOf` cannot be told from one that ran out of gas.
    function _isTaken(WorldToken memory worldToken, uint256 id) private view returns (bool) {
        bytes32 owners = Worlds.idOf("tb", Worlds.namespaceOf(worldToken.systemId), "Owners");
        return Worlds.addressIn(worldToken.world, owners, bytes32(id)) != address(0);
    }

    /// @dev After the highest id comes 0.
    function _after(uint256 id, uint256 step) private pure returns (uint256) {
        unchecked {
            return id + step;
        }
    }
}
