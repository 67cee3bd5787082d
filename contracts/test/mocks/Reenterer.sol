// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev Makes one prepared call when it is next paid, given an edition or poked, and keeps the answer.
contract Reenterer {
    bytes public answer;
    address private _target;
    bytes private _data;

    receive() external payable {
        poke();
    }

    function arm(address target, bytes calldata data) external {
        (_target, _data) = (target, data);
        delete answer;
    }

    function onERC1155Received(address, address, uint256, uint256, bytes calldata) external returns (bytes4) {
        poke();
        return this.onERC1155Received.selector;
    }

    function poke() public {
        address target = _target;
        if (target == address(0)) return;
        delete _target;
        (bool ok, bytes memory refusal) = target.call(_data);
        answer = ok ? bytes("entered") : refusal;
    }
}
