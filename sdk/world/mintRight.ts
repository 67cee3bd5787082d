import { type Address, type Client, type Hex, parseAbi } from "viem";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import type { MintRight } from "../drop/mintRight.ts";
import { isFungible } from "../drop/standards.ts";
import type { Drop } from "../drop/types.ts";
import { describeQuantity, isUnlimited } from "../drop/words.ts";
import { supplyLeft } from "../stages/liveStages.ts";
import { plural } from "../text.ts";
import { command } from "../wording.ts";
import { systemBoundCall } from "./delegations.ts";
import { addressIn, fieldRead, namespaceIdOf, puppetAbi, resourceId } from "./tables.ts";

const mintsLeftAbi = parseAbi(["function mintsLeft() view returns (uint256)"]);

/** The right to mint is a system-bound delegation to the drop, from the owner of the token's namespace. */
export async function findWorldMintRight(
  client: Client,
  drop: Drop,
): Promise<{ right: MintRight; grant?: { description: string; details: string[]; call: ContractCall } }> {
  const { address: token, name } = drop.token;
  const [address, systemId, mintsLeft] = await readAll<[Address, Hex, bigint]>(client, [
    contractCall(token, puppetAbi, "world", []),
    contractCall(token, puppetAbi, "systemId", []),
    contractCall(drop.address, mintsLeftAbi, "mintsLeft", []),
  ]);
  const [owner] = await readAll(client, [
    fieldRead(address, resourceId("tb", "world", "NamespaceOwner"), [namespaceIdOf(systemId)]),
  ]);
  const facts = { grantor: addressIn(owner), mintsLeft };
  // Each call delivers at least one token or base unit, so this many always suffice.
  const needed = supplyLeft(drop);
  const counted = isFungible(drop.standard) ? "claim" : "token";
  if (mintsLeft >= needed) {
    const width = isUnlimited(mintsLeft) ? ", by a delegation that is wider than it needs" : "";
    return { right: { state: "granted", message: `The drop may mint ${name}${width}.`, ...facts } };
  }

  const message = mintsLeft
    ? `The drop's right to mint ${name} ends after ${plural(mintsLeft, counted)}, and ${describeQuantity(drop, needed)} can still be claimed.`
    : `The drop has no right to mint ${name}, or has used it up, so nobody can claim.`;
  const right = { state: mintsLeft ? ("partial" as const) : ("missing" as const), message, ...facts };
  if (!facts.grantor) return { right: { ...right, mend: "Its namespace has no owner who could grant one." } };
  const fix = `${facts.grantor} owns its namespace, and grants it with ${command("deploy")}.`;
  const grant = {
    description: `Let the drop mint ${name}`,
    details: [
      `a system-bound delegation in the World, for the ${describeQuantity(drop, needed)} that can still be claimed`,
      "the drop's code, which cannot change, uses it only to mint",
    ],
    call: systemBoundCall({ address, systemId }, drop.address, needed),
  };
  return { right: { ...right, mend: fix }, grant };
}
