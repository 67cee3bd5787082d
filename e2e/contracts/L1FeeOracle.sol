// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @dev Stands in for the OP Stack's gas price oracle.
contract L1FeeOracle {
    uint256 private _weiPerByte;

    function getL1Fee(bytes calldata data) external view returns (uint256) {
        return data.length * _weiPerByte;
    }
}
