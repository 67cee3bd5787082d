import { type Hex, keccak256, stringToHex } from "viem";
import { replaceFile } from "../files/atomic.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { toJson } from "../text.ts";
import type { Blueprint } from "./creations.ts";
import {
  type Creation,
  type DeploymentRecord,
  type PendingCreation,
  type Store,
  sourceFile,
} from "./record.ts";
import type { SharedContract } from "./sharedCode.ts";

/** A contract to create, and the record that it goes into. */
export type CreationJob = {
  store: Store;
  record: DeploymentRecord;
  contract: PendingCreation["contract"];
  blueprint: Blueprint;
};

type Source = { file: string; text: string };

/** Hashing the sources is most of the work in a deploy, so a process that makes several does it once. */
const sources = new Map<string, Source>();

/** What the record keeps of a creation. It saves the sources that this names. */
export async function recordedAttempt(
  store: Store,
  blueprint: Blueprint,
  transaction: Hex,
): Promise<Creation> {
  const { name, constructorArguments, fixed, form, shared } = blueprint;
  return {
    transaction,
    constructorArguments,
    source: name && (await saveSource(store, name)),
    form,
    shared: shared && (await Promise.all(shared.map((one) => saveShared(store, one)))),
    fixed,
  };
}

/** Keeps the compiler's input, so that a later Coldmint with other contracts can still verify this one. */
async function saveSource(store: Store, name: NonNullable<Blueprint["name"]>): Promise<string> {
  const { file, text } = sources.get(name) ?? (await serializeSource(name));
  sources.set(name, { file, text });
  replaceFile(sourceFile(store, file), text);
  return file;
}

async function serializeSource(name: NonNullable<Blueprint["name"]>): Promise<Source> {
  const build = (await import("../generated/builds.ts")).builds[name];
  const file = `${name}-${keccak256(stringToHex(JSON.stringify(build))).slice(2, 10)}.json`;
  return { file, text: `${toJson({ version: FORMAT_VERSION, ...build })}\n` };
}

async function saveShared(
  store: Store,
  { name, address, constructorArguments }: SharedContract,
): Promise<NonNullable<Creation["shared"]>[number]> {
  return { address, constructorArguments, source: await saveSource(store, name) };
}
