// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {MintRightExceeded, NotAContract} from "../Errors.sol";
import {IMintable} from "../interfaces/IMintable.sol";
import {IPuppet, IWorld} from "./IWorld.sol";
import {Worlds} from "./Worlds.sol";

/// @notice A token that MUD's ERC-721 or ERC-20 module installed.
struct WorldToken {
    IWorld world;
    bytes32 systemId;
}

/// @title WorldTokens
/// @notice Mints a World's token, as its namespace's owner and by that owner's delegation to the drop.
/// @dev The delegation covers the token's whole system, `burn` included. `mint` here is all that a drop does with it.
library WorldTokens {
    using Worlds for IWorld;

    /// @notice The token whose address is `puppet`.
    function tokenAt(address puppet) internal view returns (WorldToken memory) {
        if (puppet.code.length == 0) revert NotAContract(puppet);
        return WorldToken(IPuppet(puppet).world(), IPuppet(puppet).systemId());
    }

    /// @notice Who must delegate to the drop.
    function grantor(WorldToken memory token) internal view returns (address) {
        return token.world.ownerOf(token.systemId);
    }

    /// @notice How often the drop may still call `mint`.
    function mintsLeft(WorldToken memory token) internal view returns (uint256) {
        return token.world.callsLeft(grantor(token), address(this), token.systemId);
    }

    /// @notice Reverts unless the drop may call `mint` this often.
    function requireMints(WorldToken memory token, uint256 calls) internal view {
        uint256 left = mintsLeft(token);
        if (calls > left) revert MintRightExceeded(calls, left);
    }

    /// @notice What a check calls its refusal. The back office, which all drops share, has no name for this one.
    function reasonFor(bytes memory details, string memory otherwise) internal pure returns (string memory) {
        // forge-lint: disable-next-line(unsafe-typecast) an error's first four bytes are its selector
        return bytes4(details) == MintRightExceeded.selector ? "MintRightExceeded" : otherwise;
    }

    /// @notice Mints an ERC-721's id or an ERC-20's amount. It calls no receiver hook.
    function mint(WorldToken memory token, address recipient, uint256 idOrAmount) internal {
        // slither-disable-next-line unused-return a mint reverts or returns nothing
        token.world.callFrom(grantor(token), token.systemId, abi.encodeCall(IMintable.mint, (recipient, idOrAmount)));
    }
}
