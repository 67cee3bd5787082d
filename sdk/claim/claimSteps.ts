import { type Address, type Client, erc20Abi } from "viem";
import { getBalance } from "viem/actions";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { inStep } from "../chain/inStep.ts";
import { readAll } from "../chain/readAll.ts";
import { decodeRefusal, RefusedError } from "../drop/refusals.ts";
import { simulate } from "../drop/simulate.ts";
import type { ClaimStep, Drop } from "../drop/types.ts";
import { describeAmount, describeQuantity } from "../drop/words.ts";
import { routeOf, routesOf } from "../extensions/claimRoutes.ts";
import { explainRefusal } from "../read/explainRefusal.ts";
import { claimsOf } from "../stages/claims.ts";
import { findStage } from "../stages/liveStages.ts";
import { type Claim, checkCall, claimCall, costOf, quantityOf } from "./claimCall.ts";

/**
 * Returns the transactions that make these claims: the narrowest approvals that are needed, and then the claim. Pass
 * the claim's call as `bySignature` if a pass or a signed claim authorises it.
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
  // Checking first saves the caller from paying for an approval when the claim would then be refused.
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
  const balance = cost && (await getCurrencyBalance(client, drop, caller));
  if (balance < cost)
    throw new RefusedError({
      reason: "TooLittleBalance",
      message: describeShortfall(drop, balance, cost),
      values: { balance, cost },
    });

  const direct = claims.filter((claim) => !routeOf(claim));
  const steps = await approvalsOfPrice(client, drop, caller, drop.address, costOf(direct));
  const routedSteps: ClaimStep[] = [];
  for (const route of routesOf(drop)) {
    const routed = claims.filter((claim) => routeOf(claim) === route);
    steps.push(
      ...(await approvalsOfPrice(client, drop, caller, route.contractOf(drop) as Address, costOf(routed))),
    );
    routedSteps.push(...(await route.claimSteps(client, drop, caller, routed)));
  }
  for (const claim of direct) {
    const stage = findStage(drop, claim.stage);
    const approvals = (await claimsOf(stage).approvals?.(stage, claim, client)) ?? [];
    steps.push(...approvals.map((approval) => ({ purpose: "approve" as const, ...approval })));
  }
  if (direct.length || !routedSteps.length)
    steps.push({ purpose: "claim", call: bySignature ?? claimCall(drop, direct), claims: direct });
  return [...steps, ...routedSteps];
}

/** What a step does, such as "claim 2 tokens" or "approve 5 USDC". */
export function describeClaimStep(drop: Drop, { purpose, label, call, claims }: ClaimStep): string {
  if (claims) return `claim ${describeQuantity(drop, quantityOf(claims))}`;
  if (label) return label;
  return purpose === "approve"
    ? `approve ${describeAmount(drop.currency, call.args[1] as bigint)}`
    : `clear the old approval of ${drop.currency.symbol}`;
}

async function approvalsOfPrice(
  client: Client,
  drop: Drop,
  caller: Address,
  spender: Address,
  cost: bigint,
): Promise<ClaimStep[]> {
  const token = drop.currency.address;
  if (!token || !cost) return [];
  const [allowance] = await readAll<[bigint]>(client, [
    contractCall(token, erc20Abi, "allowance", [caller, spender]),
  ]);
  if (allowance >= cost) return [];
  const approval = {
    purpose: "approve",
    call: contractCall(token, erc20Abi, "approve", [spender, cost]),
  } as const;
  // USDT refuses to change an allowance that is not zero.
  const needsReset =
    allowance > 0n &&
    (await simulate(client, drop, caller, approval.call).then(
      () => false,
      () => true,
    ));
  const reset = contractCall(token, erc20Abi, "approve", [spender, 0n]);
  return needsReset ? [{ purpose: "resetApproval", call: reset }, approval] : [approval];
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
