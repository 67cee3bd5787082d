import type { Address } from "viem";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { ColdmintError } from "../errors.ts";
import { delegateRegistryAbi as abi } from "../generated/abis.ts";
import type { Grant } from "./types.ts";

/** The transaction with which a vault grants a delegation. */
export function grantCall(registry: Address, grant: Grant): ContractCall {
  if ("amount" in grant && grant.amount <= 0n)
    throw new ColdmintError("The amount to delegate must be above zero.", { code: "DelegatedAmountZero" });
  return setCall(registry, grant, true);
}

/** The one transaction with which a vault grants all these delegations. */
export function grantAllCall(registry: Address, grants: readonly Grant[]): ContractCall {
  return together(
    registry,
    grants.map((grant) => grantCall(registry, grant)),
  );
}

/** The one transaction with which a vault revokes these delegations. */
export function revokeCall(registry: Address, grants: readonly Grant[]): ContractCall {
  if (grants.some((grant) => "version" in grant && grant.version === 1))
    throw new ColdmintError("A v1 delegation has to be revoked in the v1 registry.", {
      code: "V1DelegationInV2Call",
    });
  return together(
    registry,
    grants.map((grant) => setCall(registry, grant, false)),
  );
}

function together(registry: Address, calls: ContractCall[]): ContractCall {
  if (!calls[0])
    throw new ColdmintError("No delegation was named. Name at least one.", { code: "NoDelegationNamed" });
  return calls.length === 1
    ? calls[0]
    : contractCall(registry, abi, "multicall", [calls.map(({ data }) => data)]);
}

function setCall(registry: Address, grant: Grant, enable: boolean): ContractCall {
  const { delegate, rights } = grant;
  switch (grant.type) {
    case "wallet":
      return contractCall(registry, abi, "delegateAll", [delegate, rights, enable]);
    case "contract":
      return contractCall(registry, abi, "delegateContract", [delegate, grant.contract, rights, enable]);
    case "erc721":
      return contractCall(registry, abi, "delegateERC721", [
        delegate,
        grant.contract,
        grant.tokenId,
        rights,
        enable,
      ]);
    case "erc20":
      return contractCall(registry, abi, "delegateERC20", [
        delegate,
        grant.contract,
        rights,
        enable ? grant.amount : 0n,
      ]);
    case "erc1155":
      return contractCall(registry, abi, "delegateERC1155", [
        delegate,
        grant.contract,
        grant.tokenId,
        rights,
        enable ? grant.amount : 0n,
      ]);
  }
}
