// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC1155} from "@openzeppelin/contracts/token/ERC1155/IERC1155.sol";
import "../src/Errors.sol" as Errors;
import {DropSettings, Payee} from "../src/Types.sol";
import {Base} from "./Base.sol";
import {Bookkeeper} from "./mocks/Bookkeeper.sol";
import {Wallet} from "./mocks/Wallet.sol";

/// @dev `eth_estimateGas` seeks the least gas that succeeds, so no gas limit may succeed by starving a call.
contract StarvedCallsTest is Base {
    uint256 private constant LEAST_GAS = 20_000;
    uint256 private constant MOST_GAS = 420_000;
    uint256 private constant STEP = 797;

    function test_aHookBooksEveryEdition() public {
        _sweepClaims(_behindProxies(0, _deploy(type(Bookkeeper).name, abi.encode(8))));
    }

    function test_aHookBehindAProxyBooksEveryEdition() public {
        _sweepClaims(_behindProxies(1, _deploy(type(Bookkeeper).name, abi.encode(8))));
    }

    function test_aHookBehindManyProxiesBooksEveryEdition() public {
        _sweepClaims(_behindProxies(8, _deploy(type(Bookkeeper).name, abi.encode(8))));
    }

    function test_aRecipientWithoutAHookStillReceives() public {
        for (uint256 depth; depth <= 8; depth += 4) {
            address recipient = _behindProxies(depth, _deploy(type(Wallet).name, ""));
            assertTrue(_sendWithGas(VAULT, 250_000, _freeClaimFor(recipient)));
            assertEq(IERC1155(address(drop)).balanceOf(recipient, 0), 1);
        }
    }

    function test_aPayeeIsNotSkippedForWantOfGas() public {
        _sweepWithdrawals(_behindProxies(0, _deploy(type(Bookkeeper).name, abi.encode(2))));
    }

    function test_aPayeeBehindProxiesIsNotSkippedForWantOfGas() public {
        _sweepWithdrawals(_behindProxies(8, _deploy(type(Bookkeeper).name, abi.encode(2))));
    }

    function _sweepClaims(address recipient) private {
        bytes memory data = _freeClaimFor(recipient);
        uint256 landed;
        for (uint256 gas = LEAST_GAS; gas < MOST_GAS; gas += STEP) {
            if (_sendWithGas(VAULT, gas, data)) {
                require(Bookkeeper(payable(recipient)).booked() == ++landed, "starved");
            }
        }
        assertGt(landed, 0);
        assertEq(IERC1155(address(drop)).balanceOf(recipient, 0), landed);
        vm.expectRevert(abi.encodeWithSelector(Errors.TooLittleGas.selector, recipient));
        vm.prank(VAULT);
        drop.claimAllowlist{gas: 170_000}(ALLOWLIST, VAULT, recipient, 1, MAX_SUPPLY, 0, new bytes32[](0));
    }

    function _sweepWithdrawals(address payee) private {
        DropSettings memory settings = _settings();
        settings.payees = new Payee[](1);
        settings.payees[0] = Payee(payee, 10_000);
        _deployDrop(settings);
        uint256 landed;
        for (uint256 gas = LEAST_GAS; gas < MOST_GAS; gas += STEP / 4) {
            vm.deal(address(drop), 1);
            if (_sendWithGas(OWNER, gas, abi.encodeCall(drop.withdraw, ()))) {
                require(payee.balance == ++landed, "starved");
            }
        }
        assertGt(landed, 0);
    }

    function _freeClaimFor(address recipient) private returns (bytes memory) {
        _deployCollection("ERC1155Drop", _settings());
        return _encode(_to(recipient, _listOnly(ALLOWLIST, VAULT, MAX_SUPPLY, 0)));
    }

    function _sendWithGas(address caller, uint256 gas, bytes memory data) private returns (bool ok) {
        vm.prank(caller);
        (ok,) = address(drop).call{gas: gas}(data);
    }

    /// @dev Each proxy keeps back a 64th of the gas, and hands it to the drop when the call fails.
    function _behindProxies(uint256 depth, address target) private returns (address) {
        for (uint256 i; i < depth; ++i) {
            address proxy = address(bytes20(keccak256(abi.encode(target))));
            vm.etch(proxy, abi.encodePacked(hex"363d3d373d3d3d363d73", target, hex"5af43d82803e903d91602b57fd5bf3"));
            target = proxy;
        }
        return target;
    }
}
