// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Extras} from "../src/Types.sol";
import {LinkedERC20Drop} from "../src/linked/LinkedERC20Drop.sol";
import {BackOffice} from "../src/shared/BackOffice.sol";
import {BasicOffice} from "../src/shared/BasicOffice.sol";
import {CollectionOffice} from "../src/shared/CollectionOffice.sol";
import {DropProof} from "./support/DropProof.sol";
import {Erc1155Kind, Erc20Kind, Erc721Kind, MirrorKind} from "./support/Kinds.sol";
import {either} from "./support/Logic.sol";

abstract contract CloneProof is DropProof {
    function setUp() public {
        _deploy(_usualPins());
    }

    /// @custom:halmos --default-array-lengths 0,1
    function check_nothingSetsACloneUpAgain(address caller) public {
        bytes memory data = _anyCalldata();
        // forge-lint: disable-next-line(unsafe-typecast) its selector
        VM.assume(_setsUp(bytes4(data)));
        _callAs(caller);
        (bool ok,) = address(drop).call(data);

        assert(!ok);
    }

    /// @dev Its argument must decode, which the empty bytes above do not.
    function check_noExtrasAreSetUpLater(address caller) public {
        Extras memory none;
        _callAs(caller);
        (bool ok,) = address(drop).call(abi.encodeCall(BackOffice.setUpExtras, (abi.encode(none))));

        assert(!ok);
    }

    /// @dev A call can change storage and nothing else. Whatever the storage holds, the same parts answer.
    function check_noStateChangesTheCodeThatRuns() public view {
        (bool hasParts, bytes memory parts) = address(drop).staticcall(abi.encodeCall(BasicOffice.parts, ()));
        (bool hasAnnex, bytes memory third) = address(drop).staticcall(abi.encodeWithSignature("annex()"));
        assert(hasParts && hasAnnex);
        assert(keccak256(bytes.concat(parts, third)) == keccak256(abi.encode(backOffice, passes, annex)));
    }

    function _setsUp(bytes4 selector) private pure returns (bool setsUp) {
        // The NFT drops' `setUp` has the selector of the back office's.
        bytes4[5] memory setUps = [
            BackOffice.setUp.selector,
            LinkedERC20Drop.setUp.selector,
            BasicOffice.setUpDrop.selector,
            CollectionOffice.setUpCollection.selector,
            BackOffice.setUpExtras.selector
        ];
        for (uint256 i; i < setUps.length; ++i) {
            setsUp = either(setsUp, selector == setUps[i]);
        }
    }
}

contract Erc721Clone is CloneProof, Erc721Kind {}

contract Erc1155Clone is CloneProof, Erc1155Kind {}

contract MirrorClone is CloneProof, MirrorKind {}

contract Erc20Clone is CloneProof, Erc20Kind {}
