import { existsSync, readFileSync } from "node:fs";
import { isDeepStrictEqual } from "node:util";
import { type Address, type Hex, isAddressEqual, parseAbi } from "viem";
import { getCode } from "viem/actions";
import { contractCall } from "../chain/call.ts";
import { tryReadAll } from "../chain/readAll.ts";
import type { DropStandard } from "../creation/dropContracts.ts";
import { cloneRuntimeOf, neededFor, sharedCodeOf, USUAL_DEPLOYER } from "../creation/sharedCode.ts";
import { type Store, sourceFile } from "../project/record.ts";
import type { DeployedRecord, Workspace } from "../project/workspace.ts";
import { RULE_KINDS } from "../stages/rules.ts";
import { type Finding, fail, notChecked, pass } from "./findings.ts";

const partsAbi = parseAbi(["function parts() view returns (address backOffice, address passes)"]);
const FIX = "Try another RPC, and restore deployments/ from version control. Do not launch until they agree.";

/** Holds the code at the drop, and at its parts, to the record. */
export async function checkCode(
  { client, store }: Workspace,
  { drop, deployer }: DeployedRecord,
): Promise<Finding> {
  const differs = (message: string): Finding => fail("code", message, FIX);
  const codeAt = (address: Address): Promise<Hex | undefined> => getCode(client, { address });
  const code = await codeAt(drop.address);
  if (!code) return differs(`There is no code at the drop's address, ${drop.address}.`);
  const recorded = (drop.shared ?? []).map(({ address }) => address);
  const [passes, backOffice] = ["Passes-", "BackOffice-"].map(
    (name) => drop.shared?.find(({ source }) => source.startsWith(name))?.address,
  );
  const cloned = recorded.at(-1);
  if (!passes || !backOffice)
    return notChecked(
      "code",
      "The drop is older than the shared code, or is not one that this version deploys, so there is no bytecode to compare it with.",
    );

  if (drop.form === "clone" && code !== cloneRuntimeOf(cloned))
    return differs(`The drop is not the clone of ${cloned} that the record says.`);
  const [parts] = (await tryReadAll(client, [contractCall(drop.address, partsAbi, "parts", [])])) as [
    Address[]?,
  ];
  if (parts?.join().toLowerCase() !== [backOffice, passes].join().toLowerCase())
    return differs(
      `The drop's parts are ${parts?.join(" and ") ?? "unreadable"}, and the record says ${backOffice} and ${passes}.`,
    );

  const ours = [USUAL_DEPLOYER, ...(deployer ? [deployer.address] : [])].flatMap((from) =>
    [false, true].map((isValidated) =>
      sharedCodeOf(drop.fixed["token.standard"] as DropStandard, from, { isValidated, kinds: RULE_KINDS }),
    ),
  );
  const known = ours.flatMap((shared) => neededFor("clone", shared));
  let isCompared = true;
  for (const address of recorded) {
    const [found, contract] = [
      await codeAt(address),
      known.find((one) => isAddressEqual(one.address, address)),
    ];
    if (!found) return differs(`There is no code at ${address}, which the drop runs.`);
    if (contract && found !== contract.runtime)
      return differs(`The code at ${address} is not Coldmint's ${contract.name}.`);
    isCompared &&= !!contract;
  }
  if (drop.form !== "clone" && !ours.some((shared) => shared.drop.runtime === code)) {
    if (isCompared && (await isCurrentBuild(store, drop.source)))
      return differs(`The code at ${drop.address} is not the drop that the record says.`);
    isCompared = false;
  }
  return isCompared
    ? pass("code", "The drop and its parts have the code that the record says, byte for byte.")
    : notChecked(
        "code",
        "The drop's parts are where the record says, but another version of Coldmint built the code.",
        "Run doctor with that version.",
      );
}

async function isCurrentBuild(store: Store, source = ""): Promise<boolean> {
  const file = sourceFile(store, source);
  if (!source || !existsSync(file)) return false;
  const { version: _, ...build } = JSON.parse(readFileSync(file, "utf8"));
  const { builds } = await import("../generated/builds.ts");
  return Object.values(builds).some((current) => isDeepStrictEqual(current, build));
}
