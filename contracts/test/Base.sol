// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {PRBTest} from "@prb/test/PRBTest.sol";
import {Hashes} from "@openzeppelin/contracts/utils/cryptography/Hashes.sol";
import {DelegateRegistry} from "../src/DelegateRegistry.sol";
import {Drop} from "../src/Drop.sol";
import {ERC721Drop} from "../src/ERC721Drop.sol";
import {Claim, CollectionSettings, DropSettings, Stage, StageKind} from "../src/Types.sol";
import {PracticeCollection} from "../src/helpers/PracticeCollection.sol";
import {Annex} from "../src/shared/Annex.sol";
import {BackOffice} from "../src/shared/BackOffice.sol";
import {Factory, Form} from "./Factory.sol";

/// @dev The cast, a drop with one stage of each kind, and ways to claim from it.
abstract contract Base is PRBTest {
    /// @dev A call to one of the four claim functions, which a test may alter before it is sent.
    struct Request {
        StageKind kind;
        address caller;
        uint256 value;
        Claim claim;
    }

    address internal constant OWNER = address(0xA001);
    /// @dev These four can sign: see `PassBase._keyOf`.
    address internal constant VAULT = 0x9A4dB884a251Ed171242cC907268044CC3c0B44E;
    address internal constant OTHER_VAULT = 0xA6c0bb1E730c598670dF7A45140D9DA252f4739f;
    address internal constant HOT = 0x8ADd0229991ae064bde02911BED6e6F3c03a21a0;
    address internal constant OTHER_HOT = 0xeBBFdb722670e6f9cF2BEF4a2ccdDFd71636A2De;
    address internal constant STRANGER = address(0xE001);

    uint256 internal constant ALLOWLIST = 0;
    uint256 internal constant GATED = 1;
    uint256 internal constant PUBLIC = 2;
    /// @dev Not among the stages that a drop starts with: see `_addRuleStage`.
    uint256 internal constant RULE = 3;
    uint256 internal constant PRICE = 0.01 ether;
    uint256 internal constant QUOTA = 3;
    uint256 internal constant MAX_SUPPLY = 1000;
    uint32 internal constant NOW = 1_800_000_000;
    bytes32 internal constant MINT = "mint";

    DelegateRegistry internal registry;
    /// @dev `VAULT` starts with ids 1 to 3, and `OTHER_VAULT` with 4 to 6.
    PracticeCollection internal gate;
    Drop internal drop;
    Factory internal factory;
    Form internal form;
    /// @dev What the stages ask and the requests pay. An ERC-20 drop needs 0.
    uint256 internal unitPrice = PRICE;

    function setUp() public virtual {
        vm.warp(NOW);
        factory = Factory(_deploy(type(Factory).name, ""));
        form = factory.formOfRun();
        registry = DelegateRegistry(_deploy("DelegateRegistry", ""));
        gate = PracticeCollection(_deploy("PracticeCollection", ""));
        gate.mint(VAULT, 1, 3);
        gate.mint(OTHER_VAULT, 4, 3);
        _deployDrop(_settings());
    }

    /// @dev By name, because `new` would compile the contract into every test that deploys it.
    /// Name a mock as `type(Mock).name`: a filtered run finds only the mocks that are imported.
    function _deploy(string memory name, bytes memory arguments) internal returns (address deployed) {
        bytes memory code = bytes.concat(vm.getCode(string.concat(name, ".sol:", name)), arguments);
        assembly {
            deployed := create(0, add(code, 32), mload(code))
        }
        require(deployed != address(0), name);
    }

    function _deployDrop(DropSettings memory settings) internal virtual {
        _deployCollection("ERC721Drop", settings);
    }

    function _deployCollection(string memory name, DropSettings memory settings) internal {
        CollectionSettings memory collection;
        collection.name = "Cloaks";
        collection.symbol = "CLOAK";
        collection.metadata.placeholderURI = "ipfs://hidden";
        drop = Drop(factory.nftDrop(form, name, settings, collection));
    }

    function _deployFreeTokenDrop(address token, bool mints) internal {
        unitPrice = 0;
        drop = Drop(factory.tokenDrop(form, _settings(), token, mints, 0));
    }

    function _settings() internal view virtual returns (DropSettings memory settings) {
        settings.owner = OWNER;
        settings.registry = address(registry);
        settings.rights = MINT;
        settings.maxSupply = MAX_SUPPLY;
        settings.stages = new Stage[](3);
        for (uint256 i; i < 3; ++i) {
            settings.stages[i] = _stage(i);
        }
    }

    /// @dev The settings that `ALLOWLIST`, `GATED`, `PUBLIC` or `RULE` starts with.
    function _stage(uint256 number) internal view returns (Stage memory stage) {
        stage.kind = StageKind(number);
        stage.price = unitPrice;
        stage.quota = number == GATED ? 1 : QUOTA;
        if (number == GATED) stage.scope = address(gate);
        if (number == ALLOWLIST) {
            stage.root =
                Hashes.commutativeKeccak256(_leaf(VAULT, QUOTA, unitPrice), _leaf(OTHER_VAULT, QUOTA, unitPrice));
        }
    }

    function _setStage(uint256 number, Stage memory stage) internal {
        vm.prank(OWNER);
        drop.setStage(number, stage);
    }

    function _addRuleStage(address rule, bytes memory terms) internal {
        _setStage(RULE, _stage(RULE));
        vm.prank(OWNER);
        _office().setRule(RULE, rule, terms);
    }

    /// @dev Publishes a list of one, and returns that vault's own request for one token.
    function _listOnly(uint256 number, address vault, uint256 quota, uint256 price)
        internal
        returns (Request memory request)
    {
        Stage memory stage;
        stage.root = _leaf(vault, quota, price);
        _setStage(number, stage);
        request = _allowlist(vault, vault, 1);
        request.value = price;
        request.claim.stage = number;
        request.claim.quota = quota;
        request.claim.price = price;
        request.claim.proof = new bytes32[](0);
    }

    function _leaf(address vault, uint256 quota, uint256 price) internal pure returns (bytes32) {
        return keccak256(bytes.concat(keccak256(abi.encode(vault, quota, price))));
    }

    function _delegate(address vault, address to) internal {
        vm.prank(vault);
        registry.delegateAll(to, "", true);
    }

    function _moveGateToken(uint256 tokenId, address to) internal {
        address from = gate.ownerOf(tokenId);
        vm.prank(from);
        // forge-lint: disable-next-line(erc20-unchecked-transfer) an ERC-721
        gate.transferFrom(from, to, tokenId);
    }

    function _nft() internal view returns (ERC721Drop) {
        return ERC721Drop(address(drop));
    }

    function _office() internal view returns (BackOffice) {
        return BackOffice(address(drop));
    }

    function _annex() internal view returns (Annex) {
        return Annex(address(drop));
    }

    function _allowlist(address caller, address vault, uint256 quantity) internal view returns (Request memory r) {
        r = _request(ALLOWLIST, caller, quantity);
        r.claim.vault = vault;
        r.claim.quota = QUOTA;
        r.claim.price = unitPrice;
        r.claim.proof = new bytes32[](1);
        r.claim.proof[0] = _leaf(vault == OTHER_VAULT ? VAULT : OTHER_VAULT, QUOTA, unitPrice);
    }

    function _gated(address caller, uint256[] memory tokenIds) internal view returns (Request memory request) {
        request = _request(GATED, caller, tokenIds.length);
        request.claim.tokenIds = tokenIds;
    }

    function _public(address caller, uint256 quantity) internal view returns (Request memory) {
        return _request(PUBLIC, caller, quantity);
    }

    function _byRule(address caller, address vault, uint256 quantity) internal view returns (Request memory request) {
        request = _request(RULE, caller, quantity);
        (request.claim.vault, request.claim.price) = (vault, unitPrice);
    }

    function _to(address recipient, Request memory request) internal pure returns (Request memory) {
        request.claim.recipient = recipient;
        return request;
    }

    function _withValue(uint256 value, Request memory request) internal pure returns (Request memory) {
        request.value = value;
        return request;
    }

    function _ids(uint256 a) internal pure returns (uint256[] memory ids) {
        ids = new uint256[](1);
        ids[0] = a;
    }

    function _ids(uint256 a, uint256 b) internal pure returns (uint256[] memory ids) {
        ids = new uint256[](2);
        (ids[0], ids[1]) = (a, b);
    }

    function _encode(Request memory request) internal view returns (bytes memory) {
        Claim memory c = request.claim;
        if (request.kind == StageKind.Gated) {
            return abi.encodeCall(drop.claimGated, (c.stage, c.tokenIds, c.recipient));
        }
        if (request.kind == StageKind.Public) {
            return abi.encodeCall(drop.claimPublic, (c.stage, c.recipient, c.quantity));
        }
        if (request.kind == StageKind.Rule) {
            return abi.encodeWithSelector(
                drop.claimByRule.selector,
                c.stage,
                c.vault,
                c.recipient,
                c.quantity,
                c.quota,
                c.price,
                c.proof,
                c.tokenIds
            );
        }
        return
            abi.encodeCall(drop.claimAllowlist, (c.stage, c.vault, c.recipient, c.quantity, c.quota, c.price, c.proof));
    }

    function _check(Request memory r) internal view returns (bool, string memory, bytes memory) {
        Claim memory c = r.claim;
        if (r.kind == StageKind.Gated) return drop.checkGated(r.caller, c.stage, c.tokenIds, c.recipient);
        if (r.kind == StageKind.Public) return drop.checkPublic(r.caller, c.stage, c.quantity);
        if (r.kind == StageKind.Rule) return _checkByRule(r.caller, c);
        return drop.checkAllowlist(r.caller, c.stage, c.vault, c.recipient, c.quantity, c.quota, c.price, c.proof);
    }

    function _send(address caller, uint256 value, bytes memory data) internal virtual returns (bool, bytes memory) {
        vm.deal(caller, caller.balance + value);
        vm.prank(caller);
        return address(drop).call{value: value}(data);
    }

    /// @dev The check allows the request, and the claim goes through.
    function _claim(Request memory request) internal {
        (bool allowed, string memory reason,) = _check(request);
        require(allowed, reason);
        (bool ok,) = _send(request.caller, request.value, _encode(request));
        require(ok, "the check allowed a claim that failed");
    }

    /// @dev The check and the claim both refuse the request with this error.
    function _assertRefused(Request memory request, string memory name, bytes memory expected) internal {
        (bool allowed, string memory reason, bytes memory details) = _check(request);
        assertFalse(allowed);
        assertEq(reason, name);
        assertEq(details, expected);
        _assertReverts(request, expected);
    }

    /// @dev For what the checks do not look at: payment and delivery.
    function _assertReverts(Request memory request, bytes memory expected) internal {
        (bool ok, bytes memory answer) = _send(request.caller, request.value, _encode(request));
        assertFalse(ok);
        assertEq(answer, expected);
    }

    function _assertDeployReverts(DropSettings memory settings, bytes memory expected) internal {
        vm.expectRevert(expected);
        _deployDrop(settings);
    }

    function _checkByRule(address caller, Claim memory c) private view returns (bool, string memory, bytes memory) {
        return
            drop.checkByRule(caller, c.stage, c.vault, c.recipient, c.quantity, c.quota, c.price, c.proof, c.tokenIds);
    }

    function _request(uint256 stage, address caller, uint256 quantity) private view returns (Request memory request) {
        request.kind = StageKind(stage);
        request.caller = caller;
        request.value = quantity * unitPrice;
        request.claim.stage = stage;
        request.claim.quantity = quantity;
    }
}
