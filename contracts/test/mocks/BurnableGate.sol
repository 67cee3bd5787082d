// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PracticeCollection} from "../../src/helpers/PracticeCollection.sol";

contract BurnableGate is PracticeCollection {
    function burn(uint256 tokenId) external {
        _burn(tokenId);
    }
}
