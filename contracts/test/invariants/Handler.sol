// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Hashes} from "@openzeppelin/contracts/utils/cryptography/Hashes.sol";
import {Drop} from "../../src/Drop.sol";
import {Claim, Stage, StageKind} from "../../src/Types.sol";
import {HoldingRule} from "../mocks/HoldingRule.sol";
import {AnyDrop, Kind} from "./AnyDrop.sol";

/// @dev Does random things to a drop, and keeps its own books of what should have come of them.
/// To add an action, write a function that takes a seed and list it in `actions`.
/// To add a way of delegating, teach it to `_mayActFor`. To add a way of claiming, end it in `_book`.
abstract contract Handler is AnyDrop {
    uint256 public constant ACTORS = 4;
    uint256 public constant GATE_TOKENS = 48;
    bytes32 private constant OTHER_RIGHTS = "vote";

    /// @dev What each stage has handed to each vault, and how often that went past the quota of the moment.
    mapping(uint256 stage => mapping(address vault => uint256)) public taken;
    uint256 public overdrafts;
    mapping(uint256 tokenId => uint256) public gateUses;
    /// @dev What each actor holds by a vault's consent, from the reserve or by a transfer.
    mapping(address actor => uint256) public rightful;
    uint256 public paid;
    uint256 public landed;
    uint256 public landedByDelegates;
    uint256 public refused;
    HoldingRule public rule;

    bool private _deliverToAnyone;
    uint256[ACTORS] private _quotas;
    uint256[ACTORS] private _prices;
    /// @dev A wallet grant has contract 0. All but token grants have id 0, which no gate token has.
    mapping(address vault => mapping(address to => mapping(address scope => mapping(uint256 id => bool)))) private
        _grants;
    uint256 private _entropy;

    modifier seeded(uint256 seed) {
        // Mixed with the past, because the fuzzer likes to repeat its seeds.
        _entropy = uint256(keccak256(abi.encode(_entropy, seed)));
        _;
    }

    function start(Kind kind_) external returns (Drop) {
        kind = kind_;
        if (kind == Kind.Fungible) unitPrice = 0;
        setUp();
        rule = HoldingRule(payable(_deploy(type(HoldingRule).name, "")));
        if (kind != Kind.Mirror) _addRuleStage(address(rule), abi.encode(QUOTA, unitPrice, unitPrice / 4));
        for (uint256 id = 1; id <= GATE_TOKENS; ++id) {
            if (id <= 6) _moveGateToken(id, actor(id % ACTORS));
            else gate.mint(actor(id % ACTORS), id, 1);
        }
        for (uint256 i; i < ACTORS; ++i) {
            _delegate(actor(i), actor((i + 1) % ACTORS));
            _grants[actor(i)][actor((i + 1) % ACTORS)][address(0)][0] = true;
        }
        changeList(0);
        return drop;
    }

    function actions() public pure virtual returns (bytes4[] memory selectors) {
        selectors = new bytes4[](11);
        selectors[0] = this.grantOrRevoke.selector;
        selectors[1] = this.moveGateToken.selector;
        selectors[2] = this.moveDroppedToken.selector;
        selectors[3] = this.changeList.selector;
        selectors[4] = this.claimAllowlist.selector;
        selectors[5] = this.claimGated.selector;
        selectors[6] = this.claimPublic.selector;
        selectors[7] = this.claimMany.selector;
        selectors[8] = this.mintReserve.selector;
        selectors[9] = this.withdraw.selector;
        selectors[10] = this.claimByRule.selector;
    }

    function grantOrRevoke(uint256 seed) external seeded(seed) {
        (address vault, address to, bool enable) = (_anyone(), _anyone(), _roll(2) == 0);
        bytes32 rights = _roll(4) == 0 ? OTHER_RIGHTS : bytes32(0);
        uint256 breadth = _roll(4);
        address scope = [address(0), address(drop), address(gate), address(gate)][breadth];
        uint256 id = breadth == 3 ? _anyGateToken() : 0;
        if (rights == 0) _grants[vault][to][scope][id] = enable;

        vm.prank(vault);
        if (breadth == 0) registry.delegateAll(to, rights, enable);
        else if (id == 0) registry.delegateContract(to, scope, rights, enable);
        else registry.delegateERC721(to, scope, id, rights, enable);
    }

    function moveGateToken(uint256 seed) external seeded(seed) {
        _moveGateToken(_anyGateToken(), _anyone());
    }

    function moveDroppedToken(uint256 seed) external seeded(seed) {
        (address from, address to, uint256 id) = (_anyone(), _anyone(), _anyGateToken());
        uint256 last = id + 8;
        while (!_tryTransfer(from, to, id)) {
            if (++id == last) return;
        }
        --rightful[from];
        ++rightful[to];
    }

    function changeList(uint256 seed) public seeded(seed) {
        for (uint256 i; i < ACTORS; ++i) {
            (_quotas[i], _prices[i]) = (_roll(9), _roll(3) * unitPrice);
        }
        if (kind == Kind.Mirror) return;
        Stage memory stage;
        stage.root = Hashes.commutativeKeccak256(_pair(0), _pair(2));
        stage.deliverToAnyone = _deliverToAnyone = _roll(4) == 0;
        _setStage(ALLOWLIST, stage);
    }

    function claimAllowlist(uint256 seed) external seeded(seed) {
        if (kind == Kind.Mirror) return claimGated(seed);
        Request memory request = _anyListRequest(address(0));
        request.caller = _likelyDelegateOf(request.claim.vault);
        _attempt(request);
    }

    function claimGated(uint256 seed) public seeded(seed) {
        Request memory request = _anyGatedRequest(address(0));
        request.caller = _likelyDelegateOf(gate.ownerOf(request.claim.tokenIds[0]));
        _attempt(request);
    }

    function claimPublic(uint256 seed) external seeded(seed) {
        _attempt(_to(_anyRecipient(), _public(_anyone(), _roll(3))));
    }

    function claimByRule(uint256 seed) external seeded(seed) {
        if (kind == Kind.Mirror) return claimGated(seed);
        address vault = _anyone();
        _attempt(_to(_anyRecipient(), _byRule(_likelyDelegateOf(vault), vault, _roll(3))));
    }

    function claimMany(uint256 seed) external seeded(seed) {
        address caller = _anyone();
        Request memory first = _anyListRequest(caller);
        Request memory second = _roll(2) == 0 ? _anyListRequest(caller) : _anyGatedRequest(caller);
        Claim[] memory claims = new Claim[](2);
        (claims[0], claims[1]) = (first.claim, second.claim);
        (bool ok,) = _send(caller, first.value + second.value, abi.encodeCall(drop.claimMany, (claims)));
        _book(first, ok);
        _book(second, ok);
    }

    function mintReserve(uint256 seed) external seeded(seed) {
        address to = _anyone();
        if (_tryReserve(to)) ++rightful[to];
    }

    function withdraw(uint256 seed) external seeded(seed) {
        if (_roll(3) == 0) rule.release(drop, moneyOf(address(rule)));
        uint256 way = _roll(3);
        vm.prank(way == 0 ? OWNER : STRANGER);
        if (way == 0) drop.withdraw();
        else if (way == 1) drop.withdrawShare(STRANGER);
        else drop.withdrawFor(OWNER);
    }

    function actor(uint256 index) public pure returns (address) {
        return [VAULT, OTHER_VAULT, HOT, OTHER_HOT][index];
    }

    function paidOut() external view returns (uint256) {
        return moneyOf(OWNER) + moneyOf(STRANGER);
    }

    function _attempt(Request memory request) private {
        (bool allowed,,) = _check(request);
        bool paysExactly = _roll(10) != 0;
        (bool ok,) = _send(request.caller, request.value + (paysExactly ? 0 : 1), _encode(request));
        require(ok == (allowed && paysExactly), "the check and the claim disagree");
        _book(request, ok);
    }

    function _book(Request memory request, bool ok) internal {
        if (!ok) {
            ++refused;
            return;
        }
        ++landed;
        paid += request.value;
        Claim memory claim = request.claim;
        if (request.kind == StageKind.Gated) {
            for (uint256 i; i < claim.tokenIds.length; ++i) {
                uint256 id = claim.tokenIds[i];
                ++gateUses[id];
                _bookDelivery(request, gate.ownerOf(id), id, 1);
            }
            return;
        }

        bool listed = request.kind == StageKind.Allowlist;
        address vault = request.kind == StageKind.Public ? request.caller : claim.vault;
        taken[claim.stage][vault] += claim.quantity;
        if (taken[claim.stage][vault] > (listed ? _quotaOf(vault) : QUOTA)) ++overdrafts;
        _bookDelivery(request, vault, 0, claim.quantity);
    }

    /// @dev Books nothing for a delivery that the vault did not allow, which leaves someone with too many tokens.
    function _bookDelivery(Request memory request, address vault, uint256 gateToken, uint256 quantity) private {
        address recipient = request.claim.recipient == address(0) ? vault : request.claim.recipient;
        if (request.caller != vault) {
            ++landedByDelegates;
            if (!_mayActFor(request.caller, vault, gateToken)) return;
            if (recipient != vault && !(request.kind == StageKind.Allowlist && _deliverToAnyone)) return;
        }
        rightful[recipient] += quantity;
    }

    function _mayActFor(address caller, address vault, uint256 gateToken) private view returns (bool) {
        address scope = gateToken == 0 ? address(drop) : address(gate);
        return _grants[vault][caller][address(0)][0] || _grants[vault][caller][scope][0]
            || _grants[vault][caller][scope][gateToken];
    }

    function _anyListRequest(address caller) internal returns (Request memory request) {
        uint256 row = _roll(ACTORS);
        request = _to(_anyRecipient(), _allowlist(caller, actor(row), 1 + _roll(2)));
        Claim memory claim = request.claim;
        // Now and then, the caller lies about the quota.
        claim.quota = _roll(8) == 0 ? 99 : _quotas[row];
        claim.price = _prices[row];
        claim.proof = new bytes32[](2);
        (claim.proof[0], claim.proof[1]) = (_row(row ^ 1), _pair(row ^ 2));
        request.value = claim.quantity * claim.price;
    }

    function _anyGatedRequest(address caller) private returns (Request memory) {
        uint256 id = _anyGateToken();
        for (uint256 tries; tries < 2 && gateUses[id] != 0; ++tries) {
            id = _anyGateToken();
        }
        uint256 shape = _roll(6);
        uint256[] memory ids = shape > 1 ? _ids(id) : _ids(id, shape == 0 ? id : _anyGateToken());
        return _to(_anyRecipient(), _gatedInAnyStage(caller, ids));
    }

    function _gatedInAnyStage(address caller, uint256[] memory tokenIds) internal returns (Request memory request) {
        request = _gated(caller, tokenIds);
        if (kind == Kind.Mirror) request.claim.stage = _roll(2);
    }

    function _quotaOf(address vault) private view returns (uint256 quota) {
        for (uint256 i; i < ACTORS; ++i) {
            if (actor(i) == vault) quota = _quotas[i];
        }
    }

    function _row(uint256 row) private view returns (bytes32) {
        return _leaf(actor(row), _quotas[row], _prices[row]);
    }

    function _pair(uint256 row) private view returns (bytes32) {
        return Hashes.commutativeKeccak256(_row(row), _row(row ^ 1));
    }

    function _anyone() internal returns (address) {
        return actor(_roll(ACTORS));
    }

    /// @dev Left to chance alone, some runs would see no delegate succeed.
    function _likelyDelegateOf(address vault) private returns (address caller) {
        for (uint256 tries; tries < 6; ++tries) {
            caller = _anyone();
            if (caller != vault && _grants[vault][caller][address(0)][0]) break;
        }
    }

    function _anyRecipient() internal returns (address) {
        return _roll(4) == 0 ? _anyone() : address(0);
    }

    function _anyGateToken() internal returns (uint256) {
        return 1 + _roll(GATE_TOKENS);
    }

    function _roll(uint256 sides) internal returns (uint256) {
        _entropy = uint256(keccak256(abi.encode(_entropy)));
        return _entropy % sides;
    }
}
