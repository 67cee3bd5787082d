// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Base} from "../Base.sol";

contract FirstTransferTest is Base {
    uint256 private constant MINTED = 70;
    /// @dev What a transaction costs before it runs, with its calldata.
    uint256 private constant INTRINSIC_GAS = 21_000 + 800;

    function setUp() public override {
        super.setUp();
        Request memory request = _listOnly(ALLOWLIST, VAULT, MINTED, 0);
        request.claim.quantity = MINTED;
        _claim(request);
    }

    function test_noTokenOfALargeMintCostsOver125000() public {
        uint256 worst;
        for (uint256 id = 1; id <= MINTED; ++id) {
            (bool kept, bytes memory answer) = address(this).call(abi.encodeCall(this.measure, (id)));
            assertFalse(kept);
            uint256 cost = abi.decode(answer, (uint256));
            if (cost > worst) worst = cost;
        }
        emit LogNamedUint256("worst", worst);
        assertLte(worst, 125_000);
        // Any less, and the storage was not cold.
        assertGt(worst, 100_000);
    }

    /// @dev Reverts with the cost, so that the next transfer is a first one too, on cold storage.
    function measure(uint256 id) external {
        address target = address(drop);
        // A transaction's own target is warm.
        require(target.code.length != 0, "no drop");
        bytes memory data = abi.encodeCall(_nft().transferFrom, (VAULT, STRANGER, id));
        vm.prank(VAULT);
        uint256 before = gasleft();
        (bool ok,) = target.call(data);
        uint256 cost = ok ? before - gasleft() + INTRINSIC_GAS : type(uint256).max;
        assembly {
            mstore(0, cost)
            revert(0, 32)
        }
    }
}
