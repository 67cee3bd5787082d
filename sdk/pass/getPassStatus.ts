import {
  type Address,
  type Client,
  type Hex,
  hashTypedData,
  parseAbi,
  recoverAddress,
  type TypedDataDefinition,
  zeroHash,
} from "viem";
import { leftOf, min } from "../amounts.ts";
import { isSameAddress } from "../chain/addresses.ts";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { readGroups, tryReadAll } from "../chain/readAll.ts";
import { refusal } from "../drop/refusals.ts";
import type { Drop, Refusal } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { passesAbi } from "../generated/abis.ts";
import { type Bounds, boundsOf } from "./bounds.ts";
import { hashPass, signablePass } from "./signable.ts";
import { issuerOf, type Pass } from "./types.ts";

/**
 * A pass's state on chain. `quantityLeft` takes every link into account, so it also falls when another pass with the
 * same parent is used.
 */
export type PassStatus = {
  hash: Hex;
  bounds: Bounds;
  /** What this pass, and the passes derived from it, have claimed. */
  claimed: bigint;
  uses: number;
  quantityLeft: bigint;
  /** Why it cannot be used now. */
  refusal?: Refusal;
};

const erc1271Abi = parseAbi([
  "function isValidSignature(bytes32 hash, bytes signature) view returns (bytes4)",
]);
const ERC1271_YES = "0x1626ba7e";

export async function getPassStatus(
  client: Client,
  { drop, pass }: { drop: Drop; pass: Pass },
): Promise<PassStatus> {
  requireSameDrop(client, drop, pass);
  const hashes = pass.links.map((link) => hashPass(link.pass));
  const [answers, signed] = await Promise.all([
    readGroups(
      client,
      hashes.map((hash, at): ContractCall[] => [
        contractCall(drop.passes, passesAbi, "usageOf", [hash]),
        contractCall(drop.passes, passesAbi, "epochOf", [issuerOf(pass, at)]),
      ]),
    ),
    Promise.all(
      pass.links.map((link, at) =>
        isSignedBy(client, issuerOf(pass, at), signablePass(pass, link.pass), link.signature),
      ),
    ),
  ]);
  const bounds = boundsOf(pass.links.map((link) => link.pass));

  const links = pass.links.map(({ pass: terms }, at) => {
    const [[claimed, uses, revoked], epoch] = answers[at] as [[bigint, number, boolean], bigint];
    const hash = hashes[at] as Hex;
    const quantityLeft = leftOf(terms.maxQuantity, claimed);
    const refused = [
      (terms.parent !== (hashes[at - 1] ?? zeroHash) || terms.vault !== bounds.vault) &&
        refusal(drop, "PassOutOfChain"),
      !signed[at] && refusal(drop, "InvalidSignature", issuerOf(pass, at)),
      at < hashes.length - 1 && !terms.mayPassOn && refusal(drop, "PassCannotBePassedOn"),
      (revoked || epoch !== terms.epoch) && refusal(drop, "PassIsRevoked"),
      !quantityLeft && refusal(drop, "PassQuantityExceeded", hash, 1n, 0n),
      uses >= terms.maxUses && refusal(drop, "PassUsedUp"),
      drop.time >= terms.expiry && refusal(drop, "PassExpired", hash, terms.expiry),
    ].find(Boolean);
    return { hash, claimed, uses, quantityLeft, refusal: refused || undefined };
  });
  const last = links.at(-1) as (typeof links)[number];
  const early =
    drop.time < bounds.notBefore ? refusal(drop, "PassNotStarted", last.hash, bounds.notBefore) : undefined;
  return {
    ...last,
    bounds,
    quantityLeft: min(last.quantityLeft, ...links.map((link) => link.quantityLeft)),
    refusal: links.find((link) => link.refusal)?.refusal ?? early,
  };
}

export function requireSameDrop(client: Client, drop: Drop, pass: Pick<Pass, "chainId" | "drop">): void {
  if (isSameAddress(pass.drop, drop.address) && pass.chainId === (client.chain?.id ?? pass.chainId)) return;
  throw new ColdmintError(
    `This pass is for another drop: ${pass.drop} on chain ${pass.chainId}. Use it there.`,
    { code: "PassForAnotherDrop", values: { drop: pass.drop, chainId: pass.chainId } },
  );
}

/** Checks a signature as the contract does: first by ECDSA recovery, and then by ERC-1271. */
export async function isSignedBy(
  client: Client,
  signer: Address,
  typedData: TypedDataDefinition,
  signature: Hex,
): Promise<boolean> {
  const hash = hashTypedData(typedData);
  // The contract accepts only a signature with a low `s` value.
  const isCanonical = /^0x.{64}[0-7].{63}1[bc]$/.test(signature);
  if (isCanonical && isSameAddress(await recoverAddress({ hash, signature }).catch(() => undefined), signer))
    return true;
  const [answer] = await tryReadAll(client, [
    contractCall(signer, erc1271Abi, "isValidSignature", [hash, signature]),
  ]);
  return answer === ERC1271_YES;
}
