import type { Address } from "viem";
import { isSameAddress } from "../chain/addresses.ts";
import { type ContractCall, contractCall } from "../chain/call.ts";
import type { DropIdentity } from "../drop/types.ts";
import { delegateRegistryAbi, delegateRegistryV1Abi } from "../generated/abis.ts";

export type DelegationQuestion = { caller: Address; vault: Address; contract: Address; tokenId?: bigint };

/** The reads that tell whether the caller may act for the vault: one "true" is enough. The vault itself needs none. */
export function delegationChecks(drop: DropIdentity, question: DelegationQuestion): ContractCall[] {
  const { registry, rights } = drop;
  // A World's registry takes the place of v1, and asks v1 itself.
  const registryV1 = drop.world?.registry ?? drop.registryV1;
  const { caller, vault, contract, tokenId } = question;
  if (isSameAddress(caller, vault)) return [];
  const current =
    tokenId === undefined
      ? contractCall(registry, delegateRegistryAbi, "checkDelegateForContract", [
          caller,
          vault,
          contract,
          rights,
        ])
      : contractCall(registry, delegateRegistryAbi, "checkDelegateForERC721", [
          caller,
          vault,
          contract,
          tokenId,
          rights,
        ]);
  if (!registryV1) return [current];
  return [
    current,
    tokenId === undefined
      ? contractCall(registryV1, delegateRegistryV1Abi, "checkDelegateForContract", [caller, vault, contract])
      : contractCall(registryV1, delegateRegistryV1Abi, "checkDelegateForToken", [
          caller,
          vault,
          contract,
          tokenId,
        ]),
  ];
}

/** Whether the results of `delegationChecks` allow the caller to act. */
export function isDelegated(answers: readonly unknown[]): boolean {
  return !answers.length || answers.includes(true);
}
