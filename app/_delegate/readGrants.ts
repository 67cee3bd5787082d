import { type Address, zeroAddress } from "viem";
import { getCode } from "viem/actions";
import type { Site } from "../../react/site.ts";
import { parseAmount } from "../../sdk/amounts.ts";
import { parseAddress } from "../../sdk/chain/addresses.ts";
import { encodeRights } from "../../sdk/delegation/registry.ts";
import type { DelegationScope, Grant } from "../../sdk/delegation/types.ts";
import { getErc20 } from "../../sdk/drop/assets.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { suggestScopes } from "../../sdk/read/vaults.ts";
import { resolveAddress } from "../_site/resolveAddress.ts";

/** The grant form as it was typed. "drop" stands for the scopes that this drop needs. */
export type GrantDraft = {
  kind: "drop" | DelegationScope["type"];
  delegate: string;
  contract: string;
  tokenId: string;
  amount: string;
  rights: string;
};

export async function readGrants(site: Site, drop: Drop, draft: GrantDraft): Promise<Grant[]> {
  const delegate = await resolveAddress(site, required(draft.delegate, "the hot wallet's address"));
  if (delegate === zeroAddress) throw new ColdmintError("That is the zero address. Enter the hot wallet's.");
  if (new TextEncoder().encode(draft.rights).length > 32)
    throw new ColdmintError("The rights are too long: they must fit in 32 bytes.");
  const rights = draft.kind === "drop" ? drop.rights : encodeRights(draft.rights.trim());
  const scopes =
    draft.kind === "drop"
      ? suggestScopes(drop).map(({ scope }) => scope)
      : [await readScope(site, draft.kind, draft)];
  return scopes.map((scope) => ({ ...scope, delegate, rights }));
}

async function readScope(
  { client }: Site,
  type: DelegationScope["type"],
  draft: GrantDraft,
): Promise<DelegationScope> {
  if (type === "wallet") return { type };
  const contract: Address = parseAddress(required(draft.contract, "the contract's address"));
  if (!(await getCode(client, { address: contract })))
    throw new ColdmintError(
      `There is no contract at ${contract} on ${client.chain.name}. Check the address.`,
    );
  if (type === "contract") return { type, contract };

  const amount = (decimals: number): bigint => {
    const value = parseAmount(required(draft.amount, "an amount"), decimals, "The amount");
    if (!value) throw new ColdmintError("The amount must be above zero.");
    return value;
  };
  if (type === "erc20") {
    const token = await getErc20(client, contract);
    if (!token) throw new ColdmintError(`The contract at ${contract} is not an ERC-20. Check the address.`);
    return { type, contract, amount: amount(token.decimals) };
  }
  const tokenId = parseAmount(
    required(draft.tokenId, "the token's id").replace(/^#/, ""),
    0,
    "The token's id",
  );
  return type === "erc721" ? { type, contract, tokenId } : { type, contract, tokenId, amount: amount(0) };
}

function required(text: string, what: string): string {
  if (!text.trim()) throw new ColdmintError(`Enter ${what}.`);
  return text.trim();
}
