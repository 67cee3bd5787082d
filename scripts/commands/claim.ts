import type { Address, Hex } from "viem";
import { openAllowlist } from "../../sdk/allowlist/openAllowlist.ts";
import { parseAmount } from "../../sdk/amounts.ts";
import { parseAddress, uniqueAddresses } from "../../sdk/chain/addresses.ts";
import { type Claim, costOf, prepareClaim } from "../../sdk/claim/claimCall.ts";
import { claimSteps, describeClaimStep } from "../../sdk/claim/claimSteps.ts";
import { getEligibility } from "../../sdk/claim/getEligibility.ts";
import { callWithPass, requireWithinPass } from "../../sdk/claim/redeem.ts";
import { sendClaims } from "../../sdk/claim/sendClaims.ts";
import { type ClaimRecord, readClaims } from "../../sdk/drop/readClaims.ts";
import { RefusedError, refusal } from "../../sdk/drop/refusals.ts";
import { sendCall } from "../../sdk/drop/sendCall.ts";
import { isFungible } from "../../sdk/drop/standards.ts";
import type { Eligibility, Stage } from "../../sdk/drop/types.ts";
import { describeAmount, describeQuantity, describeTokenIds } from "../../sdk/drop/words.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { findCandidateIds } from "../../sdk/extensions/tokenIdSources.ts";
import { hashPass } from "../../sdk/pass/signable.ts";
import { lastOf, type Pass } from "../../sdk/pass/types.ts";
import { claimsOf } from "../../sdk/stages/claims.ts";
import { ownersOf } from "../../sdk/stages/findGateTokens.ts";
import { findStage } from "../../sdk/stages/liveStages.ts";
import { planOf } from "../../sdk/stages/plans.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { quote } from "../../sdk/text.ts";
import type { JobSigner } from "../../sdk/transaction/sendTransaction.ts";
import { accountFor, linkTo, type SendOptions, signerFor } from "../support/chainAccess.ts";
import { ALREADY_SENT, runCommandJob } from "../support/jobs.ts";
import { claimByPass, claimThroughRelay, readPassArgument } from "../support/passes.ts";
import { type PublishedDrop, publishedDrop } from "../support/publishedDrop.ts";
import { UsageError } from "../support/reportFailure.ts";
import { confirm, printResult, say, terminal } from "../support/terminal.ts";

type Options = SendOptions & {
  stage: string;
  for?: string[];
  quantity?: string;
  tokenIds?: bigint[];
  to?: string;
  site?: string;
  pass?: string;
  relay?: string;
};

export async function run(options: Options): Promise<void> {
  if (options.quantity && options.tokenIds)
    throw new UsageError("--token-ids sets the quantity. Leave --quantity out.");
  const published = await publishedDrop(options);
  const { client, drop } = published;
  const signer = signerFor(client, await accountFor(options));
  const { account } = signer;
  const stage = findStage(drop, options.stage);
  const pass = options.pass === undefined ? undefined : readPassArgument(options.pass);
  // A rerun may spell the same claim in another way, or leave the relay out, so only whose claim it is tells two apart.
  const vaults = pass
    ? [hashPass(lastOf(pass))]
    : (options.for ?? [account.address]).map(parseAddress).sort();
  const details = [drop.address, account.address, stage.number, vaults];
  await runCommandJob(options, { signer, name: "claim", details }, async (jobSigner) => {
    const earlier = readClaims(
      drop,
      jobSigner.outbox?.recovered.flatMap(({ receipt }) => receipt.logs) ?? [],
    );
    if (!earlier[0]) return planAndClaim(jobSigner, { published, stage, pass }, options);
    const result = {
      transaction: earlier[0].transaction,
      claims: earlier,
      recovered: transactionsOf(earlier),
    };
    printResult(options, result, [...describeClaims(published, stage, earlier), ALREADY_SENT]);
  });
}

