import {
  type Address,
  bytesToBigInt,
  type Hex,
  isErc6492Signature,
  type TypedDataDefinition,
  zeroHash,
} from "viem";
import { sum } from "../amounts.ts";
import { type ContractCall, contractCall } from "../chain/call.ts";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { dropAbi } from "../generated/abis.ts";
import { hashPass, signableOrder } from "../pass/signable.ts";
import type { Order, Pass, PassLink } from "../pass/types.ts";
import { UndeployedWalletError } from "../pass/undeployed.ts";
import { type Claim, coinDue } from "./claimCall.ts";

/** A claim that anyone may submit, and nobody can change. */
export type SignedClaim = {
  claim: Claim;
  passes: PassLink[];
  nonce: bigint;
  deadline: bigint;
  signature: Hex;
};

/** Long enough for a relay to replace a stuck transaction. */
const ORDER_SECONDS = 3600;

/**
 * Signs a claim as its vault, or as the holder of `pass`. `sign` asks that wallet for the signature. An invitation
 * does not need it.
 */
export async function signClaim(
  { drop, chainId, claim, pass }: { drop: Drop; chainId: number; claim: Claim; pass?: Pass },
  sign?: (typedData: TypedDataDefinition) => Promise<Hex>,
): Promise<SignedClaim> {
  const nonce = bytesToBigInt(crypto.getRandomValues(new Uint8Array(8)));
  const unsigned = {
    claim,
    passes: pass?.links ?? [],
    nonce,
    deadline: BigInt(Math.max(drop.time, Math.floor(Date.now() / 1000)) + ORDER_SECONDS),
  };
  const typedData = signableOrder({ chainId, drop: drop.address }, orderOf(unsigned));
  const signature = pass?.inviteKey
    ? await (await import("./signAsInvitation.ts")).signAsInvitation(pass.inviteKey, typedData)
    : await sign?.(typedData);
  if (!signature)
    throw new ColdmintError("This claim needs a wallet's signature. Pass a function that asks for it.", {
      code: "ClaimNeedsSigner",
    });
  if (isErc6492Signature(signature)) throw new UndeployedWalletError("claim");
  return { ...unsigned, signature };
}

export function orderOf({ claim, passes, nonce, deadline }: Omit<SignedClaim, "signature">): Order {
  const { vault, stage, quantity, recipient, tokenIds } = claim;
  const last = passes.at(-1);
  return {
    vault,
    stage: BigInt(stage),
    quantity,
    recipient,
    gateTokenIds: tokenIds,
    pass: last ? hashPass(last.pass) : zeroHash,
    nonce,
    deadline,
  };
}

export function signerOf({ claim, passes }: SignedClaim): Address {
  return passes.at(-1)?.pass.delegate ?? claim.vault;
}

/** The transaction that submits signed claims. Anyone can send it, and the sender pays their price. */
export function signedClaimsCall(drop: Drop, signed: readonly SignedClaim[]): ContractCall {
  const encoded = signed.map((one) => ({ ...one, claim: { ...one.claim, stage: BigInt(one.claim.stage) } }));
  return contractCall(
    drop.address,
    dropAbi,
    "claimSigned",
    [encoded],
    sum(signed.map(({ claim }) => coinDue(drop, [claim]))),
  );
}
