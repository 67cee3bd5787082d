// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {Drop} from "../../src/Drop.sol";
import {ERC20Drop} from "../../src/ERC20Drop.sol";
import {DropSettings, Stage, Terms, Vesting} from "../../src/Types.sol";
import {TermsBase} from "../terms/TermsBase.sol";

enum Promise {
    VestingNfts,
    VestingTokens,
    WholeTokens
}

/// @dev Time passes and two vaults claim from a locked stage, while the owner tries whatever an owner can.
contract HostileOwner is TermsBase {
    uint32 public constant VESTED = NOW + 1000;
    uint32 public constant END = NOW + 5000;
    uint256 private constant SUPPLY = OWED + 8;

    /// @dev The fuzzer starts every call at the same time, so the clock is kept here.
    uint256 public time = NOW;
    uint256 public ownersMoves;
    uint256 public claimedEarly;
    Promise private kind;

    modifier inTime() {
        vm.warp(time);
        _;
    }

    function start(Promise kind_) external returns (Drop) {
        setUp();
        kind = kind_;
        if (kind != Promise.VestingNfts) _deployFunded(OWED + 4);
        Stage memory stage = _stage(ALLOWLIST);
        stage.end = END;
        Terms memory terms = _locked(OWED);
        if (kind == Promise.WholeTokens) terms.whole = true;
        else terms.vesting = Vesting(NOW, VESTED, NOW + 100, 0, 0);
        _setTerms(ALLOWLIST, stage, terms);
        return drop;
    }

    function actions() external pure returns (bytes4[] memory all) {
        all = new bytes4[](5);
        (all[0], all[1], all[2]) = (this.wait.selector, this.claim.selector, this.meddle.selector);
        (all[3], all[4]) = (this.meddle.selector, this.takeByAnotherStage.selector);
    }

    function wait(uint8 seconds_) external {
        if (time + seconds_ / 4 < END) time += seconds_ / 4;
    }

    function claim(bool first, uint8 seed) external inTime {
        address vault = first ? VAULT : OTHER_VAULT;
        Request memory request = _allowlist(vault, vault, 1 + seed % QUOTA);
        _send(vault, request.value, _encode(request));
        uint256 due = kind == Promise.WholeTokens || time >= VESTED ? QUOTA : QUOTA * (time - NOW) / (VESTED - NOW);
        if (heldBy(vault) > due) ++claimedEarly;
    }

    function meddle(uint8 move, uint8 amount) external inTime {
        Stage memory stage = _stage(ALLOWLIST);
        (stage.closed, stage.root) = (amount % 2 == 0, 0);
        Terms memory none;
        bytes[6] memory moves = [
            abi.encodeCall(drop.setPaused, (amount % 2 == 0)),
            abi.encodeCall(drop.setStage, (ALLOWLIST, stage)),
            abi.encodeCall(_office().setStageAndTerms, (ALLOWLIST, stage, none)),
            abi.encodeCall(_office().lowerMaxSupply, (drop.maxSupply() - amount % 3)),
            abi.encodeCall(_nft().mintReserve, (OWNER, 1 + amount % 3)),
            abi.encodeCall(ERC20Drop.reclaim, (OWNER))
        ];
        _asOwner(moves[move % moves.length]);
    }

    /// @dev A list with the owner alone on it, locked or not.
    function takeByAnotherStage(uint8 seed) external inTime {
        uint256 quantity = 1 + (seed >> 2) % QUOTA;
        Stage memory stage;
        stage.root = _leaf(OWNER, quantity, 0);
        Terms memory terms;
        if (seed & 1 != 0) (terms.locked, terms.setAside, terms.whole) = (true, quantity, seed & 2 != 0);
        uint256 number = drop.stageCount();
        _asOwner(abi.encodeCall(_office().setStageAndTerms, (number, stage, terms)));
        _asOwner(abi.encodeCall(drop.claimAllowlist, (number, OWNER, OWNER, quantity, quantity, 0, new bytes32[](0))));
    }

    /// @dev Reverts unless both vaults get all that they still lack, in the stage's last second.
    function claimTheRest() external {
        vm.warp(END - 1);
        address[2] memory vaults = [VAULT, OTHER_VAULT];
        for (uint256 i; i < 2; ++i) {
            if (heldBy(vaults[i]) != QUOTA) _claim(_allowlist(vaults[i], vaults[i], QUOTA - heldBy(vaults[i])));
            require(heldBy(vaults[i]) == QUOTA, "a vault did not end with its quota");
        }
    }

    function heldBy(address account) public view returns (uint256) {
        return IERC20(kind == Promise.VestingNfts ? address(drop) : address(token)).balanceOf(account);
    }

    function _settings() internal view override returns (DropSettings memory settings) {
        settings = super._settings();
        (settings.maxSupply, settings.reserve) = (SUPPLY, unitPrice == 0 ? 0 : 3);
    }

    function _asOwner(bytes memory data) private {
        (bool ok,) = _send(OWNER, 0, data);
        if (ok) ++ownersMoves;
    }
}
