import type { Address, Hex } from "viem";
import { isSameAddress } from "../chain/addresses.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { printable, toJson } from "../text.ts";
import type { SignedClaim } from "../pass/redeem.ts";

/** A claim in a relay's ledger. `transaction` changes if the relay replaces it. */
export type RelayedClaim = {
  id: Hex;
  status: "queued" | "sent" | "confirmed" | "failed";
  transaction?: Hex;
  error?: string;
};

export type RelayHealth = {
  ok: boolean;
  drop: Address;
  chainId: number;
  relayer: Address;
  budgetLeft: string;
};

const POLL_MS = 500;
const MOST_POLLS = 240;

/** Hands a signed claim to a relay, and waits until that has sent it. Handing it over again does no harm. */
export async function relayClaim(
  relayUrl: string,
  signed: SignedClaim,
): Promise<{ id: Hex; transaction: Hex }> {
  let relayed = await ask<RelayedClaim>(relayUrl, "claims", signed);
  for (let polls = 0; relayed.status === "queued"; polls++) {
    if (polls === MOST_POLLS)
      throw new ColdmintError(
        "The relay has the claim, and has not sent it yet. Check again later, before you claim another way.",
      );
    await new Promise((resolve) => setTimeout(resolve, POLL_MS));
    // A relay that restarts keeps its queue.
    relayed = await getRelayed(relayUrl, relayed.id).catch(() => relayed);
  }
  if (relayed.status === "failed" || !relayed.transaction)
    throw new ColdmintError(printable(relayed.error ?? "The relay could not make the claim."));
  return { id: relayed.id, transaction: relayed.transaction };
}

export function getRelayed(relayUrl: string, id: Hex): Promise<RelayedClaim> {
  return ask(relayUrl, `claims/${id}`);
}

/** Whether the relay answers, serves this drop and has budget left. */
export async function isRelayUp(relayUrl: string, drop: Pick<Drop, "address">): Promise<boolean> {
  const health = await ask<RelayHealth>(relayUrl, "health").catch(() => undefined);
  return !!health?.ok && isSameAddress(health.drop, drop.address);
}

async function ask<T>(relayUrl: string, path: string, body?: object): Promise<T> {
  const post = body && {
    method: "POST",
    headers: { "content-type": "application/json" },
    body: toJson(body, 0),
  };
  const response = await fetch(`${relayUrl.replace(/\/$/, "")}/${path}`, {
    ...post,
    signal: AbortSignal.timeout(30_000),
  }).catch(() => undefined);
  const answer = await response?.json().catch(() => undefined);
  if (response?.ok && answer) return answer;
  throw new ColdmintError(
    answer?.error
      ? `The relay refused: ${printable(String(answer.error))}`
      : "The relay cannot be reached. Claim with an ordinary transaction.",
  );
}
