// What is checked before a pass is signed.
import { type Address, getAddress, zeroAddress } from "viem";
import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { traitsOf } from "../stages/traits.ts";
import { quote } from "../text.ts";
import { type Bounds, limitsUses, stagesWithin } from "./bounds.ts";
import type { PassTerms } from "./types.ts";

export function requireUsable(
  { delegate, stages, gateTokenIds, maxQuantity, maxUses, notBefore, expiry }: PassTerms,
  issuer: Address,
  now: number,
): void {
  if (delegate === zeroAddress || delegate === getAddress(issuer))
    throw new ColdmintError("A pass is for another wallet than the one that signs it. Name the hot wallet.", {
      code: "PassToIssuer",
      option: "to",
    });
  if (!stages.length)
    throw new ColdmintError(
      `The pass would work in no stage. ${gateTokenIds.length ? "With gate tokens named, it needs a gated one" : "It needs an allowlist or gated one"}.`,
      { code: gateTokenIds.length ? "PassHasNoGatedStage" : "PassHasNoStage", option: "stages" },
    );
  if (maxQuantity <= 0n || maxUses <= 0n)
    throw new ColdmintError("The pass would allow nothing. Its quantity and uses must be above zero.", {
      code: "PassAllowsNothing",
      option: maxQuantity <= 0n ? "maxQuantity" : "maxUses",
    });
  if (expiry <= now || expiry <= notBefore)
    throw new ColdmintError("The pass would expire before it could be used. Give it a later expiry.", {
      code: "PassExpiresTooEarly",
      option: "expiry",
    });
}

/** A pass names token ids without their collection, so allowing #7 of one gate would allow #7 of the other too. */
export function requireOneGate(drop: Drop, bounds: Bounds): void {
  const gated = stagesWithin(drop, bounds).filter((stage) => traitsOf(stage).usesGateTokens);
  if (!bounds.gateTokenIds || new Set(gated.map(({ scope }) => scope)).size < 2) return;
  const choices = gated.map(({ name, scope }) => `${quote(name)} (${scope})`).join(", ");
  throw new ColdmintError(
    `A gate token's id counts in every collection of the pass's stages, and these differ: ${choices}. Choose the stage that the ids are for, and sign another pass for another collection.`,
    {
      code: "PassMixesGates",
      values: { stages: gated.map(({ name, scope }) => ({ name, collection: scope })) },
      option: "stages",
    },
  );
}

/** The contract would limit a wider pass to its parent's bounds anyway. Refusing it here keeps the signed terms accurate. */
export function requireNarrower(above: Bounds, own: Bounds): void {
  const wider = Object.entries({
    quantity: own.maxQuantity > above.maxQuantity,
    uses: limitsUses(above) && own.maxUses > above.maxUses,
    start: own.notBefore < above.notBefore,
    expiry: own.expiry > above.expiry,
    stages: own.stages.some((stage) => !above.stages.includes(stage)),
    recipient: above.recipient && own.recipient !== above.recipient,
    "gate tokens": above.gateTokenIds && own.gateTokenIds?.some((id) => !above.gateTokenIds?.includes(id)),
  }).flatMap(([name, isWider]) => (isWider ? name : []));
  if (!wider.length) return;
  const fix = wider.includes("recipient")
    ? "For an invitation or another recipient, ask for a pass whose holder chooses where the tokens go."
    : "Keep within the bounds of the pass above it.";
  throw new ColdmintError(
    `A pass can be passed on only narrower, and this one is wider in its ${wider.join(" and ")}. ${fix}`,
    { code: "PassWiderThanParent", values: { bounds: wider } },
  );
}
