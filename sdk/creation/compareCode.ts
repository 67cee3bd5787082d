import { type Address, type Client, type Hex, isAddressEqual, parseAbi } from "viem";
import { getCode } from "viem/actions";
import { contractCall } from "../chain/call.ts";
import { tryReadAll } from "../chain/readAll.ts";
import type { Problem } from "../errors.ts";
import { isSameJson } from "../isSameJson.ts";
import { type Store, sourceFile } from "../project/record.ts";
import type { DeployedRecord } from "../project/workspace.ts";
import { RULE_KINDS } from "../stages/rules.ts";
import { readText } from "../storage/files.ts";
import type { DropStandard } from "./dropContracts.ts";
import { cloneRuntimeOf, neededFor, sharedCodeOf, USUAL_DEPLOYER } from "./sharedCode.ts";

/** "unknown" means that this version of Coldmint has no bytecode to compare with. */
export type CodeComparison = { result: "same" } | { result: "different" | "unknown"; problem: Problem };

const partsAbi = parseAbi(["function parts() view returns (address backOffice, address passes)"]);

/** A drop's `BackOffice` and `Passes` contracts, or undefined if it does not say. */
export async function readParts(client: Client, drop: Address): Promise<Address[] | undefined> {
  const [parts] = await tryReadAll(client, [contractCall(drop, partsAbi, "parts", [])]);
  return parts as Address[] | undefined;
}

/** Compares the bytecode of a drop, and of the shared contracts that it runs, with what its record says. */
export async function compareCode(
  client: Client,
  store: Store,
  { drop, deployer }: DeployedRecord,
): Promise<CodeComparison> {
  const codeAt = (address: Address): Promise<Hex | undefined> => getCode(client, { address });
  const code = await codeAt(drop.address);
  if (!code)
    return different({
      code: "DropCodeMissing",
      values: { address: drop.address },
      message: `There is no code at the drop's address, ${drop.address}.`,
    });
  const recorded = (drop.shared ?? []).map(({ address }) => address);
  const [passes, backOffice] = ["Passes-", "BackOffice-"].map(
    (name) => drop.shared?.find(({ source }) => source.startsWith(name))?.address,
  );
  if (!passes || !backOffice)
    return unknown({
      code: "DropCodeNotComparable",
      message:
        "The drop is older than the shared code, or is not one that this version deploys, so there is no bytecode to compare it with.",
    });

  const implementation = recorded.at(-1);
  if (drop.form === "clone" && code !== cloneRuntimeOf(implementation))
    return different({
      code: "DropCloneDiffers",
      values: { implementation },
      message: `The drop is not a clone of ${implementation}, though the record says that it is.`,
    });
  const parts = await readParts(client, drop.address);
  if (parts?.join().toLowerCase() !== [backOffice, passes].join().toLowerCase())
    return different({
      code: "DropPartsDiffer",
      values: { parts, backOffice, passes },
      message: `The drop's parts are ${parts?.join(" and ") ?? "unreadable"}, but the record says ${backOffice} and ${passes}.`,
    });

  const ours = [USUAL_DEPLOYER, ...(deployer ? [deployer.address] : [])].flatMap((from) =>
    [false, true].map((isValidated) =>
      sharedCodeOf(drop.fixed["token.standard"] as DropStandard, from, { isValidated, kinds: RULE_KINDS }),
    ),
  );
  const known = ours.flatMap((shared) => neededFor("clone", shared));
  let isAllCompared = true;
  for (const address of recorded) {
    const found = await codeAt(address);
    const contract = known.find((one) => isAddressEqual(one.address, address));
    if (!found)
      return different({
        code: "DropPartCodeMissing",
        values: { address },
        message: `There is no code at ${address}, which is one of the contracts that the drop runs.`,
      });
    if (contract && found !== contract.runtime)
      return different({
        code: "DropPartCodeDiffers",
        values: { address, contract: contract.name },
        message: `The code at ${address} is not Coldmint's ${contract.name}.`,
      });
    isAllCompared &&= !!contract;
  }
  if (drop.form !== "clone" && !ours.some((shared) => shared.drop.runtime === code)) {
    if (isAllCompared && (await isCurrentBuild(store, drop.source)))
      return different({
        code: "DropCodeDiffers",
        values: { address: drop.address },
        message: `The code at ${drop.address} is not the drop that the record describes.`,
      });
    isAllCompared = false;
  }
  return isAllCompared
    ? { result: "same" }
    : unknown({
        code: "DropCodeOfOtherVersion",
        message:
          "The drop's parts are where the record says, but another version of Coldmint built the code.",
      });
}

function different(problem: Problem): CodeComparison {
  return { result: "different", problem };
}

function unknown(problem: Problem): CodeComparison {
  return { result: "unknown", problem };
}

/** Whether a saved source is one that this version of Coldmint ships. */
async function isCurrentBuild(store: Store, source?: string): Promise<boolean> {
  const text = source && (await readText(store.storage, sourceFile(store, source)));
  if (!text) return false;
  const { version: _, ...build } = JSON.parse(text);
  const { builds } = await import("../generated/builds.ts");
  return Object.values(builds).some((current) => isSameJson(current, build));
}
