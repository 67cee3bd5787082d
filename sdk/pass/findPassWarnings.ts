import type { Client, Hex } from "viem";
import { getCode } from "viem/actions";
import type { Allowlist } from "../allowlist/openAllowlist.ts";
import type { Drop, Stage } from "../drop/types.ts";
import { describeQuantity } from "../drop/words.ts";
import type { Problem } from "../errors.ts";
import { claimsOf } from "../stages/claims.ts";
import { boundsOf, stagesWithin } from "./bounds.ts";
import { getPassStatus } from "./getPassStatus.ts";
import type { PassDraft } from "./types.ts";

type Question = { drop: Drop; draft: PassDraft; listAt(root: Hex): Promise<Allowlist> };

/**
 * Finds reasons why a pass may not do what its issuer expects. They are only warnings, since a list can change and a
 * gate token can arrive.
 */
export async function findPassWarnings(
  client: Client,
  { drop, draft, listAt }: Question,
): Promise<Problem[]> {
  const { terms, links } = draft;
  const stages = stagesWithin(drop, boundsOf([...links.map(({ pass }) => pass), terms]));
  // A look-up that fails, or that the kind of stage does not offer, causes no warning.
  const hasPartIn = async (stage: Stage): Promise<boolean> =>
    claimsOf(stage)
      .isEntitled?.(client, stage, terms.vault, listAt)
      .catch(() => true) ?? true;
  const [parts, codes, parent] = await Promise.all([
    Promise.all(stages.map(hasPartIn)),
    Promise.all(terms.caveats.map(({ enforcer }) => getCode(client, { address: enforcer }))),
    links.length ? getPassStatus(client, { drop, pass: draft }) : undefined,
  ]);
  const { vault } = terms;
  const warnings: Problem[] = [];
  if (!parts.includes(true)) {
    const message = `${vault} is on no list and holds no gate token in these stages, so the pass can claim nothing now. Check that this is the vault.`;
    warnings.push({ code: "PassVaultNotEntitled", values: { vault }, message });
  }
  for (const { enforcer } of terms.caveats.filter((_, at) => !codes[at])) {
    const message = `There is no contract at ${enforcer}, so that caveat refuses every claim. Check it.`;
    warnings.push({ code: "CaveatHasNoContract", values: { enforcer }, option: "caveats", message });
  }
  if (parent && parent.quantityLeft < terms.maxQuantity) {
    const message = `The pass above this one has only ${describeQuantity(drop, parent.quantityLeft)} left, so this one claims no more than that.`;
    warnings.push({
      code: "ParentPassHasLess",
      values: { left: parent.quantityLeft },
      option: "maxQuantity",
      message,
    });
  }
  return warnings;
}
