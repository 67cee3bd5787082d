// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {Hashes} from "@openzeppelin/contracts/utils/cryptography/Hashes.sol";
import {Drop} from "../../src/Drop.sol";
import {ERC1155Drop} from "../../src/ERC1155Drop.sol";
import {ERC721Drop} from "../../src/ERC721Drop.sol";
import {Claim, DropSettings, Payee, Stage, StageKind} from "../../src/Types.sol";
import {PassBase} from "../PassBase.sol";

/// @dev Does random things to a drop, and keeps its own books of what should have come of them.
/// To add an action, write a function that takes a seed and list it in `actions`.
/// To add a way of delegating, teach it to `_mayActFor`. To add a way of claiming, end it in `_book`.
abstract contract Handler is PassBase {
    uint256 public constant ACTORS = 4;
    uint256 public constant GATE_TOKENS = 32;
    uint256 public constant PUBLIC_CAP = 8;
    uint256 public constant SUPPLY = 64;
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

    bool private _editions;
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

    function start(bool editions) external returns (Drop) {
        _editions = editions;
        setUp();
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
        selectors = new bytes4[](10);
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
        if (drop.totalDelivered() == 0) return;
        uint256 id = 1 + _roll(drop.totalDelivered());
        (address from, address to) = (_editions ? _anyone() : _nft().ownerOf(id), _anyone());
        if (balanceOf(from) == 0) return;
        --rightful[from];
        ++rightful[to];
        vm.prank(from);
        if (_editions) IERC1155(address(drop)).safeTransferFrom(from, to, 0, 1, "");
        else _nft().safeTransferFrom(from, to, id);
    }

    function changeList(uint256 seed) public seeded(seed) {
        for (uint256 i; i < ACTORS; ++i) {
            (_quotas[i], _prices[i]) = (_roll(9), _roll(3) * PRICE);
        }
        Stage memory stage;
        stage.root = Hashes.commutativeKeccak256(_pair(0), _pair(2));
        stage.deliverToAnyone = _deliverToAnyone = _roll(4) == 0;
        _setStage(ALLOWLIST, stage);
    }

    function claimAllowlist(uint256 seed) external seeded(seed) {
        Request memory request = _anyListRequest(address(0));
        request.caller = _likelyDelegateOf(request.claim.vault);
        _attempt(request);
    }

    function claimGated(uint256 seed) external seeded(seed) {
        Request memory request = _anyGatedRequest(address(0));
        request.caller = _likelyDelegateOf(gate.ownerOf(request.claim.tokenIds[0]));
        _attempt(request);
    }

    function claimPublic(uint256 seed) external seeded(seed) {
        _attempt(_to(_anyRecipient(), _public(_anyone(), _roll(3))));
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
        bytes memory data = _editions
            ? abi.encodeCall(ERC1155Drop.mintReserve, (to, 1, 0))
            : abi.encodeCall(ERC721Drop.mintReserve, (to, 1));
        (bool ok,) = _send(OWNER, 0, data);
        if (ok) ++rightful[to];
    }

    function withdraw(uint256 seed) external seeded(seed) {
        bool all = _roll(2) == 0;
        vm.prank(all ? OWNER : STRANGER);
        if (all) drop.withdraw();
        else drop.withdrawShare(STRANGER);
    }

    function actor(uint256 index) public pure returns (address) {
        return [VAULT, OTHER_VAULT, HOT, OTHER_HOT][index];
    }

    function balanceOf(address holder) public view returns (uint256) {
        return _editions ? IERC1155(address(drop)).balanceOf(holder, 0) : _nft().balanceOf(holder);
    }

    function paidOut() external view returns (uint256) {
        return OWNER.balance + STRANGER.balance;
    }

    function _deployDrop(DropSettings memory settings) internal override {
        (settings.maxSupply, settings.reserve) = (SUPPLY, 4);
        settings.stages[PUBLIC].maxSupply = PUBLIC_CAP;
        settings.payees = new Payee[](2);
        (settings.payees[0], settings.payees[1]) = (Payee(OWNER, 6667), Payee(STRANGER, 3333));
        _deployCollection(_editions ? "ERC1155Drop" : "ERC721Drop", settings);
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
        address vault = listed ? claim.vault : request.caller;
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
        uint256 shape = _roll(6);
        return _to(_anyRecipient(), _gated(caller, shape > 1 ? _ids(id) : _ids(id, shape == 0 ? id : _anyGateToken())));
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
        for (uint256 tries; tries < 4; ++tries) {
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
