// Holds this version to what earlier ones released. The fixtures were written by those versions, and never change.
import { cpSync, readFileSync } from "node:fs";
import { bytesToHex } from "viem";
import { expect, test } from "vitest";
import { serveFolders } from "../sdk/local/serveFolders.ts";
import { HOT, STRANGER, startChain, VAULT } from "./support/chain.ts";
import { listOf } from "./support/project.ts";
import { publicSurface } from "./support/surface.ts";
import { chainForFile, forTest, projectForTest } from "./support/vitestChain.ts";

const RELEASED = "e2e/fixtures/released";
const chain = chainForFile();

test("every released export, ABI entry, command and flag is still there", () => {
  const released = readFileSync(`${RELEASED}/surface.txt`, "utf8").trim().split(/\r?\n/);
  const now = new Set(publicSurface());
  expect(released.filter((line) => !now.has(line))).toEqual([]);
});

test("a project in format 1, with its deployed drop and a part-used pass, goes on working", async () => {
  const project = projectForTest(chain);
  cpSync(`${RELEASED}/format-1`, project.path, { recursive: true });
  await chain.client.loadState({ state: bytesToHex(readFileSync(`${RELEASED}/format-1/chain.json.gz`)) });
  const { address } = project.record().drop;
  expect(await project.json("deploy")).toMatchObject({ address, transactions: [] });
  expect(await project.json("pass inspect pass.txt", null)).toMatchObject({
    usable: true,
    quantityLeft: "2",
  });

  cpSync(`${project.path}/deployments/lists`, `${project.path}/lists`, { recursive: true });
  const site = forTest(await serveFolders(0, { "/": project.path }));
  await project.json(`claim --stage Allowlist --pass pass.txt --quantity 1 --site ${site.url}`, HOT);

  project.write({ "list.csv": listOf([VAULT.address, 4]) });
  expect((await project.json("deploy")).transactions).toHaveLength(1);
  const below = await project.json(
    `pass create --to ${STRANGER.address} --parent pass.txt --max 1 --expires 1h`,
    HOT,
  );
  await project.json(`claim --stage Allowlist --pass ${below.pass}`, STRANGER);
  expect(await project.contract().read("balanceOf", [VAULT.address])).toBe(3n);
  expect(await project.json("audit", null)).toMatchObject({ ok: true, claims: 3, passesUnchecked: 0 });
});

test("a live list that is now read differently is shown with its cause, and --yes alone does not switch to it", async () => {
  const own = forTest(await startChain());
  const project = projectForTest(own);
  cpSync(`${RELEASED}/format-1`, project.path, { recursive: true });
  await own.client.loadState({ state: bytesToHex(readFileSync(`${RELEASED}/format-1/chain.json.gz`)) });
  // The released reader left the last row out, and so built the list that is live.
  const [, ...rows] = project.readFile("list.csv").trim().split("\n");
  project.write({ "list.csv": ["address,maxClaimable", ...rows, `${STRANGER.address},0`].join("\n") });

  const refused = await project.run("deploy --yes");
  expect(refused.code).toBe(1);
  for (const words of [
    `added 1: ${STRANGER.address.toLowerCase()}`,
    "maxClaimable of 0 means",
    "--accept-new-reading",
  ])
    expect(refused.stderr).toContain(words);
  expect((await project.json("deploy --accept-new-reading")).transactions).toHaveLength(1);

  project.write({ "list.csv": `address,maxClaimable\n${HOT.address},0` });
  expect((await project.json("deploy")).transactions).toHaveLength(1);
});
