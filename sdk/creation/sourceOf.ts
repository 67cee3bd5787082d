import { keccak256, stringToHex } from "viem";
import type { builds } from "../generated/builds.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { toJson } from "../text.ts";

export type ContractName = keyof typeof builds;

/** A file under `deployments/sources/`. */
export type Source = { file: string; text: string };

/** Hashing the sources is most of the work in a deploy, so a process that makes several does it once. */
const cache = new Map<ContractName, Source>();

/** The compiler's input for one of this version's contracts. */
export async function sourceOf(name: ContractName): Promise<Source> {
  const cached = cache.get(name);
  if (cached) return cached;
  const build = (await import("../generated/builds.ts")).builds[name];
  const file = `${name}-${keccak256(stringToHex(JSON.stringify(build))).slice(2, 10)}.json`;
  const source = { file, text: `${toJson({ version: FORMAT_VERSION, ...build })}\n` };
  cache.set(name, source);
  return source;
}
