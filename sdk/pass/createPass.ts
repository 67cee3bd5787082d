import {
  type Address,
  bytesToBigInt,
  type Client,
  getAddress,
  type Hex,
  isErc6492Signature,
  parseErc6492Signature,
  zeroAddress,
  zeroHash,
} from "viem";
import { generatePrivateKey, privateKeyToAddress } from "viem/accounts";
import { getChainId, getCode, signTypedData } from "viem/actions";
import { min } from "../amounts.ts";
import { contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { passesAbi } from "../generated/abis.ts";
import { findStage } from "../stages/liveStages.ts";
import { traitsOf } from "../stages/traits.ts";
import { quote } from "../text.ts";
import type { Signer } from "../transaction/types.ts";
import { type Bounds, boundsOf, limitsUses, stagesWithin } from "./bounds.ts";
import { getPassStatus, isSignedBy } from "./getPassStatus.ts";
import { hashPass, signablePass } from "./signable.ts";
import { lastOf, MAX_DEPTH, type Pass, type PassDraft, type PassTerms } from "./types.ts";
import { UndeployedWalletError } from "./undeployed.ts";

/** What a pass allows. Below a `parent`, a bound that is left out is the parent's. */
export type PassOptions = {
  drop: Drop;
  /** The holder, or "invite" for a throwaway key that goes into the pass. */
  to: Address | "invite";
  maxQuantity: bigint;
  /** In seconds. */
  expiry: number;
  notBefore?: number;
  maxUses?: bigint;
  /** Names or numbers. By default, every allowlist and gated stage that the drop has now. */
  stages?: readonly (string | number)[];
  /** By default the vault or the one that the parent fixes, and for an invitation "holder": the holder's choice. */
  recipient?: Address | "holder";
  /** The pass's gated `stages` must then share one collection. */
  gateTokenIds?: readonly bigint[];
  mayPassOn?: boolean;
  caveats?: readonly { enforcer: Address; terms: Hex }[];
  /** A pass that the issuer holds, to pass part of it on. */
  parent?: Pass;
};

/** Signs a pass with the client's account. It sends nothing, and costs nothing. */
export async function createPass(signer: Signer, options: PassOptions): Promise<Pass> {
  const draft = await draftPass(signer, signer.account.address, options);
  return completePass(signer, draft, await signTypedData(signer, signablePass(draft, draft.terms)));
}

/** A pass for `issuer` to sign, wherever its key is. */
export async function draftPass(client: Client, issuer: Address, options: PassOptions): Promise<PassDraft> {
  const { drop, to, parent, maxQuantity, mayPassOn = false, caveats = [] } = options;
  const above = parent && (await boundsToPassOn(client, drop, parent, issuer));
  const inviteKey = to === "invite" ? generatePrivateKey() : undefined;
  const recipient = options.recipient ?? (to === "invite" ? "holder" : (above?.recipient ?? zeroAddress));
  const [epoch] = await readAll<[bigint]>(client, [
    contractCall(drop.passes, passesAbi, "epochOf", [issuer]),
  ]);

  const terms: PassTerms = {
    vault: above?.vault ?? getAddress(issuer),
    delegate: inviteKey ? privateKeyToAddress(inviteKey) : getAddress(to),
    stages:
      options.stages?.map((stage) => stageNumber(drop, stage)) ??
      above?.stages ??
      usualStages(drop, !!options.gateTokenIds?.length),
    maxQuantity,
    // No limit either, but easier to read in a wallet than the largest number's 78 digits, and cheaper to send.
    maxUses: options.maxUses ?? min(maxQuantity, above?.maxUses ?? maxQuantity),
    notBefore: BigInt(options.notBefore ?? above?.notBefore ?? 0),
    expiry: BigInt(options.expiry),
    recipient: recipient === "holder" ? zeroAddress : getAddress(recipient),
    holderChoosesRecipient: recipient === "holder",
    gateTokenIds: options.gateTokenIds?.length ? options.gateTokenIds : (above?.gateTokenIds ?? []),
    mayPassOn,
    caveats,
    parent: parent ? hashPass(lastOf(parent)) : zeroHash,
    epoch,
    salt: bytesToBigInt(crypto.getRandomValues(new Uint8Array(6))),
  };
  const own = boundsOf([terms]);
  const fault = faultIn(terms, issuer, drop.time) || (above && widening(above, own)) || mixedGates(drop, own);
  if (fault) throw new ColdmintError(fault);
  return {
    chainId: await getChainId(client),
    drop: drop.address,
    links: parent?.links ?? [],
    inviteKey,
    issuer,
    terms,
  };
}

/** Adds a draft's signature, once it is certain that the contract will take it. */
export async function completePass(
  client: Client,
  { issuer, terms, ...pass }: PassDraft,
  given: Hex,
): Promise<Pass> {
  // Some hardware wallets end a signature in 0 or 1, and the contract takes 27 or 28.
  const signature = given
    .toLowerCase()
    .replace(/^(0x.{128})0([01])$/, (_, rs, v) => `${rs}1${"bc"[Number(v)]}`) as Hex;
  const isWrapped = signature.length > 66 && isErc6492Signature(signature);
  if (isWrapped && !(await getCode(client, { address: issuer }))) throw new UndeployedWalletError("pass");
  // A wallet that has been deployed since it signed takes the signature inside the wrapper.
  for (const candidate of new Set([isWrapped ? unwrap(signature) : signature, given])) {
    if (await isSignedBy(client, issuer, signablePass(pass, terms), candidate))
      return { ...pass, links: [...pass.links, { pass: terms, signature: candidate }] };
  }
  throw new ColdmintError(
    `That is not the signature of ${issuer} on this pass. Sign exactly this typed data with that account; a Safe needs all its signers first.`,
  );
}

function unwrap(signature: Hex): Hex {
  try {
    return parseErc6492Signature(signature).signature;
  } catch {
    return signature;
  }
}

async function boundsToPassOn(client: Client, drop: Drop, parent: Pass, issuer: Address): Promise<Bounds> {
  const { refusal, bounds } = await getPassStatus(client, { drop, pass: parent });
  const { delegate } = lastOf(parent);
  if (refusal && refusal.reason !== "PassNotStarted") throw new ColdmintError(refusal.message);
  if (delegate !== getAddress(issuer))
    throw new ColdmintError(`Only that pass's holder, ${delegate}, can pass it on.`);
  if (!bounds.mayPassOn)
    throw new ColdmintError("That pass cannot be passed on. Ask its issuer for one that can.");
  if (parent.links.length === MAX_DEPTH)
    throw new ColdmintError(
      `A chain of passes has at most ${MAX_DEPTH} links. Ask the vault for a new pass.`,
    );
  return bounds;
}

function stageNumber(drop: Drop, wanted: string | number): bigint {
  const stage = findStage(drop, wanted);
  if (!traitsOf(stage).hasVaults)
    throw new ColdmintError(
      `${quote(stage.name)} is a public stage, where everyone has their own quota. A pass is for allowlist and gated stages.`,
    );
  return BigInt(stage.number);
}

/** Someone who names gate tokens does not mean to give their list quota away too. */
function usualStages({ stages }: Drop, namesGateTokens: boolean): bigint[] {
  return stages
    .filter((stage) => {
      const { hasVaults, hasKnownTerms, usesGateTokens } = traitsOf(stage);
      return !stage.closed && hasVaults && hasKnownTerms && (usesGateTokens || !namesGateTokens);
    })
    .map(({ number }) => BigInt(number));
}

function faultIn(
  { delegate, stages, gateTokenIds, maxQuantity, maxUses, notBefore, expiry }: PassTerms,
  issuer: Address,
  now: number,
): string | false {
  if (delegate === zeroAddress || delegate === getAddress(issuer))
    return "A pass is for another wallet than the one that signs it. Name the hot wallet.";
  if (!stages.length)
    return `The pass would work in no stage. ${gateTokenIds.length ? "With gate tokens named, it needs a gated one" : "It needs an allowlist or gated one"}.`;
  if (maxQuantity <= 0n || maxUses <= 0n)
    return "The pass would allow nothing. Its quantity and uses must be above zero.";
  return (
    (expiry <= now || expiry <= notBefore) &&
    "The pass would expire before it could be used. Give it a later expiry."
  );
}

/** A pass names ids without their collection, so #7 of one gate would give away #7 of the other too. */
function mixedGates(drop: Drop, bounds: Bounds): string | false {
  const gated = stagesWithin(drop, bounds).filter((stage) => traitsOf(stage).usesGateTokens);
  if (!bounds.gateTokenIds || new Set(gated.map(({ scope }) => scope)).size < 2) return false;
  const choices = gated.map(({ name, scope }) => `${quote(name)} (${scope})`).join(", ");
  return `A gate token's id counts in every collection of the pass's stages, and these differ: ${choices}. Choose the stage that the ids are for, and sign another pass for another collection.`;
}

/** The contract would hold a wider pass to its parent anyway. Refusing it keeps its words true. */
function widening(above: Bounds, own: Bounds): string | false {
  const wider = Object.entries({
    quantity: own.maxQuantity > above.maxQuantity,
    uses: limitsUses(above) && own.maxUses > above.maxUses,
    start: own.notBefore < above.notBefore,
    expiry: own.expiry > above.expiry,
    stages: own.stages.some((stage) => !above.stages.includes(stage)),
    recipient: above.recipient && own.recipient !== above.recipient,
    "gate tokens": above.gateTokenIds && own.gateTokenIds?.some((id) => !above.gateTokenIds?.includes(id)),
  }).flatMap(([name, isWider]) => (isWider ? name : []));
  if (!wider.length) return false;
  const mend = wider.includes("recipient")
    ? "For an invitation or another recipient, ask for a pass whose holder chooses where the tokens go."
    : "Keep within the bounds of the pass above it.";
  return `A pass can be passed on only narrower, and this one is wider in its ${wider.join(" and ")}. ${mend}`;
}
