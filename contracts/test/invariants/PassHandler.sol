// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Claim} from "../../src/Types.sol";
import {Passes} from "../../src/passes/Passes.sol";
import {SignedClaim, SignedPass} from "../../src/passes/SignedTypes.sol";
import {Pass} from "../../src/passes/TypedData.sol";
import {Kind} from "./AnyDrop.sol";
import {Handler} from "./Handler.sol";

/// @dev Adds passes and signed claims to the random things, and to the books.
contract PassHandler is Handler {
    struct Budget {
        bytes32 pass;
        uint256 maxQuantity;
        uint256 maxUses;
    }

    mapping(bytes32 pass => uint256) public spent;
    mapping(bytes32 pass => uint256) public uses;
    uint256 public landedByPasses;
    uint256 public landedByOrders;

    Budget[] private _budgets;
    /// @dev Each an ABI-encoded `SignedPass[]`, which Solidity cannot copy to storage.
    bytes[] private _chains;
    mapping(address issuer => bytes32[]) private _issued;
    mapping(bytes32 pass => bool) private _revoked;
    mapping(address signer => mapping(uint256 nonce => bool)) private _usedNonces;

    function actions() public pure override returns (bytes4[] memory selectors) {
        bytes4[] memory basic = super.actions();
        bytes4[6] memory added = [
            this.issuePass.selector,
            this.revokePasses.selector,
            // Twice, since most claims with a pass are refused and every run must see one land.
            this.claimWithPass.selector,
            this.claimWithPass.selector,
            this.claimSignedWithPass.selector,
            this.claimSigned.selector
        ];
        selectors = new bytes4[](basic.length + added.length);
        for (uint256 i; i < selectors.length; ++i) {
            selectors[i] = i < basic.length ? basic[i] : added[i - basic.length];
        }
    }

    function issuePass(uint256 seed) external seeded(seed) {
        vm.warp(block.timestamp + 1 minutes);
        _issue(_roll(2) == 0 ? _anyChain() : new SignedPass[](0));
    }

    function revokePasses(uint256 seed) external seeded(seed) {
        SignedPass[] memory chain = _anyChain();
        Pass[] memory list = new Pass[](chain.length);
        for (uint256 i; i < chain.length; ++i) {
            list[i] = chain[i].pass;
        }
        address issuer = chain.length == 1 ? list[0].vault : list[chain.length - 2].delegate;
        Passes passes = drop.passes();
        vm.prank(issuer);
        if (_roll(4) != 0) {
            passes.revoke(list);
            _revoked[_hash(list[chain.length - 1])] = true;
        } else {
            passes.revokeAll();
            for (uint256 i; i < _issued[issuer].length; ++i) {
                _revoked[_issued[issuer][i]] = true;
            }
        }
        // Or soon no pass would be left to claim with.
        _issue(new SignedPass[](0));
    }

    function claimWithPass(uint256 seed) external seeded(seed) {
        SignedPass[] memory chain = _chainToClaimWith();
        Request memory request = _requestUnder(chain);
        address holder = _holder(request.caller, chain);
        address caller = _roll(8) == 0 ? _anyone() : holder;
        (bool ok,) = _tryPass(caller, request.value, request.claim, chain);
        _bookSigned(request, chain, ok, caller == holder);
    }

    function claimSignedWithPass(uint256 seed) external seeded(seed) {
        SignedPass[] memory chain = _chainToClaimWith();
        _attemptOrder(_requestUnder(chain), chain);
    }

    function claimSigned(uint256 seed) external seeded(seed) {
        _attemptOrder(_requestOf(_anyone()), new SignedPass[](0));
    }

    function budgets() external view returns (Budget[] memory) {
        return _budgets;
    }

    /// @dev A child's bounds are drawn without regard to its parent's, so many are wider.
    function _issue(SignedPass[] memory above) private {
        Pass memory pass = above.length == 0 ? _pass() : _below(above[above.length - 1].pass, address(0));
        if (above.length == 0) pass.vault = _anyone();
        address issuer = _holder(pass.vault, above);
        (pass.delegate, pass.mayPassOn) = (_anyone(), _roll(6) != 0);
        (pass.maxQuantity, pass.maxUses) = (1 + _roll(4), 1 + _roll(3));
        (pass.recipient, pass.holderChoosesRecipient) = (_anyRecipient(), _roll(3) == 0);
        (pass.epoch, pass.salt) = (drop.passes().epochOf(issuer), _chains.length);
        pass.expiry = block.timestamp + (1 + _roll(8)) * 1 minutes;
        if (_roll(6) == 0) pass.stages = _ids(_roll(2), PUBLIC);
        else if (_roll(5) == 0) pass.stages = _ids(RULE, GATED);
        if (_roll(8) == 0) pass.gateTokenIds = _ids(_gateTokenOf(pass.vault));

        _chains.push(abi.encode(_extend(above, pass)));
        _issued[issuer].push(_hash(pass));
        _budgets.push(Budget(_hash(pass), pass.maxQuantity, pass.maxUses));
    }

    function _attemptOrder(Request memory request, SignedPass[] memory chain) private {
        address signer = _holder(request.caller, chain);
        // From few nonces, so that some come twice.
        SignedClaim memory order = _order(request.claim, chain, _roll(16));
        bool forged = _roll(10) == 0;
        if (forged) order.signature = _sign(signer == HOT ? VAULT : HOT, _hash(order));
        (bool ok,) = _tryOrders(request.value, _batch(order));
        _bookSigned(request, chain, ok, !forged && !_usedNonces[signer][order.nonce]);
        if (!ok) return;
        _usedNonces[signer][order.nonce] = true;
        ++landedByOrders;
    }

    /// @dev Books the claim as the vault's own, and takes the delivery out again if the vault did not allow it.
    function _bookSigned(Request memory request, SignedPass[] memory chain, bool ok, bool allowed) private {
        _book(request, ok);
        if (!ok) return;
        Claim memory claim = request.claim;
        address recipient = claim.recipient == address(0) ? claim.vault : claim.recipient;
        for (uint256 i; i < claim.tokenIds.length; ++i) {
            require(gate.ownerOf(claim.tokenIds[i]) == claim.vault, "a vault signed away another's gate token");
        }
        for (uint256 i; i < chain.length; ++i) {
            Pass memory pass = chain[i].pass;
            allowed = allowed && _allows(pass, claim, recipient) && (pass.mayPassOn || i == chain.length - 1);
            spent[_hash(pass)] += claim.quantity;
            ++uses[_hash(pass)];
        }
        if (chain.length != 0) ++landedByPasses;
        if (!allowed) rightful[recipient] -= claim.quantity;
    }

    function _allows(Pass memory pass, Claim memory claim, address recipient) private view returns (bool) {
        if (_revoked[_hash(pass)] || block.timestamp >= pass.expiry || claim.stage == PUBLIC) return false;
        if (claim.stage != pass.stages[0] && claim.stage != pass.stages[1]) return false;
        if (claim.tokenIds.length != 0 && pass.gateTokenIds.length != 0 && claim.tokenIds[0] != pass.gateTokenIds[0]) {
            return false;
        }
        return pass.holderChoosesRecipient || recipient == (pass.recipient == address(0) ? pass.vault : pass.recipient);
    }

    function _requestUnder(SignedPass[] memory chain) private returns (Request memory request) {
        request = _requestOf(chain[0].pass.vault);
        if (chain[0].pass.stages[0] == RULE && _roll(2) == 0) request = _byRule(request.caller, request.caller, 1);
        if (_roll(4) != 0) request.claim.recipient = chain[0].pass.recipient;
    }

    function _requestOf(address vault) private returns (Request memory request) {
        // A mirror has only gated stages, so its other claims are all refused.
        uint256 choice = kind == Kind.Mirror && _roll(4) != 0 ? 1 : _roll(9);
        if (choice == 0) request = _public(vault, 1);
        else if (choice == 8) request = _byRule(vault, vault, 1);
        else if (choice < 5) request = _gatedInAnyStage(vault, _ids(_gateTokenOf(vault)));
        else while (request.claim.vault != vault) request = _anyListRequest(vault);
        (request.claim.vault, request.claim.recipient) = (vault, _anyRecipient());
    }

    /// @dev Most often one that the vault owns and has not used.
    function _gateTokenOf(address vault) private returns (uint256 id) {
        for (uint256 tries; tries < 12; ++tries) {
            id = _anyGateToken();
            if (gate.ownerOf(id) == vault && gateUses[id] == 0) break;
        }
    }

    /// @dev Half are new. Left to chance alone, some runs would see no pass succeed.
    function _chainToClaimWith() private returns (SignedPass[] memory) {
        if (_roll(2) == 0) return _anyChain();
        _issue(new SignedPass[](0));
        return abi.decode(_chains[_chains.length - 1], (SignedPass[]));
    }

    /// @dev One of the newest, which are the likeliest to work.
    function _anyChain() private returns (SignedPass[] memory) {
        if (_chains.length == 0) _issue(new SignedPass[](0));
        uint256 age = _roll(_chains.length < 3 ? _chains.length : 3);
        return abi.decode(_chains[_chains.length - 1 - age], (SignedPass[]));
    }
}
