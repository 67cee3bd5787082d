import type { LookUp } from "../verify/lookUp.ts";
import { findMissingSource, submissionsOf } from "../verify/publishSource.ts";
import type { Launch } from "./checkDrop.ts";
import { type Finding, fail, notChecked, pass } from "./findings.ts";

/** Passes if one verifier has every contract's source, and fails only if each of them says that it lacks some. */
export async function checkSource({ workspace, record, drop }: Launch, lookUps: LookUp[]): Promise<Finding> {
  const contracts = submissionsOf(workspace.store, record, drop);
  const missingSource = findMissingSource(record);
  if (missingSource) return notChecked("source", missingSource);
  if (!lookUps.length)
    return notChecked("source", "No verifier is known for this chain.", "Pass --verifier-url.");
  const reports: string[] = [];
  let isCertain = true;
  for (const { name, has } of lookUps) {
    const missing: string[] = [];
    let unknown: string | undefined;
    for (const { address, contractName } of contracts) {
      const verdict = await has(address);
      if ("unknown" in verdict) {
        unknown = verdict.unknown;
        break;
      }
      if (!verdict.isVerified) missing.push(`${contractName.replace(/.*:/, "")} (${address})`);
    }
    if (!missing.length && !unknown)
      return pass("source", `${name} has the source of all ${contracts.length} contracts.`);
    isCertain &&= missing.length > 0;
    reports.push(
      missing.length ? `${name} lacks ${missing.join(", ")}.` : `${name} did not tell: ${unknown}.`,
    );
  }
  const flag = lookUps.length === 1 ? ` --verifier ${lookUps[0]?.id}` : "";
  return isCertain
    ? fail("source", reports.join(" "), `Run \`coldmint verify${flag}\`.`)
    : notChecked(
        "source",
        reports.join(" "),
        "Run `coldmint verify`, or ask the verifier that you used, with its key.",
      );
}
