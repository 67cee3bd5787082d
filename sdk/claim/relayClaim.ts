import { type Address, concat, type Hex, keccak256, toHex, zeroHash } from "viem";
import { contractCall } from "../chain/call.ts";
import { claimedLog } from "../drop/claimedLog.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError, NotSentError } from "../errors.ts";
import { passesAbi } from "../generated/abis.ts";
import { printable, toJson } from "../text.ts";
import { findRelayed, postOrder, type RelayedClaim } from "../transaction/relayClient.ts";
import type { PendingTransaction } from "../transaction/types.ts";
import { sleep } from "../wait.ts";
import { type SignedClaim, signerOf } from "./signClaim.ts";

const POLL_MS = 500;
const TIMEOUT_MS = 120_000;

/** Submits a signed claim to a relay, and waits until the relay has sent it. Submitting the same claim again is safe. */
export async function relayClaim(
  relayUrl: string,
  signed: SignedClaim,
): Promise<{ id: Hex; transaction: Hex }> {
  const order = { id: relayIdOf(signed), body: toJson(signed, 0) };
  const deadline = Date.now() + TIMEOUT_MS;
  let relayed: RelayedClaim | undefined;
  for (let isRetry = false; Date.now() < deadline; isRetry = true) {
    if (isRetry) await sleep(POLL_MS);
    try {
      relayed = await (relayed
        ? findRelayed(relayUrl, order.id)
        : postOrder(relayUrl, { ...order, isRetry }));
    } catch (error) {
      // A lost reply says nothing about the claim, and a relay that restarts keeps its queue.
      if (error instanceof NotSentError) throw error;
    }
    if (relayed?.status === "failed")
      throw new ColdmintError(printable(relayed.error ?? "The relay could not make the claim."), {
        code: "RelayedClaimFailed",
        values: { error: relayed.error },
      });
    if (relayed?.transaction) return { id: relayed.id, transaction: relayed.transaction };
  }
  throw new ColdmintError(
    `The relay ${relayed ? "has the claim, and has not sent it yet" : "may have the claim, and has not answered"}. Look at its /claims/${order.id}, or submit the same signed claim again, before you claim another way.`,
    { code: relayed ? "RelayedClaimStillQueued" : "RelayedClaimUnanswered", values: { id: order.id } },
  );
}

/** A signed claim's id at a relay. The client can compute it, and so can look the claim up after a lost reply. */
export function relayIdOf(signed: SignedClaim): Hex {
  return keccak256(concat([signerOf(signed), toHex(signed.nonce, { size: 32 })]));
}

/** The record to save before a signed claim goes to a relay. `block` is the latest block at that time. */
export function prepareForRelay(
  signed: SignedClaim,
  {
    drop,
    url,
    label,
    account,
    block,
  }: { drop: Drop; url: string; label: string; account: Address; block: bigint },
): PendingTransaction {
  const { signature, nonce, deadline } = signed;
  const { to, data } = contractCall(drop.passes, passesAbi, "isNonceUsed", [signerOf(signed), nonce]);
  return {
    label,
    account,
    to: drop.address,
    data: "0x",
    ...claimedLog(drop, signerOf(signed)),
    hash: zeroHash,
    nextBlock: String(block + 1n),
    relay: {
      url,
      id: relayIdOf(signed),
      order: { body: toJson(signed, 0), signature, deadline: Number(deadline), isUsedCall: { to, data } },
    },
  };
}