async function planAndClaim(
  signer: JobSigner,
  { published, stage, pass }: { published: PublishedDrop; stage: Stage; pass?: Pass },
  options: Options,
): Promise<void> {
  const { client, drop } = published;
  const caller = signer.account.address;
  const claims = pass
    ? [await claimByPass(published, stage, caller, pass, options)]
    : await chooseClaims(published, stage, caller, options);
  if (options.relay && !pass && claims.some(({ vault }) => vault !== caller)) {
    throw new ColdmintError(
      "A relay takes only claims that the vault or a pass holder signs. Leave --relay out, or use --pass.",
    );
  }
  if (pass) await requireWithinPass(client, drop, pass, claims[0] as Claim);
  const steps = await claimSteps(client, {
    drop,
    caller,
    claims,
    bySignature: pass && (await callWithPass(drop, pass, claims)),
  });

  const cost = costOf(claims);
  const { describeDestroyed } = claimsOf(stage);
  const { usesGateTokens, hasChangingPrice } = traitsOf(stage);
  const plan = [
    ...(describeDestroyed
      ? claims.map((claim) => `DESTROY, for good: ${describeDestroyed(stage, claim)}.`)
      : []),
    ...claims.map(({ quantity, vault, recipient, tokenIds }) => {
      const gate = tokenIds.length && usesGateTokens ? ` with gate tokens ${describeTokenIds(tokenIds)}` : "";
      return `Claim ${describeQuantity(drop, quantity)} for ${vault}${gate}, delivered to ${recipient === vault ? "it" : recipient}.`;
    }),
    options.relay
      ? "The relay pays the gas."
      : `${caller} pays ${hasChangingPrice ? "at most " : ""}${cost ? `${describeAmount(drop.currency, cost)} and` : "only"} gas.`,
    ...steps.flatMap(({ label, spender }) =>
      label ? `First, it will ${label}${spender ? ` (${spender})` : ""}.` : [],
    ),
  ];
  if (options.dryRun)
    return printResult(options, { transaction: null, claims }, [
      ...plan,
      "This was a dry run: nothing was sent.",
    ]);
  say(plan);
  await confirm(options);

  const titles = {
    resetApproval: `Take back the drop's allowance of ${drop.currency.symbol}, which this token asks for first`,
    approve: `Let the drop take ${describeAmount(drop.currency, cost)}`,
    claim: `Claim in the stage ${quote(stage.name)}`,
  };
  const onStep = (purpose: keyof typeof titles, label?: string): void =>
    terminal.step(label ?? titles[purpose], plan);
  // A relay sends only the claim, so the wallet sends the approvals itself.
  for (const step of options.relay ? steps.filter(({ label }) => label) : []) {
    onStep(step.purpose, step.label);
    await sendCall(signer, drop, step.call, { label: describeClaimStep(drop, step) });
  }
  onStep("claim");
  const result = options.relay
    ? await claimThroughRelay(signer, drop, options.relay, claims[0] as Claim, pass)
    : await sendClaims(signer, { drop, claims, pass, onStep, onSent: (hash) => say(`Sent ${hash}`) });
  printResult(options, result, describeClaims(published, stage, result.claims));
}

function describeClaims(
  { client, drop }: PublishedDrop,
  stage: Stage,
  claims: ClaimRecord[],
): (string | false | undefined)[] {
  return [
    ...claims.map(
      ({ quantity, tokenIds, recipient }) =>
        `${describeQuantity(drop, quantity)}${tokenIds.length ? ` (${describeTokenIds(tokenIds)})` : ""} went to ${recipient}.`,
    ),
    ...transactionsOf(claims).map((hash) => `Transaction: ${linkTo(client, "tx", hash)}`),
    planOf(stage).adviseAfterClaim?.(stage),
  ];
}

function transactionsOf(claims: ClaimRecord[]): Hex[] {
  return [...new Set(claims.map(({ transaction }) => transaction))];
}

async function chooseClaims(
  published: PublishedDrop,
  stage: Stage,
  caller: Address,
  options: Options,
): Promise<Claim[]> {
  const { client, drop } = published;
  const named = uniqueAddresses((options.for ?? []).map(parseAddress));
  const recipient = options.to === undefined ? undefined : parseAddress(options.to);
  const quantity =
    options.quantity === undefined
      ? undefined
      : parseAmount(options.quantity, drop.token.decimals, "--quantity");
  const { hasVaults, destroys, hasChangingPrice } = traitsOf(stage);
  if (options.tokenIds && !claimsOf(stage).tokenCollection?.(stage))
    throw new UsageError("--token-ids is only for a gated stage, or to burn ERC-721 tokens. Use --quantity.");
  const isForAnother = named.some((vault) => vault !== caller);
  if (isForAnother && destroys) throw new RefusedError(refusal(drop, "OnlyTheVaultBurns"));
  if (isForAnother && !hasVaults) {
    throw new ColdmintError(
      "A public stage has no vaults: each wallet spends its own quota. To send your tokens to a vault, use --to.",
    );
  }
  if (destroys) {
    const { tokenIds } = options;
    const [own] = await getEligibility(client, { drop, stage: stage.number, caller, tokenIds });
    return [prepareClaim(drop, own as Eligibility, { quantity, tokenIds, recipient })];
  }

  const holdings = await ownersOf(client, stage.scope, options.tokenIds ?? []);
  for (const tokenId of options.tokenIds ?? []) {
    const owner = holdings.find((holding) => holding.tokenId === tokenId)?.owner;
    if (!owner) throw new RefusedError(refusal(drop, "GateTokenMissing", stage.scope, tokenId));
    if (named.length && !named.includes(owner))
      throw new ColdmintError(`Gate token #${tokenId} belongs to ${owner}. Check --for and --token-ids.`);
  }
  const vaults = options.tokenIds ? holdings.map(({ owner }) => owner) : named.length ? named : [caller];
  const list = traitsOf(stage).hasList ? await openAllowlist(published.filesOf(stage.root)) : undefined;
  const ask = (tokenIds?: bigint[]): Promise<Eligibility[]> =>
    getEligibility(client, { drop, stage: stage.number, caller, vaults, list, tokenIds });
  let eligibilities = await ask(options.tokenIds);
  if (!options.tokenIds && eligibilities.some(({ gateTokensNotFound }) => gateTokensNotFound)) {
    const candidates = await findCandidateIds(client, drop, vaults);
    if (candidates.length) eligibilities = await ask(candidates);
  }

  // A public quota can be large and expensive, so leaving out --quantity must not buy all of it.
  const usual = (!hasVaults || hasChangingPrice) && !isFungible(drop.standard) ? 1n : undefined;
  return eligibilities.map((eligibility) => {
    const tokenIds =
      options.tokenIds &&
      holdings.filter(({ owner }) => owner === eligibility.vault).map(({ tokenId }) => tokenId);
    return prepareClaim(drop, eligibility, { quantity: quantity ?? usual, tokenIds, recipient });
  });
}
