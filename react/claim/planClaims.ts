import { type Address, encodeEventTopics, erc20Abi, type Hex, pad } from "viem";
import { getBlockNumber } from "viem/actions";
import type { ContractCall } from "../../sdk/chain/call.ts";
import type { Claim } from "../../sdk/claim/claimCall.ts";
import { claimSteps, describeClaimStep } from "../../sdk/claim/claimSteps.ts";
import { callWithPass, requireWithinPass } from "../../sdk/claim/redeem.ts";
import { prepareForRelay } from "../../sdk/claim/relayClaim.ts";
import { signClaim } from "../../sdk/claim/signClaim.ts";
import { claimedLog } from "../../sdk/drop/claimedLog.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { lastOf, type Pass } from "../../sdk/pass/types.ts";
import { UndeployedWalletError } from "../../sdk/pass/undeployed.ts";
import { getRelayHealth, RELAY_IS_DOWN } from "../../sdk/transaction/relayClient.ts";
import type { PendingTransaction } from "../../sdk/transaction/types.ts";
import type { Site } from "../site.ts";
import type { Step } from "../transaction/types.ts";
import { markAsSmart } from "../wallet/useAccountTraits.ts";
import type { Wallet } from "../wallet/wallet.ts";

/** With a `pass` or a `relayUrl`, there is one claim. */
type Order = {
  drop: Drop;
  wallet: Wallet;
  claims: readonly Claim[];
  pass?: Pass;
  relayUrl?: string;
  paymasterUrl?: string;
};

/** Returns the transactions that make these claims, each with the log that shows that it succeeded. */
export async function planClaims(
  { client }: Site,
  { drop, wallet, claims, pass, relayUrl, paymasterUrl }: Order,
): Promise<Step[]> {
  const caller = wallet.address;
  if (pass) await requireWithinPass(client, drop, pass, claims[0] as Claim);
  const bySignature = pass && (await callWithPass(drop, pass, claims));
  const holder = pass ? lastOf(pass).delegate : caller;

  async function signForRelay({ sign }: Wallet, url: string, label: string): Promise<PendingTransaction> {
    // Check the relay first: after the claim is submitted, a relay that is down looks the same as a lost reply.
    const [block, health] = await Promise.all([getBlockNumber(client), getRelayHealth(url)]);
    if (!health) throw new ColdmintError(RELAY_IS_DOWN, { code: "RelayIsDown" });
    const signed = await signClaim(
      { drop, chainId: client.chain.id, claim: claims[0] as Claim, pass },
      sign,
    ).catch((error: unknown) => {
      if (error instanceof UndeployedWalletError) markAsSmart(caller);
      throw error;
    });
    return prepareForRelay(signed, { drop, url, label, account: caller, block });
  }
  const claimStep = (call: ContractCall, label: string): Step => ({
    label,
    call,
    ...claimedLog(drop, holder),
    signForRelay: relayUrl ? (signer) => signForRelay(signer, relayUrl, label) : undefined,
  });
  const approvalStep = (call: ContractCall, label: string): Step => ({
    label,
    call,
    topics: encodeEventTopics({
      abi: erc20Abi,
      eventName: "Approval",
      args: { owner: caller, spender: call.args[0] as Address },
    }) as Step["topics"],
  });
  const steps = (await claimSteps(client, { drop, caller, claims, bySignature })).map((step): Step => {
    const { call } = step;
    const label = describeClaimStep(drop, step);
    if (step.claims) return { ...claimStep(call, label), ...step.expectedLog };
    if (step.expectedLog) return { label, call, ...step.expectedLog };
    if (!step.label) return approvalStep(call, label);

    // Both events of an NFT's approval have the holder as their first topic.
    return { label, call, topics: [null, pad(caller.toLowerCase() as Hex)] };
  });
  const canBeOne = steps.length === 1 ? !!paymasterUrl : (await wallet.abilities()).canBatch;
  return canBeOne ? [asBatch(steps, paymasterUrl)] : steps;
}

function asBatch(steps: Step[], paymasterUrl: string | undefined): Step {
  return {
    ...(steps.at(-1) as Step),
    label: steps.map(({ label }) => label).join(" and "),
    batch: { calls: steps.map(({ call }) => call), paymasterUrl, apart: steps },
  };
}
