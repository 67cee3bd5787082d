import type { Address } from "viem";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { ColdmintError } from "../errors.ts";
import { delegateRegistryAbi as abi } from "../generated/abis.ts";
import type { Grant } from "./types.ts";

/** The transaction with which a vault grants a delegation. */
export function grantCall(registry: Address, grant: Grant): ContractCall {
  if ("amount" in grant && grant.amount <= 0n) throw new ColdmintError("The amount to delegate must be above zero.");
  return setCall(registry, grant, true);
}

/** The one transaction with which a vault revokes these delegations. */
export function revokeCall(registry: Address, grants: readonly Grant[]): ContractCall {
  const [first, ...others] = grants.map((grant) => setCall(registry, grant, false));
  if (!first) throw new ColdmintError("There is no delegation to revoke.");
  return others.length ? contractCall(registry, abi, "multicall", [[first, ...others].map(({ data }) => data)]) : first;
}

function setCall(registry: Address, grant: Grant, enable: boolean): ContractCall {
  const { delegate, rights } = grant;
  switch (grant.type) {
    case "wallet":
      return contractCall(registry, abi, "delegateAll", [delegate, rights, enable]);
    case "contract":
      return contractCall(registry, abi, "delegateContract", [delegate, grant.contract, rights, enable]);
    case "erc721":
      return contractCall(registry, abi, "delegateERC721", [delegate, grant.contract, grant.tokenId, rights, enable]);
    case "erc20":
      return contractCall(registry, abi, "delegateERC20", [delegate, grant.contract, rights, enable ? grant.amount : 0n]);
    case "erc1155":
      return contractCall(registry, abi, "delegateERC1155", [delegate, grant.contract, grant.tokenId, rights, enable ? grant.amount : 0n]);
  }
}
