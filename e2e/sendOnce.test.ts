// Everything that sends, against everything that can go wrong while it does. The sender's nonce must rise by exactly one.
import { cpSync, existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { parseEther } from "viem";
import { afterEach, describe, expect, test } from "vitest";
import { HOT, OWNER, STRANGER, VAULT } from "./support/chain.ts";
import { coldmint, scratchFolder, startColdmint, until } from "./support/command.ts";
import { LIST_STAGE, listOf, PUBLIC_STAGE, TOKEN } from "./support/project.ts";
import { proxyRpc } from "./support/servers.ts";
import { chainForFile, forTest, projectForTest } from "./support/vitestChain.ts";

const chain = chainForFile();
afterEach(async () => {
  await chain.client.setAutomine(true);
  await chain.client.mine({ blocks: 1 });
});

async function deployed(changes = {}, files = {}) {
  const project = projectForTest(chain, changes, files);
  await project.deploy();
  return project;
}

async function airdrop(fields = {}) {
  const token = await chain.deploy("PracticeToken");
  for (const { address } of [OWNER, HOT])
    await token.write(OWNER.address, "mint", [address, parseEther("5000")]);
  const config = {
    token: { standard: "erc20", address: token.address, ...fields },
    stages: [{ ...LIST_STAGE, price: undefined }],
  };
  const project = await deployed(config, {
    "list.csv": listOf([VAULT.address, 600], [STRANGER.address, 400]),
  });
  return { project, held: () => token.read("balanceOf", [project.record().drop.address]) };
}

const withReserve = () =>
  deployed(
    { token: { ...TOKEN, reserve: 10 } },
    { "team.csv": listOf([VAULT.address, 2], [HOT.address, 1]) },
  );
const secondsFromNow = async (seconds) =>
  new Date((Number((await chain.client.getBlock()).timestamp) + seconds) * 1000).toISOString();
async function skipAnHour() {
  await chain.client.increaseTime({ seconds: 3600 });
  await chain.client.mine({ blocks: 1 });
}

/** Each gives a project in which the command has one transaction to send, and what must be true afterwards. */
const SENDERS = {
  async fund() {
    const { project, held } = await airdrop();
    return { project, args: "fund", read: held, expected: parseEther("1000") };
  },
  async reserve() {
    const project = await withReserve();
    return {
      project,
      args: "reserve --quantity 2",
      read: async () => (await project.drop()).reserveLeft,
      expected: 8n,
    };
  },
  async claim() {
    const project = await deployed();
    const read = () => project.contract().read("balanceOf", [HOT.address]);
    return { project, args: "claim --stage Public", wallet: HOT, read, expected: 1n };
  },
  async "delegate grant @long"() {
    const project = await deployed();
    const read = async () =>
      (await project.json(`claim --stage Allowlist --for ${VAULT.address} --dry-run`, HOT)).claims.length;
    return { project, args: `delegate grant --to ${HOT.address}`, wallet: VAULT, read, expected: 1 };
  },
  async "pass revoke @long"() {
    const project = await deployed();
    const { pass } = await project.json(`pass create --to ${HOT.address} --max 1 --expires 30d`, VAULT);
    const read = async () =>
      (await project.run(`claim --stage Allowlist --pass ${pass} --dry-run`, HOT)).stderr;
    return {
      project,
      args: "pass revoke --all",
      wallet: VAULT,
      read,
      expected: expect.stringContaining("revoked"),
    };
  },
  async "reserve --list @long"() {
    const project = await withReserve();
    return {
      project,
      args: "reserve --list team.csv",
      read: async () => (await project.drop()).reserveLeft,
      expected: 7n,
    };
  },
  async "deploy of a new stage @long"() {
    const project = await deployed({ stages: [LIST_STAGE] });
    project.configure({ stages: [LIST_STAGE, PUBLIC_STAGE] });
    return { project, args: "deploy", read: async () => (await project.drop()).stages.length, expected: 2 };
  },
  async "pause @long"() {
    const project = await deployed();
    return { project, args: "pause", read: async () => (await project.drop()).paused, expected: true };
  },
  async "accept-ownership @long"() {
    const project = await deployed();
    project.configure({ owner: HOT.address });
    await project.deploy();
    return {
      project,
      args: "accept-ownership",
      wallet: HOT,
      read: () => project.contract().read("owner"),
      expected: HOT.address,
    };
  },
  async "withdraw @long"() {
    const project = await deployed();
    await project.json("claim --stage Public", HOT);
    return {
      project,
      args: "withdraw",
      read: () => chain.client.getBalance(project.record().drop),
      expected: 0n,
    };
  },
  async "reveal @long"() {
    const project = await deployed({ token: { ...TOKEN, reveal: { placeholderURI: "ipfs://hidden" } } });
    await project.json("claim --stage Public", HOT);
    return {
      project,
      args: "reveal",
      read: () => project.contract().read("tokenURI", [1n]),
      expected: "ipfs://cloaks/1",
    };
  },
  async "freeze @long"() {
    const project = await deployed();
    return { project, args: "freeze", read: () => project.contract().read("metadataFrozen"), expected: true };
  },
  async "reclaim @long"() {
    const { project, held } = await airdrop({ reclaimAfter: await secondsFromNow(600) });
    await project.json("fund");
    await skipAnHour();
    return { project, args: "reclaim", read: held, expected: 0n };
  },
  async "refund @long"() {
    const [start, floorAt] = [await secondsFromNow(-10), await secondsFromNow(1800)];
    const sale = {
      name: "Sale",
      kind: "auction",
      quota: 1,
      startPrice: "1",
      endPrice: "0.1",
      start,
      floorAt,
      rebate: true,
      maxSupply: 5,
    };
    const project = await deployed({ stages: [sale] });
    await project.json("claim --stage Sale", HOT);
    await skipAnHour();
    const read = async () => (await project.json("refund --stage Sale --dry-run", HOT)).amount;
    return { project, args: "refund --stage Sale", wallet: HOT, read, expected: "0" };
  },
};

const isSend = ({ method }) => method === "eth_sendRawTransaction";
const nonceOf = ({ address }) => chain.client.getTransactionCount({ address, blockTag: "pending" });

/** Runs a command, and kills it without warning as it sends its transaction. */
async function killAtSend({ project, args, wallet = OWNER }, { reachesChain }) {
  const rpc = forTest(
    await proxyRpc(chain.url, async (call, forward) => {
      if (!isSend(call)) return undefined;
      if (reachesChain) await forward();
      running.child.kill("SIGKILL");
      await running.done;
      return { isLost: true, body: "" };
    }),
  );
  const running = startColdmint([...args.split(" "), "--yes"], project.options(wallet, { RPC_URL: rpc.url }));
  expect(await running.done).toMatchObject({ code: null });
}

const rerun = ({ project, args, wallet = OWNER }, env?) => project.json(args, wallet, env);

const FAULTS = {
  async "the RPC forwards it and answers 502"(job) {
    const rpc = await proxyRpc(chain.url, (call, forward) =>
      isSend(call) ? forward().then(() => ({ status: 502, body: "Bad Gateway" })) : undefined,
    );
    await rerun(job, { RPC_URL: forTest(rpc).url });
  },
  async "the connection drops before the RPC has it"(job) {
    let sends = 0;
    const rpc = await proxyRpc(chain.url, (call) =>
      isSend(call) && !sends++ ? { isLost: true, body: "" } : undefined,
    );
    await rerun(job, { RPC_URL: forTest(rpc).url });
    expect(new Set(rpc.calls.filter(isSend).map(({ params }) => params[0])).size).toBe(1);
  },
  async "killed before the send"(job) {
    await killAtSend(job, { reachesChain: false });
    await rerun(job);
  },
  async "killed while it is pending"(job) {
    await chain.client.setAutomine(false);
    await killAtSend(job, { reachesChain: true });
    const rpc = await proxyRpc(chain.url, async ({ method }, forward) => {
      const reply = await forward();
      if (method === "eth_getTransactionByHash") await chain.client.mine({ blocks: 1 });
      return reply;
    });
    await rerun(job, { RPC_URL: forTest(rpc).url });
    expect(rpc.calls.filter(isSend)).toEqual([]);
  },
  async "run three times at once, in two folders"({ project, args, wallet = OWNER }) {
    const copy = forTest(scratchFolder());
    cpSync(project.path, copy.path, { recursive: true });
    let isHeld = true;
    const rpc = forTest(
      await proxyRpc(chain.url, async (call) => void (isSend(call) && (await until(() => !isHeld)))),
    );
    const options = project.options(wallet, { RPC_URL: rpc.url });
    const words = [...args.split(" "), "--yes"];
    const runs = [
      startColdmint(words, options).done,
      startColdmint(words, { ...options, cwd: copy.path }).done,
    ];
    await until(() => rpc.calls.filter(isSend).length === 2, "both runs to send");
    expect((await coldmint(words, options)).stderr).toContain("Another coldmint");
    isHeld = false;
    expect((await Promise.all(runs)).map(({ code }) => code)).toEqual([0, 0]);
  },
};

describe.for(Object.keys(SENDERS))("%s", (sender) => {
  test.for(Object.keys(FAULTS))("is sent once when %s", async (fault) => {
    const job = await SENDERS[sender]();
    const before = await nonceOf(job.wallet ?? OWNER);
    await FAULTS[fault](job);
    expect(await nonceOf(job.wallet ?? OWNER)).toBe(before + 1);
    expect(await job.read()).toEqual(job.expected);
    const state = join(job.project.path, ".coldmint");
    expect(existsSync(state) ? readdirSync(state).filter((name) => name.startsWith("pending")) : []).toEqual(
      [],
    );
  });
});

test("a rerun reports the claim that a killed run made, and only the run after it claims again", async () => {
  const job = await SENDERS.claim();
  await killAtSend(job, { reachesChain: true });
  for (const look of ["status", "claim --stage Public --dry-run"])
    expect((await job.project.run(look, HOT)).stderr).toMatch(
      /An interrupted run may have sent "claim 1 token" as 0x/,
    );
  // The same claim, spelled in another way.
  const result = await rerun({ ...job, args: `claim --stage Public --quantity 1 --to ${HOT.address}` });
  expect(result).toMatchObject({ claims: [{ tokenIds: ["1"] }], recovered: [result.transaction] });
  expect((await rerun(job)).claims[0].tokenIds).toEqual(["2"]);
});

test("a rerun of reserve that names the default recipient mints only what is missing", async () => {
  const job = await SENDERS.reserve();
  await killAtSend(job, { reachesChain: true });
  await rerun({ ...job, args: `reserve --quantity 3 --to ${OWNER.address}` });
  expect(await job.read()).toBe(7n);
});

test("another wallet does not fund beside a killed run's transfer, which may still be mined", async () => {
  const job = await SENDERS.fund();
  await killAtSend(job, { reachesChain: false });
  expect((await job.project.run("fund --yes", HOT)).stderr).toMatch(
    /Send 1,000 PLAY.*outcome is unknown. Look up transaction 0x\w{64}.* delete \.coldmint.pending-31337-fund/,
  );
  expect(await job.read()).toBe(0n);
});

test("a plan is not sent if the wallet has sent something else since it was made", async () => {
  const { project, read } = await SENDERS.fund();
  let hasSent = false;
  const rpc = await proxyRpc(chain.url, async ({ method }) => {
    if (method !== "eth_estimateGas" || hasSent) return;
    hasSent = true;
    await project.json("pause");
  });
  const { stderr } = await project.run("fund --yes", OWNER, { RPC_URL: forTest(rpc).url });
  expect(stderr).toContain("has sent another transaction since this run read the chain");
  expect(await read()).toBe(0n);
});

test("nothing is sent on logs that leave out the newest block", async () => {
  const rpc = forTest(
    await proxyRpc(chain.url, async ({ method }, forward) => {
      if (method !== "eth_getLogs") return undefined;
      const [{ body }, newest] = [await forward(), await chain.client.getBlockNumber()];
      return { body: { ...body, result: body.result.filter((log) => BigInt(log.blockNumber) < newest) } };
    }),
  );
  const run = async (project, args) =>
    (await project.run(`${args} --yes`, OWNER, { RPC_URL: rpc.url })).stderr;

  const minting = await withReserve();
  const since = (await chain.client.getBlockNumber()) + 1n;
  await minting.json("reserve --list team.csv");
  expect(await run(minting, "reserve --list team.csv")).toContain("leaves logs out");
  expect(await run(minting, `reserve --list team.csv --since-block ${since}`)).toContain("leaves logs out");
  expect((await minting.drop()).reserveLeft).toBe(7n);

  const { project, held } = await airdrop();
  await project.json("fund");
  await project.json("claim --stage Allowlist", VAULT);
  expect(await run(project, "fund")).toContain("has handed out 600 PLAY, and the RPC's logs show 0 PLAY");
  expect(await held()).toBe(parseEther("400"));
});
