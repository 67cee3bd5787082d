import { type Address, encodeEventTopics, erc20Abi, type Hex, pad } from "viem";
import type { ContractCall } from "../../sdk/chain/call.ts";
import { type Claim, quantityOf } from "../../sdk/drop/claimCall.ts";
import { claimSteps } from "../../sdk/drop/claimSteps.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { describeAmount, describeQuantity } from "../../sdk/drop/words.ts";
import { claimSystemAbi, dropAbi } from "../../sdk/generated/abis.ts";
import { callWithPass, requireWithinPass, signClaim } from "../../sdk/pass/redeem.ts";
import { relayClaim } from "../../sdk/transaction/relayClient.ts";
import { lastOf, type Pass } from "../../sdk/pass/types.ts";
import { UndeployedWalletError } from "../../sdk/pass/undeployed.ts";
import type { Site } from "../site.ts";
import type { Sent, Step } from "../transaction/types.ts";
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

/** The steps that make these claims, each with the log that shows it to have worked. */
export async function planClaims(
  { client }: Site,
  { drop, wallet, claims, pass, relayUrl, paymasterUrl }: Order,
): Promise<Step[]> {
  const caller = wallet.address;
  if (pass) await requireWithinPass(client, drop, pass, claims[0] as Claim);
  const bySignature = pass && (await callWithPass(drop, pass, claims));
  const holder = pass ? lastOf(pass).delegate : caller;

  async function relay({ sign }: Wallet, onSigned: () => void): Promise<Pick<Sent, "hash" | "relay">> {
    const signed = await signClaim(
      { drop, chainId: client.chain.id, claim: claims[0] as Claim, pass },
      sign,
    ).catch((error: unknown) => {
      if (error instanceof UndeployedWalletError) markAsSmart(caller);
      throw error;
    });
    onSigned();
    const url = relayUrl as string;
    const { id, transaction } = await relayClaim(url, signed);
    return { hash: transaction, relay: { url, id } };
  }
  const claimStep = (call: ContractCall, some: readonly Claim[]): Step => ({
    label: `claim ${describeQuantity(drop, quantityOf(some))}`,
    call,
    logsAt: drop.address,
    topics: encodeEventTopics({
      abi: dropAbi,
      eventName: "Claimed",
      args: { caller: some[0]?.viaWorld ? drop.world?.system : holder },
    }) as Step["topics"],
    relay: relayUrl ? relay : undefined,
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

  const admissionStep = (call: ContractCall, label: string): Step => ({
    label,
    call,
    logsAt: drop.world?.system,
    topics: encodeEventTopics({
      abi: claimSystemAbi,
      eventName: "Admitted",
      args: { delegate: caller },
    }) as Step["topics"],
  });

  const steps = (await claimSteps(client, { drop, caller, claims, bySignature })).map(
    ({ purpose, label, call, claims: some }) => {
      if (some) return claimStep(call, some);
      if (label && call.to === drop.world?.address) return admissionStep(call, label);
      // Both events of an NFT's approval have the holder as their first topic.
      if (label) return { label, call, topics: [null, pad(caller.toLowerCase() as Hex)] };
      return approvalStep(
        call,
        purpose === "approve"
          ? `approve ${describeAmount(drop.currency, call.args[1] as bigint)}`
          : `clear the old approval of ${drop.currency.symbol}`,
      );
    },
  );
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
