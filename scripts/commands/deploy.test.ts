import { existsSync, readdirSync, renameSync } from "node:fs";
import { join } from "node:path";
import { parseEther } from "viem";
import { describe, expect, test } from "vitest";
import {
  HOT,
  madeUpAddress,
  OTHER_VAULT,
  OWNER,
  STRANGER,
  startChain,
  VAULT,
  walletNamed,
} from "../../e2e/support/chain.ts";
import { coldmint } from "../../e2e/support/command.ts";
import { LIST_STAGE, listOf, PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { deploySafe } from "../../e2e/support/safe.ts";
import { proxyRpc } from "../../e2e/support/servers.ts";
import { chainForFile, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { toHex } from "../../sdk/allowlist/hex.ts";
import { ANVIL_ACCOUNTS, anvilAccount } from "../../sdk/chain/anvilAccounts.ts";

const chain = chainForFile();
const nonce = (on = chain) => on.client.getTransactionCount({ address: OWNER.address });

test("a dry run sends and writes nothing, a deploy sends one transaction, and a second none", async () => {
  await projectForTest(chain).deploy();
  const project = projectForTest(chain);
  const before = await nonce();
  const dry = await project.run("deploy --dry-run", null);
  expect(dry.stdout).toMatch(/Deploy the erc721 drop "Cloaks", as a clone \([\d,]+ gas\)/);
  expect(dry.stdout).toContain('"Allowlist": 3 vaults for 6 tokens, 0.01 ETH each');
  expect(dry.stdout).toMatch(/1 transaction, about 0\.\d+ ETH/);
  expect([await nonce(), readdirSync(project.path).sort()]).toEqual([
    before,
    ["coldmint.config.json", "list.csv"],
  ]);

  const first = await project.json("deploy");
  expect(first.transactions).toHaveLength(1);
  expect(project.record()).toMatchObject({
    version: 1,
    chainId: 31337,
    drop: { address: first.address },
    stages: { Allowlist: 0, Public: 1 },
  });
  expect(project.readFile("deployments/31337.json")).not.toContain(new URL(chain.url).host);

  project.configure({ stages: [PUBLIC_STAGE, LIST_STAGE] });
  expect(await project.json("deploy")).toMatchObject({ address: first.address, transactions: [] });
  expect(await nonce()).toBe(before + 1);
});

test("it asks, and sends only after a yes", async () => {
  const project = projectForTest(chain);
  const answer = (input) => coldmint(["deploy"], { ...project.options(OWNER), input });
  expect(await answer("")).toMatchObject({ code: 1, stderr: expect.stringContaining("--yes") });
  expect(await answer("n\n")).toMatchObject({ code: 1, stderr: expect.stringContaining("Cancelled") });
  expect(existsSync(join(project.path, "deployments"))).toBe(false);
  expect((await answer("y\n")).code).toBe(0);
});

test("a changed list is one transaction, shows who changed, keeps the counters and saves both lists", async () => {
  const project = projectForTest(chain);
  await project.deploy();
  await project.json("claim --stage Allowlist --quantity 2", VAULT);
  project.write({ "list.csv": listOf([VAULT.address, 4], [HOT.address, 1], [STRANGER.address, 1]) });

  const { stdout, stderr } = await project.run("deploy --yes --json");
  expect(JSON.parse(stdout).transactions).toHaveLength(1);
  expect(stderr).toContain(`added 1: ${STRANGER.address.toLowerCase()}`);
  expect(stderr).toContain(`removed 1: ${OTHER_VAULT.address.toLowerCase()}`);
  expect(stderr).toContain("Publish the site first");
  expect(readdirSync(join(project.path, "deployments/lists"))).toHaveLength(2);
  expect((await project.json("claim --stage Allowlist", VAULT)).claims[0].quantity).toBe("2");
});

test("a stage that is taken out is closed, new ones get new numbers, and one that returns gets its own", async () => {
  const project = projectForTest(chain);
  await project.deploy();
  const added = ["Late", "Later"].map((name) => ({ ...PUBLIC_STAGE, name }));
  project.configure({ stages: [...added, { ...PUBLIC_STAGE, price: "0.5" }] });
  expect((await project.json("deploy")).transactions).toHaveLength(4);
  const summary = async () =>
    (await project.drop()).stages.map(({ name, closed, price }) => [name, closed, price]);
  const [usual, raised] = [parseEther("0.02"), parseEther("0.5")];
  expect(await summary()).toEqual([
    ["Allowlist", true, 0n],
    ["Public", false, raised],
    ["Late", false, usual],
    ["Later", false, usual],
  ]);

  project.configure({ stages: [LIST_STAGE] });
  await project.deploy();
  expect((await summary()).map(([, closed]) => closed)).toEqual([false, true, true, true]);
});

test("metadata, royalty, supply and ownership follow the config", async () => {
  const project = projectForTest(chain);
  await project.deploy();
  project.configure({
    token: { ...TOKEN, maxSupply: 50, baseURI: "ipfs://new/", uriSuffix: ".json" },
    royalty: { percent: 2.5 },
    owner: STRANGER.address,
  });
  expect((await project.json("deploy")).transactions).toHaveLength(4);
  await project.json("accept-ownership", STRANGER);
  await project.json("claim --stage Public", HOT);

  const { read } = project.contract();
  expect(
    await Promise.all([
      read("maxSupply"),
      read("tokenURI", [1n]),
      read("royaltyInfo", [1n, 1000n]),
      read("owner"),
    ]),
  ).toEqual([50n, "ipfs://new/1.json", [STRANGER.address, 25n], STRANGER.address]);
  expect((await project.json("deploy", STRANGER)).transactions).toEqual([]);
});

test("stages that do not fit in the creation follow it", async () => {
  const stages = Array.from({ length: 60 }, (_, at) => ({ ...PUBLIC_STAGE, name: `Day ${at}` }));
  const project = projectForTest(chain, { stages, contract: "standalone" });
  expect((await project.json("deploy")).transactions.length).toBeGreaterThan(1);
  expect((await project.drop()).stages.map(({ name }) => name)).toEqual(stages.map(({ name }) => name));
});

test("it warns when the quotas exceed the supply", async () => {
  const { stderr } = await projectForTest(chain, { token: { ...TOKEN, maxSupply: 6, reserve: 1 } }).run(
    "deploy --dry-run",
  );
  expect(stderr).toContain("quotas (6 tokens) exceed the supply that can be claimed (5 tokens)");
});

describe("it refuses beforehand", () => {
  async function expectRefusal(project, message, wallet = OWNER, on = chain) {
    const before = await nonce(on);
    const { code, stderr } = await project.run("deploy --yes", wallet);
    expect(stderr).toMatch(message);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect([code, await nonce(on)]).toEqual([1, before]);
  }

  test.each([
    [{ delegation: { registry: madeUpAddress(1) } }, /no code at the registry's address.*"new"/],
    [{ currency: madeUpAddress(1) }, /currency: there is no ERC-20/],
    [{ stages: [{ ...PUBLIC_STAGE, quota: "1.5" }] }, /stages\[0\].quota is 1.5, but must be a whole number/],
    [{ stages: [{ ...LIST_STAGE, list: "gone.csv" }] }, /stages\[0\].list.*no list at gone.csv/],
  ])("%j", (changes, message) => expectRefusal(projectForTest(chain, changes), message));

  test("a gate that is an ERC-20", async () => {
    const { address } = await chain.deploy("PracticeToken");
    await expectRefusal(
      projectForTest(chain, { stages: [{ name: "Holders", kind: "gated", collection: address }] }),
      /collection .* is not an ERC-721/,
    );
  });

  test("a bad list, in the config's terms", () =>
    expectRefusal(
      projectForTest(chain, {}, { "list.csv": listOf([HOT.address, 1], [HOT.address, 2]) }),
      /list.csv:3: .*the stage's field duplicates/,
    ));

  test("too little balance", () =>
    expectRefusal(
      projectForTest(chain),
      /too little balance: it holds 0 ETH, and needs/,
      walletNamed("poor"),
    ));

  test("changes to what is immutable, all at once", async () => {
    const project = projectForTest(chain);
    await project.deploy();
    project.configure({
      token: { ...TOKEN, name: "Capes", maxSupply: 101 },
      payout: HOT.address,
      stages: [{ ...PUBLIC_STAGE, name: "Allowlist" }],
    });
    await expectRefusal(
      project,
      /token.name cannot change.*\n.*payout cannot change.*\n.*stages\[0\].kind cannot change.*\n.*maxSupply can only go down/,
    );
  });

  test("a cap on a stage whose claims were not counted, and a key that is not the owner's", async () => {
    const project = projectForTest(chain);
    await project.deploy();
    await project.json("claim --stage Public", HOT);
    project.configure({ stages: [LIST_STAGE, { ...PUBLIC_STAGE, maxSupply: 5 }] });
    await expectRefusal(project, /claims were not counted/);
    project.configure({ stages: [LIST_STAGE] });
    await expectRefusal(project, new RegExp(`Only ${OWNER.address} can do this`), STRANGER);
  });

  test("a reset chain, even with another contract at the same address, and a record for another chain", async () => {
    const [first, reset, other] = (
      await Promise.all([startChain(), startChain(), startChain({ id: 1337 })])
    ).map(forTest);
    const project = projectForTest(first);
    const { address } = await project.deploy();
    const on = (where) => ({ run: (args, wallet) => project.run(args, wallet, { RPC_URL: where.url }) });
    await expectRefusal(on(reset), /chain was reset.*delete deployments.31337.json/, OWNER, reset);
    expect((await projectForTest(reset, { token: { ...TOKEN, name: "Other" } }).deploy()).address).toBe(
      address,
    );
    await expectRefusal(on(reset), /chain was reset/, OWNER, reset);

    renameSync(join(project.path, "deployments/31337.json"), join(project.path, "deployments/1337.json"));
    await expectRefusal(on(other), /a record for another chain: 31337, not 1337/, OWNER, other);
  });

  test("on a public chain: anvil's keys, a missing registry, and a config for another chain", async () => {
    const sepolia = forTest(await startChain({ id: 11155111 }));
    expect(ANVIL_ACCOUNTS).toEqual(ANVIL_ACCOUNTS.map((_, at) => anvilAccount(at).address));
    const wellKnown = { key: toHex(anvilAccount(9).getHdKey().privateKey), address: ANVIL_ACCOUNTS[9] };
    await expectRefusal(
      projectForTest(sepolia, { delegation: { registry: "new" } }),
      /anvil's well-known accounts.*Sepolia is a public chain/,
      wellKnown,
      sepolia,
    );
    await expectRefusal(
      projectForTest(sepolia),
      /no code at the registry's address, 0x00000000000000447e/,
      OWNER,
      sepolia,
    );
    await expectRefusal(
      projectForTest(sepolia, { chain: "base" }),
      /config is for Base \(8453\), and the RPC for Sepolia/,
      OWNER,
      sepolia,
    );
  });
});

test("a custom chain gets a registry of its own, and delegation works on it", async () => {
  const custom = forTest(await startChain({ id: 987_654_321_987 }));
  const project = projectForTest(custom, {
    chain: {
      id: 987_654_321_987,
      name: "Tundra",
      coin: "ICE",
      rpcUrl: custom.url,
      explorerUrl: "https://explorer.example",
    },
    delegation: { registry: "new" },
  });
  expect((await project.json("deploy", OWNER, { RPC_URL: undefined })).transactions).toHaveLength(6);
  await project.json(`delegate grant --to ${HOT.address}`, VAULT);
  const { stdout, stderr } = await project.run(`claim --stage Allowlist --for ${VAULT.address} --yes`, HOT);
  expect(stderr).toContain("pays 0.03 ICE");
  expect(stdout).toContain("https://explorer.example/tx/0x");
  expect((await project.json("deploy")).transactions).toEqual([]);

  // An RPC that has pruned the deploy's block and receipt is no sign of a reset.
  const isOld = ({ method, params }) =>
    method === "eth_getTransactionReceipt" || (method === "eth_getBlockByNumber" && params[0] !== "latest");
  const pruned = forTest(
    await proxyRpc(custom.url, (call) =>
      isOld(call) ? { body: { jsonrpc: "2.0", id: call.id, result: null } } : undefined,
    ),
  );
  expect((await project.json("status", null, { RPC_URL: pruned.url })).drift).toEqual([]);
});

test("for a Safe, owner commands write a batch that the Safe can execute", async () => {
  const safe = await deploySafe(chain, STRANGER.address);
  const project = projectForTest(chain, { owner: safe.address });
  await project.json("deploy");
  project.write({ "list.csv": listOf([STRANGER.address, 2]) });

  const files = [];
  for (const command of ["deploy", "pause", "unpause"]) {
    const { transactions, safeBatch } = await project.json(command, null);
    const batch = JSON.parse(project.readFile(safeBatch));
    expect(transactions).toEqual([]);
    expect(batch).toMatchObject({
      version: "1.0",
      chainId: "31337",
      meta: { createdFromSafeAddress: safe.address },
    });
    for (const call of batch.transactions) await safe.execute({ ...call, value: BigInt(call.value) });
    expect((await project.drop()).paused).toBe(command === "pause");
    files.push(safeBatch);
  }
  expect(new Set(files).size).toBe(3);
  expect((await project.json("claim --stage Allowlist", STRANGER)).claims[0].quantity).toBe("2");
});
