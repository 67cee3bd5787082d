// Holds this version to what earlier ones released. The fixtures were written by those versions, and never change.

import { cpSync, readFileSync, rmSync } from "node:fs";
import { gunzipSync } from "node:zlib";
import { bytesToHex, keccak256, stringToHex } from "viem";
import { expect, test } from "vitest";
import { serveFolders } from "../sdk/node/local/serveFolders.ts";
import { openEmbedded } from "../services/common/database.ts";
import { HOT, STRANGER, startChain, VAULT } from "./support/chain.ts";
import { startService } from "./support/command.ts";
import { placeEmptyDatabase } from "./support/emptyDatabase.ts";
import { listOf } from "./support/project.ts";
import { serve } from "./support/servers.ts";
import { publicSurface } from "./support/surface.ts";
import { chainForFile, forTest, projectForTest } from "./support/vitestChain.ts";

const RELEASED = "e2e/fixtures/released";
const chain = chainForFile();

const unpack = (fixture) =>
  JSON.parse(gunzipSync(readFileSync(`${RELEASED}/${fixture}/files.json.gz`)).toString());

/** A chain of its own in a fixture's state, and an empty project on it. */
async function projectOn(fixture) {
  const own = forTest(await startChain());
  await own.client.loadState({ state: bytesToHex(readFileSync(`${RELEASED}/${fixture}/chain.json.gz`)) });
  return projectForTest(own);
}

/** A service's database, from the statements that wrote it. */
async function restore({ path }, fixture, service) {
  await placeEmptyDatabase(`${path}/.coldmint/${service}`);
  const database = await openEmbedded(`${path}/.coldmint/${service}`);
  for (const [sql, values] of JSON.parse(readFileSync(`${RELEASED}/${fixture}/${service}.json`, "utf8")))
    await database.query(sql, values);
  await database.close();
}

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
  expect(await project.json("audit", null)).toMatchObject({
    ok: true,
    code: { status: "released" },
    claims: 3,
    passesUnchecked: 0,
  });
});

test("a live list that is now read differently is shown with its cause, and --yes alone does not switch to it", async () => {
  const project = await projectOn("format-1");
  cpSync(`${RELEASED}/format-1`, project.path, { recursive: true });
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

test("that project's saved sources are what verify sends, and its relay's ledger opens", async () => {
  const project = await projectOn("format-1");
  cpSync(`${RELEASED}/format-1`, project.path, { recursive: true });
  const sources = unpack("format-1-extras");
  project.write(sources);
  const sent = [];
  const explorer = forTest(
    await serve((_, body) => {
      sent.push(new URLSearchParams(body).get("sourceCode"));
      return { body: { status: "0", message: "NOTOK", result: "Contract source code already verified" } };
    }),
  );
  await project.json(`verify --verifier-url ${explorer.url}/api`, null, { ETHERSCAN_API_KEY: "KEY" });
  expect(sent.map(JSON.parse)).toEqual(Object.values(sources).map((text) => JSON.parse(text).standardInput));

  await restore(project, "format-1-extras", "relay");
  const relay = forTest(
    await startService(["relay"], project.options(STRANGER, { DATABASE_URL: undefined })),
  );
  const [id, transaction] = ["id", "transaction"].map((text) => keccak256(stringToHex(text)));
  expect(await (await fetch(`${relay.url}/claims/${id}`)).json()).toMatchObject({
    status: "confirmed",
    transaction,
  });
});

test("a clone with a lock, a burn and an auction, and its drawn sign-up, go on working", async () => {
  const project = await projectOn("format-1-clone");
  project.write(unpack("format-1-clone"));
  expect(await project.json("deploy")).toMatchObject({ transactions: [] });
  const { stages } = await project.drop();
  expect(stages.map(({ kind }) => kind)).toEqual(["allowlist", "burn", "auction"]);
  const site = forTest(await serveFolders(0, { "/": `${project.path}/site` }));
  await project.json(`claim --stage Allowlist --for ${VAULT.address} --quantity 1 --site ${site.url}`, HOT);
  await project.json("claim --stage Auction --quantity 1", HOT);
  expect(await project.json("audit", null)).toMatchObject({
    ok: true,
    code: { status: "released" },
    claims: 4,
    locks: [{ funded: true }],
  });

  expect(await project.json("signup check winners.csv --receipt receipt.json", null)).toMatchObject({
    ok: true,
  });
  await restore(project, "format-1-clone", "signup");
  const service = forTest(
    await startService(["signup", "serve"], project.options(null, { DATABASE_URL: undefined })),
  );
  await project.json(`signup export --url ${service.url} --out again.csv`, null);
  expect(project.readFile("again.csv")).toBe(project.readFile("winners.csv"));
});

test.each(["format-1", "format-1-clone"])(
  "the drop of %s can be adopted from its site alone",
  async (fixture) => {
    const [old, folder] = [projectForTest(chain), await projectOn(fixture)];
    if (fixture === "format-1-clone") old.write(unpack(fixture));
    else {
      cpSync(`${RELEASED}/format-1`, old.path, { recursive: true });
      cpSync(`${old.path}/deployments/lists`, `${old.path}/site/lists`, { recursive: true });
      cpSync(`${old.path}/drop.json`, `${old.path}/site/drop.json`);
    }
    for (const name of ["coldmint.config.json", "list.csv"]) rmSync(`${folder.path}/${name}`);
    const site = forTest(await serveFolders(0, { "/": `${old.path}/site` }));
    const { drop, stages, token } = old.record();
    const { address, block, blockHash, transaction, fixed } = drop;

    expect(await folder.json(`adopt ${address} --site ${site.url}`, null)).toMatchObject({ drift: [] });
    expect(folder.record()).toMatchObject({ stages, token, drop: { block, blockHash, transaction, fixed } });
    expect((await folder.json("deploy")).transactions).toEqual([]);
    expect(await folder.json("audit", null)).toMatchObject({ ok: true });
    expect((await folder.json("pause")).transactions).toHaveLength(1);
  },
);
