// Lists and revokes a vault's delegations in delegate.xyz v1, which has separate functions for each scope and no
// multicall.
import { type Address, type Client, zeroHash } from "viem";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import { ColdmintError } from "../errors.ts";
import { delegateRegistryV1Abi as abi } from "../generated/abis.ts";
import type { Delegation, Grant } from "./types.ts";

type ForContract = { contract_: Address; delegate: Address };
type ForToken = ForContract & { tokenId: bigint };

/** The delegations that a vault has granted in the v1 registry. */
export async function getOutgoingV1Delegations(
  client: Client,
  { registryV1, vault }: { registryV1: Address; vault: Address },
): Promise<Delegation[]> {
  const [wallets, contracts, tokens] = await readAll<[Address[], ForContract[], ForToken[]]>(client, [
    contractCall(registryV1, abi, "getDelegatesForAll", [vault]),
    contractCall(registryV1, abi, "getContractLevelDelegations", [vault]),
    contractCall(registryV1, abi, "getTokenLevelDelegations", [vault]),
  ]);
  return [
    ...wallets.map((delegate) => ({ type: "wallet", delegate }) as const),
    ...contracts.map(
      ({ contract_: contract, delegate }) => ({ type: "contract", contract, delegate }) as const,
    ),
    ...tokens.map(({ contract_: contract, ...rest }) => ({ type: "erc721", contract, ...rest }) as const),
  ].map((grant) => ({ ...grant, vault, rights: zeroHash, version: 1 }));
}

/** The transaction with which a vault revokes one v1 delegation. */
export function revokeV1Call(registryV1: Address, grant: Grant): ContractCall {
  const { delegate } = grant;
  switch (grant.type) {
    case "wallet":
      return contractCall(registryV1, abi, "delegateForAll", [delegate, false]);
    case "contract":
      return contractCall(registryV1, abi, "delegateForContract", [delegate, grant.contract, false]);
    case "erc721":
      return contractCall(registryV1, abi, "delegateForToken", [
        delegate,
        grant.contract,
        grant.tokenId,
        false,
      ]);
    default:
      throw new ColdmintError("The v1 registry has no delegations of amounts. Revoke this one in v2.", {
        code: "V1HasNoAmounts",
      });
  }
}

/** The transaction that revokes every v1 delegation of its sender. */
export function revokeAllV1Call(registryV1: Address): ContractCall {
  return contractCall(registryV1, abi, "revokeAllDelegates", []);
}
