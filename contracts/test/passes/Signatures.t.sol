// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import "../../src/Errors.sol" as Errors;
import {Claim} from "../../src/Types.sol";
import {SignedClaim, SignedPass} from "../../src/passes/SignedTypes.sol";
import {Pass} from "../../src/passes/TypedData.sol";
import {PassBase} from "../PassBase.sol";
import {SigningWallet} from "../mocks/SigningWallet.sol";
import {Wallet} from "../mocks/Wallet.sol";

contract PassSignaturesTest is PassBase {
    uint256 private constant CURVE_ORDER = 0xFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFFEBAAEDCE6AF48A03BBFD25E8CD0364141;

    function test_aPassCannotBeAltered() public {
        SignedPass[] memory chain = _chain(_pass());
        ++chain[0].pass.maxQuantity;
        _assertUnsigned(_fromList(1), chain);
    }

    function test_noReplayOnAnotherChain() public {
        (SignedPass[] memory chain, SignedClaim memory order) = (_chain(_pass()), _order(_fromList(1), 0));
        vm.chainId(10);
        _assertSignedForElsewhere(chain, order);
    }

    function test_noReplayOnAnotherDrop() public {
        (SignedPass[] memory chain, SignedClaim memory order) = (_chain(_pass()), _order(_fromList(1), 0));
        _deployDrop(_settings());
        _assertSignedForElsewhere(chain, order);
    }

    function test_aMalleatedSignatureIsRefused() public {
        SignedPass[] memory chain = _chain(_pass());
        (uint8 v, bytes32 r, bytes32 s) = vm.sign(_keyOf(VAULT), _digest(_hash(_pass())));
        chain[0].signature = abi.encodePacked(r, CURVE_ORDER - uint256(s), v == 27 ? uint8(28) : uint8(27));
        _assertUnsigned(_fromList(1), chain);
    }

    function test_anotherValidSignatureGivesNoFreshBudget() public {
        Pass memory pass = _passOf(address(_wallet()));
        pass.maxUses = 1;
        SignedPass[] memory chain = _chain(pass);
        _redeem(_claimOf(pass.vault, 1), chain);
        chain[0].signature = bytes.concat(chain[0].signature, "more");
        _assertPassRefused(_claimOf(pass.vault, 2), chain, _error(Errors.PassUsedUp.selector, pass, abi.encode(1)));
    }

    function test_aContractWalletSignsAndCanChangeItsMind() public {
        SigningWallet wallet = _wallet();
        SignedPass[] memory chain = _chain(_passOf(address(wallet)));
        _redeem(_claimOf(address(wallet), 1), chain);
        _submit(_order(_claimOf(address(wallet), 2), 0));
        assertEq(_nft().balanceOf(address(wallet)), 2);

        wallet.setOwner(OTHER_VAULT);
        _assertUnsigned(_claimOf(address(wallet), 3), chain);
    }

    function test_anEip7702AccountSignsWithItsKey() public {
        vm.etch(VAULT, abi.encodePacked(hex"ef0100", _deploy(type(Wallet).name, "")));
        _redeem(_fromList(1), _chain(_pass()));
        _submit(_order(_fromList(1), 0));
    }

    function test_anEip7702AccountSignsThroughItsCode() public {
        vm.etch(VAULT, abi.encodePacked(hex"ef0100", _wallet()));
        SigningWallet(VAULT).setOwner(OTHER_VAULT);
        SignedPass[] memory chain = _chain(_pass());
        chain[0].signature = _sign(OTHER_VAULT, _hash(_pass()));
        _redeem(_fromList(1), chain);
    }

    /// @dev A bad signature recovers to 0, and the precompile at 4 echoes its input.
    function test_nobodySignsForZeroOrAPrecompile() public {
        for (uint160 vault; vault <= 4; vault += 4) {
            SignedPass[] memory chain = _chain(_passOf(address(vault)));
            chain[0].signature = new bytes(65);
            Claim memory claim = _fromList(1);
            claim.vault = address(vault);
            _assertUnsigned(claim, chain);
        }
    }

    function _wallet() private returns (SigningWallet wallet) {
        wallet = SigningWallet(_deploy(type(SigningWallet).name, ""));
        wallet.setOwner(VAULT);
    }

    function _passOf(address vault) private pure returns (Pass memory pass) {
        pass = _pass();
        pass.vault = vault;
    }

    /// @dev Gives the vault the gate token first.
    function _claimOf(address vault, uint256 tokenId) private returns (Claim memory claim) {
        _moveGateToken(tokenId, vault);
        claim = _fromGate(_ids(tokenId));
        claim.vault = vault;
    }

    function _assertUnsigned(Claim memory claim, SignedPass[] memory chain) private {
        _assertPassRefused(
            claim, chain, abi.encodeWithSelector(Errors.InvalidSignature.selector, claim.vault, _hash(chain[0].pass))
        );
    }

    function _assertSignedForElsewhere(SignedPass[] memory chain, SignedClaim memory order) private {
        _assertUnsigned(_fromList(1), chain);
        _assertOrderRefused(order, abi.encodeWithSelector(Errors.InvalidSignature.selector, VAULT, _hash(order)));
        _redeem(_fromList(1), _chain(_pass()));
    }
}
