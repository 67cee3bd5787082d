// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Worlds} from "../../src/worlds/Worlds.sol";
import {Base} from "../Base.sol";
import {Game, IWholeWorld} from "./Game.sol";

/// @dev `Base`, with a real World and its four standard delegations.
abstract contract WorldBase is Base {
    Game internal game;
    IWholeWorld internal world;

    function setUp() public virtual override {
        game = Game(_deploy(type(Game).name, ""));
        game.build();
        world = game.world();
        super.setUp();
    }

    function _unlimited(address from, address to) internal {
        _register(from, to, "unlimited", "");
    }

    function _timeBound(address from, address to, uint256 until) internal {
        _register(from, to, "timebound", abi.encodeWithSignature("initDelegation(address,uint256)", to, until));
    }

    function _systemBound(address from, address to, bytes32 systemId, uint256 calls) internal {
        bytes memory init = abi.encodeWithSignature("initDelegation(address,bytes32,uint256)", to, systemId, calls);
        _register(from, to, "systembound", init);
    }

    function _callBound(address from, address to, bytes32 systemId, bytes memory data) internal {
        bytes memory init =
            abi.encodeWithSignature("initDelegation(address,bytes32,bytes,uint256)", to, systemId, data, 1);
        _register(from, to, "callbound", init);
    }

    function _register(address from, address to, bytes16 control, bytes memory init) private {
        vm.prank(from);
        world.registerDelegation(to, Worlds.idOf("sy", "", control), init);
    }
}
