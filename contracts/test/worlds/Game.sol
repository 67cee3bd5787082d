// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Vm} from "@prb/test/Vm.sol";
import {IWorld} from "../../src/worlds/IWorld.sol";
import {Worlds} from "../../src/worlds/Worlds.sol";
import {Cheats} from "../Cheats.sol";

interface IWholeWorld is IWorld {
    function initialize(address initModule) external;
    function installModule(address module, bytes calldata settings) external;
    function installRootModule(address module, bytes calldata settings) external;
    function registerDelegation(address delegatee, bytes32 control, bytes calldata initCall) external;
    function unregisterDelegation(address delegatee) external;
    function transferOwnership(bytes32 namespaceId, address owner) external;
}

/// @dev Builds a real World from the bytecode in MUD's packages, and owns it and its two tokens.
contract Game {
    struct NftMetadata {
        string name;
        string symbol;
        string baseURI;
    }

    struct CoinMetadata {
        uint8 decimals;
        string name;
        string symbol;
    }

    Vm private constant VM = Vm(address(uint160(uint256(keccak256("hevm cheat code")))));

    IWholeWorld public world;
    address public cloaks;
    address public gold;

    function build() external {
        bytes memory systems = abi.encode(
            _core("AccessManagementSystem", ""),
            _core("BalanceTransferSystem", ""),
            _core("BatchCallSystem", ""),
            _core("RegistrationSystem", "")
        );
        world = IWholeWorld(_core("World", ""));
        world.initialize(_core("InitModule", systems));
        world.installRootModule(_create(_moduleCode("PuppetModule", "PuppetModule"), ""), "");
        world.installRootModule(_create(_moduleCode("StandardDelegationsModule", "StandardDelegationsModule"), ""), "");

        (bytes14 nfts, bytes14 coins) = ("cloaks", "gold");
        world.installModule(_linked("ERC721Module"), abi.encode(nfts, NftMetadata("Cloaks", "CLOAK", "")));
        world.installModule(_linked("ERC20Module"), abi.encode(coins, CoinMetadata(18, "Gold", "GOLD")));
        cloaks =
            Worlds.addressIn(world, Worlds.idOf("tb", "erc721-puppet", "ERC721Registry"), Worlds.idOf("ns", nfts, ""));
        gold = Worlds.addressIn(world, Worlds.idOf("tb", "erc20-puppet", "ERC20Registry"), Worlds.idOf("ns", coins, ""));
    }

    /// @dev External, so that the memory which a file takes is freed.
    function codeIn(string memory path) external view returns (string memory) {
        return VM.parseJsonString(VM.readFile(string.concat("node_modules/@latticexyz/", path)), ".bytecode.object");
    }

    function _core(string memory name, bytes memory arguments) private returns (address) {
        return _create(this.codeIn(string.concat("world/out/", name, ".sol/", name, ".json")), arguments);
    }

    function _moduleCode(string memory file, string memory name) private view returns (string memory) {
        return this.codeIn(string.concat("world-modules/out/", file, ".sol/", name, ".json"));
    }

    /// @dev A library's place in the code reads `__$<hash>$__`.
    function _linked(string memory module) private returns (address) {
        Cheats text = Cheats(address(VM));
        address lib = _create(_moduleCode(module, string.concat(module, "RegistrationLib")), "");
        string memory code = _moduleCode(module, module);
        string memory place = string.concat("__$", text.split(code, "$")[1], "$__");
        return _create(text.replace(code, place, text.replace(VM.toString(lib), "0x", "")), "");
    }

    function _create(string memory hexCode, bytes memory arguments) private returns (address created) {
        bytes memory code = bytes.concat(VM.parseBytes(hexCode), arguments);
        assembly {
            created := create(0, add(code, 32), mload(code))
        }
        require(created != address(0), "a contract of MUD's");
    }
}
