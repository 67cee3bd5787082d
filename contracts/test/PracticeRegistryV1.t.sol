// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IDelegateRegistryV1} from "../src/interfaces/IDelegateRegistryV1.sol";
import {Base} from "./Base.sol";

contract PracticeRegistryV1Test is Base {
    function test_listsAVaultsDelegationsByScope() public {
        IDelegateRegistryV1 v1 = _granted();
        assertEq(v1.getDelegatesForAll(VAULT)[0], HOT);
        assertEq(abi.encode(v1.getContractLevelDelegations(VAULT)[0]), abi.encode(gate, HOT));
        assertEq(abi.encode(v1.getTokenLevelDelegations(VAULT)[1]), abi.encode(gate, 3, HOT));

        v1.delegateForToken(HOT, address(gate), 2, false);
        assertEq(v1.getTokenLevelDelegations(VAULT).length, 1);
        assertEq(v1.getTokenLevelDelegations(VAULT)[0].tokenId, 3);
    }

    function test_revokingAllSparesOtherVaults() public {
        IDelegateRegistryV1 v1 = _granted();
        vm.expectEmit(true, true, true, true);
        emit IDelegateRegistryV1.RevokeAllDelegates(VAULT);
        v1.revokeAllDelegates();

        assertEq(v1.getDelegatesForAll(VAULT).length, 0);
        assertEq(v1.getContractLevelDelegations(VAULT).length, 0);
        assertEq(v1.getTokenLevelDelegations(VAULT).length, 0);
        assertEq(v1.getDelegationsByDelegate(HOT).length, 1);
        assertEq(v1.getDelegationsByDelegate(HOT)[0].vault, address(this));
    }

    function _granted() private returns (IDelegateRegistryV1 v1) {
        v1 = IDelegateRegistryV1(_deploy("PracticeRegistryV1", ""));
        v1.delegateForAll(HOT, true);
        vm.startPrank(VAULT);
        v1.delegateForAll(HOT, true);
        v1.delegateForContract(HOT, address(gate), true);
        v1.delegateForToken(HOT, address(gate), 2, true);
        v1.delegateForToken(HOT, address(gate), 3, true);
    }
}
