// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PracticeCollection} from "../../src/helpers/PracticeCollection.sol";
import {PracticeEditions} from "../../src/helpers/PracticeEditions.sol";

/// @dev Collections whose `burn` does what a test says.
enum Burning {
    Works,
    DoesNothing,
    MovesElsewhere
}

contract MoodyCollection is PracticeCollection {
    Burning public mood;

    function setMood(Burning mood_) external {
        mood = mood_;
    }

    function burn(uint256 id) external {
        if (mood != Burning.DoesNothing) _update(mood == Burning.Works ? address(0) : address(1), id, msg.sender);
    }
}

contract MoodyEditions is PracticeEditions {
    uint256 public spared;

    function spare(uint256 amount) external {
        spared = amount;
    }

    function burn(address holder, uint256 id, uint256 amount) external {
        _checkAuthorized(msg.sender, holder);
        _burn(holder, id, amount - spared);
    }
}

contract ListBurningEditions is PracticeEditions {
    function burn(address holder, uint256[] memory ids, uint256[] memory amounts) external {
        _checkAuthorized(msg.sender, holder);
        _burnBatch(holder, ids, amounts);
    }
}
