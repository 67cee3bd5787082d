import { establishCode } from "../audit/code/establishCode.ts";
import { compareCode } from "../creation/compareCode.ts";
import type { Launch } from "./checkDrop.ts";
import { type Finding, fail, notChecked, pass, warn } from "./findings.ts";

/** Checks that the drop and all that it runs are a released build, and the one that the record says. */
export async function checkCode({ workspace: { client, store }, record, drop }: Launch): Promise<Finding[]> {
  const hints = { deployBlock: BigInt(record.drop.block), deployer: record.deployer?.address };
  const { status, problem } = await establishCode(client, drop, hints);
  if (status === "changed") return [fail("code", problem)];

  const findings = problem ? [(status === "unknown" ? warn : notChecked)("code", problem)] : [];
  const comparison = await compareCode(client, store, record);
  if (comparison.result === "different")
    findings.push(
      fail("code", {
        ...comparison.problem,
        fix: "Try another RPC, and restore deployments/ from version control. Do not launch until they agree.",
      }),
    );
  if (findings.length) return findings;
  return [
    pass("code", {
      code: "DropCodeMatches",
      message: "The drop and all that it runs are a released build, and Coldmint's own code created it.",
    }),
  ];
}

/** A balance backs a lock only if the code keeps the owner from it. */
export function withoutVouchingForLocks(finding: Finding): Finding {
  if (finding.code !== "FundingSufficient") return finding;
  return notChecked(finding.name, {
    code: "FundingRestsOnUnprovenCode",
    values: finding.values,
    message: "The code is not established as a released build, so its locked stages cannot be called funded.",
  });
}
