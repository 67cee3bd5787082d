// What a lost reply, a reorg or a careless export must not cost.

import { readFileSync } from "node:fs";
import { join } from "node:path";
import { zeroHash } from "viem";
import { expect, test } from "vitest";
import { HOT, OWNER, STRANGER, VAULT, walletNamed } from "../../e2e/support/chain.ts";
import { scratchFolder, until } from "../../e2e/support/command.ts";
import { proxyRpc, type Reply, rpcError, serve } from "../../e2e/support/servers.ts";
import { startSignup } from "../../e2e/support/signup.ts";
import { chainForFile, forTest } from "../../e2e/support/vitestChain.ts";
import { disk } from "../../sdk/node/disk/disk.ts";
import { getSignup } from "../../sdk/signup/client.ts";
import { readPublished } from "../../sdk/signup/published.ts";
import { EntryUnconfirmedError, sendEntry } from "../../sdk/signup/sendEntry.ts";
import { writePublished } from "../../sdk/signup/writePublished.ts";

const chain = chainForFile();
const KEY = "s3cr3t";

test("a raffle survives lost replies and a reorg, and its RPC's key stays out of all output", async () => {
  const rpc = forTest(await proxyRpc(chain.url));
  const env = { RPC_URL: `${rpc.url}/v2/${KEY}` };
  const signup = forTest(await startSignup(chain, { winners: 3 }, { env, config: { owner: OWNER.address } }));
  const json = async (command: string) => JSON.parse((await signup.run(`${command} --json`)).stdout);
  const read = (name: string) => readFileSync(join(signup.path, name), "utf8");

  // A gateway that passes every request on, and loses the replies to some.
  let loses = /^POST/;
  const gateway = forTest(
    await serve(async ({ method, url }, body) => {
      const response = await fetch(signup.url() + url, { method, body: body || undefined });
      const reply = { status: response.status, body: await response.json() };
      return loses.test(`${method} ${url}`) ? { status: 502, body: "Bad gateway" } : reply;
    }),
  );
  expect((await signup.run(`signup join --url ${gateway.url}`, HOT)).stdout).toContain("is entry 1");
  loses = /^POST|entrants/;
  expect((await signup.run(`signup join --url ${gateway.url}`, VAULT)).stderr).toContain(
    `may have gone through. To find out and get its receipt, run this again with --for ${VAULT.address}`,
  );
  for (let at = 0; at < 10; at++) await signup.enter(walletNamed(`entrant ${at}`));
  await signup.passEnd();
  await signup.reach("closed");
  expect((await json(`signup join --url URL --for ${VAULT.address}`)).receipt.number).toBe(2);
  expect((await signup.enter(VAULT)).number).toBe(2);
  expect((await json(`signup join --url URL --for ${STRANGER.address}`)).error).toContain("has no entry of");

  // The first reorg drops the commitment, and the second replaces only the blocks after it.
  const beforeCommitment = await chain.client.snapshot();
  await signup.run("signup draw --url URL --yes --out dropped.csv");
  await chain.client.revert({ id: beforeCommitment });
  await chain.client.mine({ blocks: 12 });
  expect(await json("signup export --url URL --out list.csv")).toMatchObject({ final: false, addresses: 12 });
  const first = await json("signup draw --url URL --yes --out first.csv");
  await chain.client.request({ method: "anvil_rollback", params: [4] });
  await chain.client.increaseTime({ seconds: 100 });
  await chain.client.mine({ blocks: 4 });

  const exported = await signup.run("signup export --url URL --out list.csv");
  expect(exported.stderr).toContain(`Block ${first.seedBlock} is not final yet`);
  const second = await json("signup draw --url URL --yes");
  expect(second).toMatchObject({ transaction: first.transaction, isDrawFinal: false });
  expect(second.seed).not.toBe(first.seed);
  expect(read("list.csv")).toBe(["address", ...second.winners, ""].join("\n"));
  for (const address of [...first.winners, ...second.winners])
    expect(await signup.outcomeOf(address)).toBe(second.winners.includes(address) ? "won" : "lost");
  expect((await signup.run("signup check list.csv")).code).toBe(0);
  expect((await json("signup export --url URL --out first.csv")).error).toContain("has another draw");

  // A service that is still on the old branch.
  const stale = forTest(
    await serve(async ({ url }) => {
      const body = await (await fetch(signup.url() + (url === "/draw" ? "/signup" : url))).json();
      return { body: body.draw ? { ...body, draw: { ...body.draw, seed: first.seed } } : body };
    }),
  );
  expect((await json(`signup draw --url ${stale.url} --yes`)).error).toContain("no winners are named");

  rpc.intercept = (call) =>
    call.method === "eth_getBlockByNumber"
      ? rpcError(call, -32000, `/v2/${KEY}: ${KEY} is over its quota`)
      : undefined;
  expect((await json("signup export --url URL --out list.csv")).error).toContain(
    "could not confirm that block",
  );
  const { stdout, stderr } = await signup.run("signup check dropped.csv");
  await until(() => signup.log().includes("over its quota"), "the service's log");
  for (const output of [stdout + stderr, signup.log()]) {
    expect(output).toContain("<hidden> is over its quota");
    expect(output).not.toContain(KEY);
  }

  rpc.intercept = undefined;
  await chain.client.mine({ blocks: 64 });
  await until(async () => (await getSignup(signup.url())).isDrawFinal, "the draw to be final");
  rpc.intercept = (call) => rpcError(call, -32000, "down");
  expect(await signup.run("signup export --url URL --out list.csv")).toMatchObject({ code: 0, stderr: "" });
});

