// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Address} from "@openzeppelin/contracts/utils/Address.sol";

/// @title Clone
/// @notice Creates a drop whose code is the 45 bytes of EIP-1167, which hand every call to shared code.
contract Clone {
    /// @param shared The shared code of one kind of drop.
    /// @param setUpCall A call of its `setUp`, which works only here, before the clone has any code.
    constructor(address shared, bytes memory setUpCall) {
        // slither-disable-next-line unused-return it reverts if the set-up does
        Address.functionDelegateCall(shared, setUpCall);
        bytes memory code = abi.encodePacked(hex"363d3d373d3d3d363d73", shared, hex"5af43d82803e903d91602b57fd5bf3");
        // Solidity has no other way to choose the code that a constructor leaves.
        assembly ("memory-safe") {
            return(add(code, 32), mload(code))
        }
    }
}
