// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import {Drop} from "../../src/Drop.sol";
import {ERC1155Drop} from "../../src/ERC1155Drop.sol";
import {ERC721Drop} from "../../src/ERC721Drop.sol";
import {DropSettings, Payee, Stage} from "../../src/Types.sol";
import {PracticeToken} from "../../src/helpers/PracticeToken.sol";
import {PassBase} from "../PassBase.sol";

enum Kind {
    Numbered,
    NumberedForTokens,
    Editions,
    Mirror,
    Fungible
}

/// @dev Hides from the handlers how the kinds of drop differ: in deployment, payment, balances and transfers.
abstract contract AnyDrop is PassBase {
    uint256 public constant PUBLIC_CAP = 8;
    uint256 public constant SUPPLY = 72;

    Kind internal kind;
    /// @dev The currency of `NumberedForTokens`, and what `Fungible` hands out.
    PracticeToken private _token;

    function balanceOf(address holder) public view returns (uint256) {
        if (kind == Kind.Fungible) return _token.balanceOf(holder);
        return kind == Kind.Editions ? IERC1155(address(drop)).balanceOf(holder, 0) : _nft().balanceOf(holder);
    }

    function moneyOf(address holder) public view returns (uint256) {
        return kind == Kind.NumberedForTokens ? _token.balanceOf(holder) : holder.balance;
    }

    function _deployDrop(DropSettings memory settings) internal override {
        _token = PracticeToken(_deploy("PracticeToken", ""));
        settings.maxSupply = SUPPLY;
        settings.stages[PUBLIC].maxSupply = PUBLIC_CAP;
        settings.payees = new Payee[](2);
        (settings.payees[0], settings.payees[1]) = (Payee(OWNER, 6667), Payee(STRANGER, 3333));
        if (kind == Kind.NumberedForTokens) settings.currency = address(_token);

        if (kind == Kind.Fungible) {
            drop = Drop(factory.tokenDrop(form, settings, address(_token), false, type(uint256).max));
            // More than the supply, so that the supply is what limits it.
            _token.mint(address(drop), 2 * SUPPLY);
        } else if (kind == Kind.Mirror) {
            settings.stages = new Stage[](2);
            (settings.stages[0], settings.stages[1]) = (_stage(GATED), _stage(GATED));
            _deployCollection("ERC721MirrorDrop", settings);
        } else {
            settings.reserve = 4;
            _deployCollection(kind == Kind.Editions ? "ERC1155Drop" : "ERC721Drop", settings);
        }
    }

    /// @dev In a currency, whole prices are paid by allowance. What is over still goes as coin, to be refused.
    function _send(address caller, uint256 value, bytes memory data) internal override returns (bool, bytes memory) {
        if (kind != Kind.NumberedForTokens || value == 0) return super._send(caller, value, data);
        _token.mint(caller, value);
        vm.prank(caller);
        _token.approve(address(drop), type(uint256).max);
        return super._send(caller, value % PRICE, data);
    }

    /// @dev Fails on the kinds that have no reserve.
    function _tryReserve(address to) internal returns (bool ok) {
        bytes memory data = kind == Kind.Editions
            ? abi.encodeCall(ERC1155Drop.mintReserve, (to, 1, 0))
            : abi.encodeCall(ERC721Drop.mintReserve, (to, 1));
        (ok,) = _send(OWNER, 0, data);
    }

    /// @dev Moves one token, which is `id` where tokens have ids.
    function _tryTransfer(address from, address to, uint256 id) internal returns (bool ok) {
        bytes memory data = abi.encodeCall(_nft().transferFrom, (from, to, id));
        if (kind == Kind.Editions) data = abi.encodeCall(IERC1155.safeTransferFrom, (from, to, 0, 1, ""));
        if (kind == Kind.Fungible) data = abi.encodeCall(_token.transfer, (to, 1));
        vm.prank(from);
        (ok,) = (kind == Kind.Fungible ? address(_token) : address(drop)).call(data);
    }
}
