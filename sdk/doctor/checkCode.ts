import type { Client } from "viem";
import { compareCode } from "../creation/compareCode.ts";
import type { Store } from "../project/record.ts";
import type { DeployedRecord } from "../project/workspace.ts";
import { command } from "../wording.ts";
import { type Finding, fail, notChecked, pass } from "./findings.ts";

/** Checks that the drop and its parts have the bytecode that the record says. */
export async function checkCode(client: Client, store: Store, record: DeployedRecord): Promise<Finding> {
  const comparison = await compareCode(client, store, record);
  if (comparison.result === "same")
    return pass("code", {
      code: "DropCodeMatches",
      message: "The code of the drop and its parts matches the record, byte for byte.",
    });
  const { result, problem } = comparison;
  if (result === "different")
    return fail("code", {
      ...problem,
      fix: "Try another RPC, and restore deployments/ from version control. Do not launch until they agree.",
    });
  const isOtherVersion = problem.code === "DropCodeOfOtherVersion";
  return notChecked("code", {
    ...problem,
    fix: isOtherVersion ? `Run ${command("doctor")} with that version.` : undefined,
  });
}
