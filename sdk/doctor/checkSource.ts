import type { Drop } from "../drop/types.ts";
import type { Store } from "../project/record.ts";
import type { DeployedRecord } from "../project/workspace.ts";
import type { LookUp } from "../verify/lookUp.ts";
import { findMissingSource, submissionsOf } from "../verify/submissions.ts";
import { command, option } from "../wording.ts";
import { type Finding, fail, notChecked, pass } from "./findings.ts";

/** The contracts whose source a verifier lacks. `unknown` is why it gave no answer about the rest. */
type Report = { verifier: string; missing: string[]; unknown?: string };

/** Passes if one verifier has every contract's source, and fails only if each verifier says that it lacks one. */
export async function checkSource(
  store: Store,
  record: DeployedRecord,
  drop: Drop,
  lookUps: LookUp[],
): Promise<Finding> {
  const contracts = await submissionsOf(store, record, drop);
  const missingSource = findMissingSource(record);
  if (missingSource) return notChecked("source", missingSource);
  if (!lookUps.length)
    return notChecked("source", {
      code: "NoVerifierKnown",
      option: "verifierUrl",
      message: "No verifier is known for this chain.",
      fix: `Pass ${option("verifierUrl")}.`,
    });

  const reports: Report[] = [];
  for (const { name, has } of lookUps) {
    const report: Report = { verifier: name, missing: [] };
    for (const { address, contractName } of contracts) {
      const status = await has(address);
      if ("unknown" in status) {
        report.unknown = status.unknown;
        break;
      }
      if (!status.isVerified) report.missing.push(`${contractName.replace(/.*:/, "")} (${address})`);
    }
    if (!report.missing.length && !report.unknown)
      return pass("source", {
        code: "SourceVerified",
        values: { verifier: name, contracts: contracts.length },
        message: `${name} has the source of all ${contracts.length} contracts.`,
      });
    reports.push(report);
  }

  const found = { values: { reports }, message: reports.map(describeReport).join(" ") };
  const [only, another] = lookUps;
  return reports.every(({ missing }) => missing.length)
    ? fail("source", {
        ...found,
        code: "SourceNotVerified",
        fix: `Run ${command("verify", only && !another ? { verifier: only.id } : {})}.`,
      })
    : notChecked("source", {
        ...found,
        code: "SourceStatusUnknown",
        fix: `Run ${command("verify")}, or check again with the verifier that you used and its API key.`,
      });
}

function describeReport({ verifier, missing, unknown }: Report): string {
  return missing.length ? `${verifier} lacks ${missing.join(", ")}.` : `${verifier} did not say: ${unknown}.`;
}
