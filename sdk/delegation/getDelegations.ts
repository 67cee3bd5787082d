import { type Address, type Client, type Hex, zeroHash } from "viem";
import { readContract } from "viem/actions";
import { inStep } from "../chain/inStep.ts";
import { delegateRegistryAbi, delegateRegistryV1Abi } from "../generated/abis.ts";
import type { Delegation, Registries } from "./types.ts";

type Stored = {
  type_: number;
  from: Address;
  to: Address;
  rights: Hex;
  contract_: Address;
  tokenId: bigint;
  amount: bigint;
};

/**
 * The delegations to a wallet. Anyone can add to them, and the call fails once there are thousands, so also let
 * people type a vault's address.
 */
export async function getIncomingDelegations(
  client: Client,
  { registry, registryV1, delegate }: Registries & { delegate: Address },
): Promise<Delegation[]> {
  const [current, old] = await Promise.all([
    readContract(inStep(client), {
      address: registry,
      abi: delegateRegistryAbi,
      functionName: "getIncomingDelegations",
      args: [delegate],
    }),
    registryV1
      ? readContract(inStep(client), {
          address: registryV1,
          abi: delegateRegistryV1Abi,
          functionName: "getDelegationsByDelegate",
          args: [delegate],
        })
      : [],
  ]);
  return [
    ...current.flatMap((stored) => toDelegation(stored, 2)),
    ...old.flatMap((stored) =>
      toDelegation({ ...stored, from: stored.vault, to: delegate, rights: zeroHash, amount: 0n }, 1),
    ),
  ];
}

/** The delegations that a vault has granted in the v2 registry. */
export async function getOutgoingDelegations(
  client: Client,
  { registry, vault, blockNumber }: { registry: Address; vault: Address; blockNumber?: bigint },
): Promise<Delegation[]> {
  const stored = await readContract(inStep(client), {
    address: registry,
    abi: delegateRegistryAbi,
    functionName: "getOutgoingDelegations",
    args: [vault],
    blockNumber,
  });
  return stored.flatMap((one) => toDelegation(one, 2));
}

function toDelegation(
  { type_, from, to, rights, contract_: contract, tokenId, amount }: Stored,
  version: 1 | 2,
): Delegation[] {
  const scope = [
    { type: "wallet" } as const,
    { type: "contract", contract } as const,
    { type: "erc721", contract, tokenId } as const,
    { type: "erc20", contract, amount } as const,
    { type: "erc1155", contract, tokenId, amount } as const,
  ][type_ - 1];
  return scope ? [{ ...scope, vault: from, delegate: to, rights, version }] : [];
}
