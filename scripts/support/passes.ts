import { existsSync, readFileSync } from "node:fs";
import type { Address, Hex } from "viem";
import { getBlockNumber, signTypedData } from "viem/actions";
import { openAllowlist } from "../../sdk/allowlist/openAllowlist.ts";
import { parseAmount } from "../../sdk/amounts.ts";
import { parseAddress } from "../../sdk/chain/addresses.ts";
import { type Claim, prepareClaim } from "../../sdk/claim/claimCall.ts";
import { getPassEligibility } from "../../sdk/claim/redeem.ts";
import { prepareForRelay } from "../../sdk/claim/relayClaim.ts";
import { signClaim } from "../../sdk/claim/signClaim.ts";
import { type ClaimRecord, readClaims } from "../../sdk/drop/readClaims.ts";
import { RefusedError, refusal } from "../../sdk/drop/refusals.ts";
import type { Drop, Stage } from "../../sdk/drop/types.ts";
import { describeQuantity } from "../../sdk/drop/words.ts";
import { ColdmintError, NotSentError } from "../../sdk/errors.ts";
import { boundsOf, describeBounds } from "../../sdk/pass/bounds.ts";
import { decodePass, encodePass, passLink } from "../../sdk/pass/encoding.ts";
import { hashPass } from "../../sdk/pass/signable.ts";
import { lastOf, type Pass, type PassTerms } from "../../sdk/pass/types.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { decodeText } from "../../sdk/storage/decodeText.ts";
import { type JobSigner, sendThroughRelay } from "../../sdk/transaction/sendTransaction.ts";
import type { PublishedDrop } from "./publishedDrop.ts";
import { type OutputOptions, printResult, say } from "./terminal.ts";

type ClaimOptions = { for?: string[]; quantity?: string; tokenIds?: bigint[]; to?: string };

/** A pass, its link, or a file with either. A file keeps an invitation out of the shell's history. */
export function readPassArgument(text: string): Pass {
  if (text.length < 200 && existsSync(text)) return decodePass(decodeText(readFileSync(text)));
  if (/coldmint\d+_/.test(text) || text.length >= 200) return decodePass(text);
  // It is not quoted, since it could be a key.
  throw new ColdmintError(
    'That is not a pass, and there is no such file. Check the path: a pass itself starts with "coldmint1_".',
  );
}

export function describePass(drop: Drop, chain: readonly PassTerms[], isInvitation: boolean): string[] {
  const holder = isInvitation
    ? "An invitation, for whoever has it:"
    : `A pass for ${chain.at(-1)?.delegate}:`;
  return [holder, ...describeBounds(drop, boundsOf(chain)).map((line) => `  ${line}`)];
}

/** The pass alone goes to stdout, so that it can be piped. */
export function printPass(options: OutputOptions, pass: Pass, siteUrl: string | undefined): void {
  const link = siteUrl && passLink(siteUrl, pass);
  if (link && !options.json) say(`Its link: ${link}`);
  if (!link && pass.inviteKey)
    say("For a link, set site.url or pass --site. The site's /pass page also opens this text.");
  printResult(options, { pass: encodePass(pass), link, hash: hashPass(lastOf(pass)) }, [encodePass(pass)]);
}

export async function claimByPass(
  { client, drop, filesOf }: PublishedDrop,
  stage: Stage,
  caller: Address,
  pass: Pass,
  options: ClaimOptions,
): Promise<Claim> {
  const { vault, delegate } = lastOf(pass);
  const list = traitsOf(stage).hasList ? await openAllowlist(filesOf(stage.root)) : undefined;
  const eligibility = await getPassEligibility(client, {
    drop,
    pass,
    stage: stage.number,
    list,
    tokenIds: options.tokenIds,
  });
  if (!pass.inviteKey && delegate !== caller)
    throw new RefusedError(refusal(drop, "NotThePassHolder", caller, delegate));
  if (options.for?.some((named) => parseAddress(named) !== vault))
    throw new ColdmintError(`This pass is for the vault ${vault}. Leave --for out.`);

  const { recipient: fixed } = boundsOf(pass.links.map((link) => link.pass));
  return prepareClaim(drop, eligibility, {
    quantity:
      options.quantity === undefined
        ? undefined
        : parseAmount(options.quantity, drop.token.decimals, "--quantity"),
    tokenIds: options.tokenIds,
    recipient: options.to ? parseAddress(options.to) : (fixed ?? (pass.inviteKey ? caller : vault)),
  });
}

export async function claimThroughRelay(
  signer: JobSigner,
  drop: Drop,
  url: string,
  claim: Claim,
  pass?: Pass,
): Promise<{ transaction: Hex; claims: ClaimRecord[] }> {
  const block = await getBlockNumber(signer);
  const signed = await signClaim({ drop, chainId: signer.chain.id, claim, pass }, (typedData) =>
    signTypedData(signer, typedData),
  );
  const label = `claim ${describeQuantity(drop, claim.quantity)}`;
  const order = prepareForRelay(signed, { drop, url, label, account: signer.account.address, block });
  const outcome = await sendThroughRelay(signer, order);
  if (outcome.status === "dropped") throw new NotSentError(outcome.message);
  const { transactionHash, logs } = outcome.receipt;
  if (outcome.status === "reverted")
    throw new ColdmintError(`The relay's transaction ${transactionHash} claimed nothing. Try again.`);
  return { transaction: transactionHash, claims: readClaims(drop, logs) };
}
