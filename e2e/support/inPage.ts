// What a page does with the library. The test bundles this for a browser, which fails on any import of Node's.
import type { Hex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { auditDrop } from "../../sdk/audit/auditDrop.ts";
import { signerOn } from "../../sdk/chain/fork.ts";
import { readProject } from "../../sdk/config/readProject.ts";
import { deployProject } from "../../sdk/deploy/deployProject.ts";
import { examine } from "../../sdk/doctor/examine.ts";
import { reserve } from "../../sdk/owner/actions/reserve.ts";
import { runOwnerAction } from "../../sdk/owner/runOwnerAction.ts";
import { openWorkspace } from "../../sdk/project/workspace.ts";
import { silent } from "../../sdk/reporter.ts";
import { buildSite } from "../../sdk/site/buildSite.ts";
import { dropOfProject } from "../../sdk/site/publishedDrop.ts";
import { takeSnapshot } from "../../sdk/snapshot/takeSnapshot.ts";
import { listTree, readText } from "../../sdk/storage/files.ts";
import { memoryStorage } from "../../sdk/storage/memoryStorage.ts";

const storage = memoryStorage();
const PROJECT = { storage, folder: "/project" };

/** Copies files from the test's server into the page's memory. */
export async function load(folder: string, paths: string[]): Promise<void> {
  for (const path of paths) {
    const response = await fetch(`${folder}/${path}`);
    await storage.write(`${folder}/${path}`, new Uint8Array(await response.arrayBuffer()));
  }
}

/** What `deploy`, `reserve`, `site`, `snapshot`, `audit` and `doctor` do. */
export async function launch(rpcUrl: string, key: Hex) {
  const workspace = await openWorkspace(await readProject(PROJECT), rpcUrl);
  const { client } = workspace;
  const session = { signer: signerOn(client, privateKeyToAccount(key)), reporter: silent };
  const { address } = await deployProject(workspace, { ...session, skipMetadataCheck: true });
  await runOwnerAction(workspace, reserve({ quantity: 2n }), session);
  const [template, out] = [
    { storage, folder: "/template" },
    { storage, folder: "/project/site" },
  ];
  await buildSite(workspace, { template, out, client }, silent);
  await takeSnapshot(client, storage, { token: address, out: "/project/holders.csv", exclude: [] }, silent);
  const audit = await auditDrop(client, await dropOfProject(workspace), silent);
  const findings = await examine(workspace, { rpcUrl });
  return {
    address,
    auditProblems: audit.problems,
    checks: findings.map(({ name, status }) => `${name}: ${status}`),
  };
}

export function readRecord(): Promise<string | undefined> {
  return readText(storage, "/project/deployments/31337.json");
}

/** The SHA-256 of each of the project's files, by its path. */
export async function hashFiles(): Promise<Record<string, string>> {
  const hashes: Record<string, string> = {};
  for (const path of await listTree(PROJECT)) {
    const digest = await crypto.subtle.digest("SHA-256", await storage.read(`/project/${path}`));
    hashes[path] = Array.from(new Uint8Array(digest), (byte) => byte.toString(16).padStart(2, "0")).join("");
  }
  return hashes;
}
