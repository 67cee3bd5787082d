import type { Hex } from "viem";
import {
  type Creation,
  type DeploymentRecord,
  type PendingCreation,
  type Store,
  sourceFile,
} from "../project/record.ts";
import type { Blueprint } from "./creations.ts";
import type { SharedContract } from "./sharedCode.ts";
import { sourceOf } from "./sourceOf.ts";

/** A contract to create, and the record that it goes into. */
export type CreationJob = {
  store: Store;
  record: DeploymentRecord;
  contract: PendingCreation["contract"];
  blueprint: Blueprint;
};

/** Returns what the record keeps of a creation, after saving the source files that it names. */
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
    shared: shared && (await saveShared(store, shared)),
    fixed,
  };
}

/** Keeps the compiler's input, so that a later Coldmint with other contracts can still verify this one. */
async function saveSource(store: Store, name: NonNullable<Blueprint["name"]>): Promise<string> {
  const { file, text } = await sourceOf(name);
  await store.storage.write(sourceFile(store, file), text);
  return file;
}

async function saveShared(store: Store, contracts: readonly SharedContract[]): Promise<Creation["shared"]> {
  const saved: Creation["shared"] = [];
  for (const { name, address, constructorArguments } of contracts)
    saved.push({ address, constructorArguments, source: await saveSource(store, name) });
  return saved;
}
