import { type Address, type Client, erc20Abi } from "viem";
import { getBalance } from "viem/actions";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { inStep } from "../chain/inStep.ts";
import { readAll } from "../chain/readAll.ts";
import { explainRefusal } from "../delegation/explainRefusal.ts";
import { claimsOf } from "../stages/claims.ts";
import { type Claim, checkCall, claimCall, costOf } from "./claimCall.ts";
import { decodeRefusal, RefusedError } from "./refusals.ts";
import { simulate } from "./simulate.ts";
import { findStage } from "./stages.ts";
import type { Drop } from "./types.ts";
import { describeAmount } from "./words.ts";

/** An approval with a `label` is of tokens that the claim destroys. One without is of the price. */
export type ClaimStep = {
  purpose: "resetApproval" | "approve" | "claim";
  label?: string;
  call: ContractCall;
};

/**
 * The transactions that make these claims: the narrowest approvals that are needed, then the claim.
 * `bySignature` is the claim's call where a pass or a signed claim stands for the vault.
 */
export async function claimSteps(
  client: Client,
  {
    drop,
    caller,
    claims,
    bySignature,
  }: { drop: Drop; caller: Address; claims: readonly Claim[]; bySignature?: ContractCall },
): Promise<ClaimStep[]> {
  // Asking first keeps anyone from paying for an approval whose claim would then be refused.
  const verdicts = await readAll<[boolean, string, `0x${string}`][]>(
    client,
    claims.map((claim) => checkCall(drop, bySignature ? claim.vault : caller, claim)),
  );
  for (const [at, [allowed, , error]] of verdicts.entries()) {
    if (allowed) continue;
    const { stage, vault } = claims[at] as Claim;
    const attempt = { drop, stage: findStage(drop, stage), caller, vault };
    throw new RefusedError(await explainRefusal(client, attempt, decodeRefusal(drop, error)));
  }

  const cost = costOf(claims);
  const steps: ClaimStep[] = [{ purpose: "claim", call: bySignature ?? claimCall(drop, claims) }];
  for (const claim of claims) {
    const stage = findStage(drop, claim.stage);
    const approvals = (await claimsOf(stage).approvals?.(stage, claim, client)) ?? [];
    steps.splice(-1, 0, ...approvals.map((approval) => ({ purpose: "approve" as const, ...approval })));
  }
  if (!cost) return steps;
  const balance = await getCurrencyBalance(client, drop, caller);
  if (balance < cost)
    throw new RefusedError({ reason: "TooLittleBalance", message: describeShortfall(drop, balance, cost) });

  const token = drop.currency.address;
  if (!token) return steps;
  const [allowance] = await readAll<[bigint]>(client, [
    contractCall(token, erc20Abi, "allowance", [caller, drop.address]),
  ]);
  if (allowance >= cost) return steps;
  const approval = contractCall(token, erc20Abi, "approve", [drop.address, cost]);
  steps.unshift({ purpose: "approve", call: approval });
  // USDT refuses to change an allowance that is not zero.
  const needsReset =
    allowance > 0n &&
    (await simulate(client, drop, caller, approval).then(
      () => false,
      () => true,
    ));
  if (needsReset)
    steps.unshift({
      purpose: "resetApproval",
      call: contractCall(token, erc20Abi, "approve", [drop.address, 0n]),
    });
  return steps;
}

export async function getCurrencyBalance(
  client: Client,
  { currency }: Pick<Drop, "currency">,
  address: Address,
): Promise<bigint> {
  if (!currency.address) return getBalance(inStep(client), { address });
  return (
    await readAll<[bigint]>(client, [contractCall(currency.address, erc20Abi, "balanceOf", [address])])
  )[0];
}

export function describeShortfall(
  { currency }: Pick<Drop, "currency">,
  balance: bigint,
  cost: bigint,
): string {
  return `This costs ${describeAmount(currency, cost)}, and the wallet holds ${describeAmount(currency, balance)}. Add ${describeAmount(currency, cost - balance)}, and some for gas.`;
}
