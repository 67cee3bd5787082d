// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Ownable} from "@openzeppelin/contracts/access/Ownable.sol";
import {CollectionSettings, DropSettings, Extras} from "../../src/Types.sol";
import {Drop} from "../../src/Drop.sol";
import {Base} from "../Base.sol";

abstract contract ExtrasBase is Base {
    function _deployWith(string memory kind, DropSettings memory settings, Extras memory extras) internal {
        CollectionSettings memory collection;
        (collection.metadata.placeholderURI, collection.metadata.uriSuffix) = ("ipfs://hidden/", ".json");
        collection.provenanceHash = "art";
        factory.setExtras(abi.encode(extras));
        factory.setFamily(extras.transferValidator == address(0) ? "Linked" : "Validated");
        drop = Drop(factory.nftDrop(form, kind, settings, collection));
    }

    /// @dev The only stage that a mirror can have. `VAULT` claims ids 1 and 2 in it.
    function _deployAndClaim(string memory kind, Extras memory extras) internal {
        DropSettings memory settings = _settings();
        (settings.stages[ALLOWLIST], settings.stages[PUBLIC]) = (_stage(GATED), _stage(GATED));
        settings.maxSupply = 2;
        _deployWith(kind, settings, extras);
        _claim(_gated(VAULT, _ids(1, 2)));
    }

    function _expectNotTheOwner() internal {
        vm.expectRevert(abi.encodeWithSelector(Ownable.OwnableUnauthorizedAccount.selector, address(this)));
    }
}
