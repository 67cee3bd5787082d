import type { Address } from "viem";
import { formatCount } from "../text.ts";
import { decodeRights } from "./registry.ts";
import type { DelegationScope, Grant } from "./types.ts";

type ContractNamer = (contract: Address) => string;

/** Describes what a delegation covers, as words that can follow "for". */
export function describeScope(scope: DelegationScope, nameOf: ContractNamer = String): string {
  switch (scope.type) {
    case "wallet":
      return "the whole wallet";
    case "contract":
      return `everything in ${nameOf(scope.contract)}`;
    case "erc721":
      return `token #${scope.tokenId} of ${nameOf(scope.contract)}`;
    case "erc20":
      return `${formatCount(scope.amount)} base units of ${nameOf(scope.contract)}`;
    case "erc1155":
      return `${formatCount(scope.amount)} of token #${scope.tokenId} of ${nameOf(scope.contract)}`;
  }
}

export function describeRights({ rights }: Pick<Grant, "rights">): string {
  const text = decodeRights(rights);
  return text ? `the rights "${text}"` : "all rights";
}
