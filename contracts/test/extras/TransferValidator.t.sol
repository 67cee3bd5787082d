// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import "../../src/Errors.sol" as Errors;
import {Extras} from "../../src/Types.sol";
import {ValidatedERC721Drop} from "../../src/linked/ValidatedERC721Drop.sol";
import {ExtrasBase} from "./ExtrasBase.sol";

/// @dev Refuses every call, with the call as its reason.
contract EchoingValidator {
    fallback() external {
        bytes memory asked = msg.data;
        assembly {
            revert(add(asked, 32), mload(asked))
        }
    }
}

contract TransferValidatorTest is ExtrasBase {
    function test_everyTransferIsPutToTheValidatorUnlessItSendsItOrIsRemoved() public {
        string[3] memory kinds = ["ERC721Drop", "ERC721MirrorDrop", "ERC1155Drop"];
        Extras memory extras;
        extras.transferValidator = address(new EchoingValidator());
        for (uint256 i; i < kinds.length; ++i) {
            _deployAndClaim(kinds[i], extras);
            ValidatedERC721Drop nft = ValidatedERC721Drop(address(drop));
            (bytes4 selector, bool isView) = nft.getTransferValidationFunction();
            assertTrue(nft.supportsInterface(0xad0d7f6c) && nft.supportsInterface(0x2a55205a) && isView == (i < 2));
            (, bytes memory asked) = _send(VAULT, 0, _transfer(i < 2, 1));
            assertEq(selector, i < 2 ? bytes4(0xcaee23ea) : bytes4(0x1854b241));
            bytes memory which = i < 2 ? abi.encode(1) : abi.encode(0, 1);
            assertEq(asked, bytes.concat(selector, abi.encode(VAULT, VAULT, HOT), which));

            vm.prank(VAULT);
            nft.setApprovalForAll(extras.transferValidator, true);
            (bool byValidator,) = _send(extras.transferValidator, 0, _transfer(i < 2, 1));
            vm.prank(OWNER);
            _annex().setTransferValidator(address(0));
            (bool without,) = _send(VAULT, 0, _transfer(i < 2, 2));
            assertTrue(byValidator && without);
        }
    }

    function test_onlyTheOwnerOfAValidatedDropSetsOneAndOnlyAContract() public {
        assertFalse(_nft().supportsInterface(0xad0d7f6c));
        vm.expectRevert(Errors.NotValidated.selector);
        vm.prank(OWNER);
        _annex().setTransferValidator(address(gate));

        Extras memory extras;
        extras.transferValidator = address(gate);
        _deployWith("ERC721Drop", _settings(), extras);
        assertEq(_annex().getTransferValidator(), address(gate));
        _expectNotTheOwner();
        _annex().setTransferValidator(address(0));
        vm.expectRevert(abi.encodeWithSelector(Errors.NotAContract.selector, HOT));
        vm.prank(OWNER);
        _annex().setTransferValidator(HOT);
    }

    function _transfer(bool isNumbered, uint256 id) private pure returns (bytes memory) {
        if (isNumbered) return abi.encodeWithSignature("transferFrom(address,address,uint256)", VAULT, HOT, id);
        return abi.encodeCall(IERC1155.safeTransferFrom, (VAULT, HOT, 0, 1, ""));
    }
}
