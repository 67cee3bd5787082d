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
import { RefusedError } from "../drop/refusals.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { passesAbi } from "../generated/abis.ts";
import { findStage } from "../stages/liveStages.ts";
import { traitsOf } from "../stages/traits.ts";
import { quote } from "../text.ts";
import type { Signer } from "../transaction/types.ts";
import { type Bounds, boundsOf } from "./bounds.ts";
import { requireNarrower, requireOneGate, requireUsable } from "./checkTerms.ts";
import { getPassStatus, isSignedBy } from "./getPassStatus.ts";
import { hashPass, signablePass } from "./signable.ts";
import { lastOf, MAX_DEPTH, type Pass, type PassDraft, type PassTerms } from "./types.ts";
import { UndeployedWalletError } from "./undeployed.ts";

/** What a pass allows. With a `parent`, any bound that is left out is inherited from it. */
export type PassOptions = {
  drop: Drop;
  /** The holder's address, or "invite" to generate a throwaway key that is stored in the pass. */
  to: Address | "invite";
  maxQuantity: bigint;
  /** A Unix time, in seconds. */
  expiry: number;
  notBefore?: number;
  maxUses?: bigint;
  /** Names or numbers. By default, every allowlist and gated stage that the drop has now. */
  stages?: readonly (string | number)[];
  /**
   * "holder" lets the holder choose, and is the default for an invitation. Otherwise it defaults to the parent's
   * recipient, or the vault.
   */
  recipient?: Address | "holder";
  /** Limits the pass to these gate tokens. Its gated `stages` must then all use the same collection. */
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

/** Prepares a pass for `issuer` to sign, which it can do offline. */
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
    // By default the uses are not limited. The quantity allows as many as the largest uint256 would, and is easier to
    // read in a wallet and cheaper to send.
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
  requireUsable(terms, issuer, drop.time);
  if (above) requireNarrower(above, own);
  requireOneGate(drop, own);
  return {
    chainId: await getChainId(client),
    drop: drop.address,
    links: parent?.links ?? [],
    inviteKey,
    issuer,
    terms,
  };
}

/** Adds the signature to a draft, after checking that the contract will accept it. */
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
  // If the wallet has been deployed since it signed, it accepts the signature inside the ERC-6492 wrapper.
  for (const candidate of new Set([isWrapped ? unwrap(signature) : signature, given])) {
    if (await isSignedBy(client, issuer, signablePass(pass, terms), candidate))
      return { ...pass, links: [...pass.links, { pass: terms, signature: candidate }] };
  }
  throw new ColdmintError(
    `That is not the signature of ${issuer} on this pass. Sign exactly this typed data with that account; a Safe needs all its signers first.`,
    { code: "PassSignatureMismatch", values: { issuer } },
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
  if (refusal && refusal.reason !== "PassNotStarted") throw new RefusedError(refusal);
  if (delegate !== getAddress(issuer))
    throw new ColdmintError(`Only that pass's holder, ${delegate}, can pass it on.`, {
      code: "NotParentPassHolder",
      values: { holder: delegate },
      option: "parent",
    });
  if (!bounds.mayPassOn)
    throw new ColdmintError("That pass cannot be passed on. Ask its issuer for one that can.", {
      code: "ParentPassNotTransferable",
      option: "parent",
    });
  if (parent.links.length === MAX_DEPTH)
    throw new ColdmintError(
      `A chain of passes has at most ${MAX_DEPTH} links. Ask the vault for a new pass.`,
      { code: "PassChainTooLong", values: { max: MAX_DEPTH }, option: "parent" },
    );
  return bounds;
}

function stageNumber(drop: Drop, wanted: string | number): bigint {
  const stage = findStage(drop, wanted);
  if (!traitsOf(stage).hasVaults)
    throw new ColdmintError(
      `${quote(stage.name)} is a public stage, where everyone has their own quota. A pass is for allowlist and gated stages.`,
      { code: "StageTakesNoPass", values: { name: stage.name }, option: "stages" },
    );
  return BigInt(stage.number);
}

/** The default stages. Someone who names gate tokens does not mean to give away their list quota too. */
function usualStages({ stages }: Drop, namesGateTokens: boolean): bigint[] {
  return stages
    .filter((stage) => {
      const { hasVaults, hasKnownTerms, usesGateTokens } = traitsOf(stage);
      return !stage.closed && hasVaults && hasKnownTerms && (usesGateTokens || !namesGateTokens);
    })
    .map(({ number }) => BigInt(number));
}
