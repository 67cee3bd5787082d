// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Vm} from "@prb/test/Vm.sol";
import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {CollectionSettings, DropSettings} from "../src/Types.sol";
import {LinkedERC20Drop} from "../src/linked/LinkedERC20Drop.sol";
import {LinkedERC721Drop} from "../src/linked/LinkedERC721Drop.sol";

enum Form {
    Standalone,
    Clone,
    ByHand
}

/// @dev Creates drops in any form. A contract of its own, so that it is not compiled into every test.
contract Factory {
    Vm private constant VM = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));

    address public passes;
    address public backOffice;
    /// @dev What the next linked drops are created with.
    bytes public extras;
    /// @dev "Validated" gives the next NFT drops ERC-721C.
    string public family = "Linked";
    mapping(string name => address) private _sharedCode;

    constructor() {
        passes = create("Passes", "");
        backOffice = create("BackOffice", abi.encode(passes, create("Annex", abi.encode(passes))));
    }

    function setExtras(bytes memory extras_) external {
        extras = extras_;
    }

    function setFamily(string memory family_) external {
        family = family_;
    }

    /// @dev The form that this run of the suite tests. `tools/forms.ts` lists those that are run.
    function formOfRun() external returns (Form) {
        bytes32 name = keccak256(bytes(VM.envOr("COLDMINT_FORM", string("clone"))));
        if (name == keccak256("clone")) return Form.Clone;
        require(name == keccak256("standalone"), "COLDMINT_FORM is clone or standalone");
        return Form.Standalone;
    }

    function nftDrop(Form form, string memory kind, DropSettings memory settings, CollectionSettings memory collection)
        external
        returns (address)
    {
        if (form == Form.ByHand) return create(kind, abi.encode(settings, collection));
        if (form == Form.Clone) {
            return _clone(kind, abi.encodeCall(LinkedERC721Drop.setUp, (settings, collection, extras)));
        }
        return create(string.concat(family, kind), abi.encode(backOffice, settings, collection, extras));
    }

    function tokenDrop(Form form, DropSettings memory settings, address token, bool mints, uint256 deadline)
        external
        returns (address)
    {
        if (form == Form.ByHand) return create("ERC20Drop", abi.encode(settings, token, mints, deadline));
        if (form == Form.Clone) {
            return _clone(
                "ERC20Drop", abi.encodeCall(LinkedERC20Drop.setUp, (settings, IERC20(token), mints, deadline, extras))
            );
        }
        return create("LinkedERC20Drop", abi.encode(backOffice, settings, token, mints, deadline, extras));
    }

    function sharedCode(string memory kind) public returns (address) {
        string memory name = string.concat(family, kind);
        if (_sharedCode[name] == address(0)) {
            DropSettings memory blank;
            CollectionSettings memory none;
            bytes memory arguments = keccak256(bytes(kind)) == keccak256("ERC20Drop")
                ? abi.encode(backOffice, blank, 0, false, 0, "")
                : abi.encode(backOffice, blank, none, "");
            _sharedCode[name] = create(name, arguments);
        }
        return _sharedCode[name];
    }

    /// @dev Reverts as the constructor does.
    function create(string memory name, bytes memory arguments) public returns (address created) {
        bytes memory code = bytes.concat(VM.getCode(string.concat(name, ".sol:", name)), arguments);
        assembly {
            created := create(0, add(code, 32), mload(code))
            if iszero(created) {
                returndatacopy(0, 0, returndatasize())
                revert(0, returndatasize())
            }
        }
    }

    function _clone(string memory kind, bytes memory setUpCall) private returns (address) {
        return create("Clone", abi.encode(sharedCode(kind), setUpCall));
    }
}
