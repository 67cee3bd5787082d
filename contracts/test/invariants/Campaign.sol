// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Base} from "../Base.sol";

/// @dev Tells forge whose functions to call at random: those that `target` names as its `actions`.
abstract contract Campaign is Base {
    struct FuzzSelector {
        address addr;
        bytes4[] selectors;
    }

    address internal target;

    function targetContracts() external view returns (address[] memory targets) {
        targets = new address[](1);
        targets[0] = target;
    }

    function targetSelectors() external view returns (FuzzSelector[] memory targets) {
        (bool ok, bytes memory actions) = target.staticcall(abi.encodeWithSignature("actions()"));
        require(ok, "the handler has no actions()");
        targets = new FuzzSelector[](1);
        targets[0] = FuzzSelector(target, abi.decode(actions, (bytes4[])));
    }
}
