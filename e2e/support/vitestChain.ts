import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, onTestFinished } from "vitest";
import { startChain, type TestChain } from "./chain.ts";
import { createProject, type TestProject } from "./project.ts";

/** One chain for a test file. It is filled in before the first test. */
export function chainForFile(options?: Parameters<typeof startChain>[0]): TestChain {
  const chain = {} as TestChain;
  beforeAll(async () => void Object.assign(chain, await startChain(options)));
  afterAll(() => chain.stop());
  return chain;
}

/** Stops or removes something when the current test ends. */
export function forTest<T extends { stop(): unknown } | { remove(): unknown }>(resource: T): T {
  onTestFinished(async () => void (await ("stop" in resource ? resource.stop() : resource.remove())));
  return resource;
}

export function projectForTest(...args: Parameters<typeof createProject>): TestProject {
  return forTest(createProject(...args));
}

/** A project's helpers on a folder that has no files yet, not even a config. */
export function emptyFolderForTest(chain: TestChain): TestProject {
  const project = projectForTest(chain);
  for (const name of readdirSync(project.path)) rmSync(join(project.path, name));
  return project;
}