const FINISHED = {
  version: 1,
  terms: {
    name: "Cloaks",
    salt: zeroHash,
    chainId: 1,
    start: 0,
    end: 1,
    winners: 1,
    holds: [],
    registries: {},
    rights: zeroHash,
  },
  entries: [HOT, VAULT].map(({ address }) => ({ vault: address, signer: address, address, signature: "0x" })),
  closing: { count: 2, head: zeroHash, blocks: [], solanaSlots: [], excluded: [] },
  draw: { notary: OWNER.address, transaction: zeroHash, seedBlock: 7, seed: zeroHash },
};
const UNDRAWN = { ...FINISHED, draw: undefined };
const OPEN = { ...UNDRAWN, closing: undefined };
const EMPTY = { ...OPEN, entries: [] };
const OTHER = { ...EMPTY, terms: { ...EMPTY.terms, name: "Another" } };

test.each([
  ["is of another sign-up", FINISHED, OTHER],
  ["has lost or changed some", OPEN, { ...OPEN, entries: OPEN.entries.slice(0, -1) }],
  [
    "has lost or changed some",
    OPEN,
    { ...OPEN, entries: OPEN.entries.map((entry) => ({ ...entry, block: 9e6 })) },
  ],
  ["the service has not closed", UNDRAWN, OPEN],
  ["another result of the close", UNDRAWN, { ...UNDRAWN, closing: { ...UNDRAWN.closing, excluded: [1] } }],
  ["the service has none", FINISHED, UNDRAWN],
  ["has another draw", FINISHED, { ...FINISHED, draw: { ...FINISHED.draw, seedBlock: 1 } }],
  ["has been changed since", FINISHED, FINISHED, { "list.csv": `address,quota\n${HOT.address},5\n` }],
  ["not an export that this Coldmint can read", FINISHED, FINISHED, { "list.entries.json": "[1]" }],
])("an export refuses to replace files, and says: %s", async (message, earlier, next, edits = {}) => {
  const folder = forTest(scratchFolder());
  const files = () =>
    ["list.csv", "list.entries.json"].map((name) => readFileSync(join(folder.path, name), "utf8"));
  await writePublished(disk, join(folder.path, "list.csv"), earlier);
  folder.write(edits);
  const before = files();
  await expect(writePublished(disk, join(folder.path, "list.csv"), next)).rejects.toThrow(message);
  expect(files()).toEqual(before);
});

test("an export replaces an earlier state of the same sign-up, also with other line endings", async () => {
  const folder = forTest(scratchFolder());
  const list = join(folder.path, "list.csv");
  for (const published of [OTHER, EMPTY, OPEN, UNDRAWN, FINISHED, FINISHED]) {
    await writePublished(disk, list, published);
    expect(await readPublished(disk, join(folder.path, "list.entries.json"))).toEqual(published);
    folder.write({ "list.csv": readFileSync(list, "utf8").replaceAll("\n", "\r\n") });
  }
});

const LOST: Reply = { status: 502, body: "Bad gateway" };
const NONE: Reply = { body: { outcome: "none" } };
const refusal = (status: number): Reply => ({ status, body: { error: "Refused." } });

test.each([
  ["a refusal at the first try is final", [refusal(422)], LOST, "Refused."],
  [
    "a rejection on the second try is final if the vault has no entry",
    [LOST, refusal(409)],
    NONE,
    "Refused.",
  ],
  [
    "a rejection after a lost reply is not enough by itself",
    [LOST, refusal(409)],
    LOST,
    EntryUnconfirmedError,
  ],
  ["a rate limit says nothing of the try before", [LOST, refusal(429)], NONE, EntryUnconfirmedError],
  ["nor does a failure of the service", [LOST, refusal(503)], NONE, EntryUnconfirmedError],
  ["an entry that is not there may be on its way", [LOST], NONE, EntryUnconfirmedError],
])("%s", async (_name, replies, standing, expected) => {
  let posts = 0;
  const service = forTest(
    await serve(({ method }) => (method === "POST" ? (replies[posts++] ?? replies.at(-1)) : standing)),
  );
  await expect(sendEntry(service.url, FINISHED.entries[0], { pauseMs: 0 })).rejects.toThrow(expected);
});
