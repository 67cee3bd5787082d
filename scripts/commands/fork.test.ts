import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { createWalletClient, http, toHex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { expect, test } from "vitest";
import { artifact } from "../../e2e/support/artifact.ts";
import { HOT, madeUpAddress, OWNER, startChain, testChainOn, VAULT } from "../../e2e/support/chain.ts";
import { coldmint, scratchFolder, startColdmint, startDev } from "../../e2e/support/command.ts";
import { LIST_STAGE, listOf, PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { deploySafe } from "../../e2e/support/safe.ts";
import { proxyRpc, rpcError } from "../../e2e/support/servers.ts";
import { chainForFile, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { heroId, startGame } from "../../e2e/support/world.ts";
import { anvilAccount } from "../../sdk/chain/anvilAccounts.ts";
import { connect } from "../../sdk/chain/connect.ts";
import { callDevNode } from "../../sdk/chain/devNode.ts";
import { deployDrop } from "../../sdk/node/deployDrop.ts";
import { startForkGateway } from "../../sdk/node/local/forkGateway.ts";
import { Chains } from "../../sdk/signup/Chains.ts";

const REAL_ID = 777_001;
const KEY = "s3cr3t-key";
/** It plays the real chain. */
const real = chainForFile({ id: REAL_ID });
const ON_REAL = { chain: { id: REAL_ID, name: "Realnet" }, delegation: { registry: "new" } } as const;
const DEMO_HOT = { address: anvilAccount(1).address, key: toHex(anvilAccount(1).getHdKey().privateKey) };

const forkByHand = async (id = REAL_ID) =>
  forTest(await startChain({ id, args: ["--fork-url", real.url, "--no-storage-caching"] }));

const devOnFork = async (cwd: string, url = real.url) =>
  forTest(await startDev(["--no-indexer", "--no-relay", "--fork-url", url], { cwd }));

/** Every file under a folder, with its text. */
function filesUnder(folder: string): Record<string, string> {
  const entries = readdirSync(folder, { recursive: true, withFileTypes: true });
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(paths.map((path) => [path, readFileSync(path, "utf8")]));
}

test("dev --fork-url lets a real holder claim, for the real currency, and keeps the URL's key to itself", async () => {
  const [gate, coin] = [await real.deploy("MovableArt"), await real.deploy("MovableCoin")];
  const holder = madeUpAddress("holder");
  await gate.write(OWNER.address, "move", [holder, 3n]);
  const project = projectForTest(real, {
    ...ON_REAL,
    currency: coin.address,
    stages: [{ name: "Holders", kind: "gated", collection: gate.address, price: "1.5" }],
  });
  const provider = forTest(await proxyRpc(real.url));
  const block = await real.client.getBlockNumber();
  const dev = await devOnFork(project.path, `${provider.url}/v2/${KEY}`);
  expect(dev.fork).toEqual({ chainId: REAL_ID, block: String(block) });

  await project.json(`claim --stage Holders --for ${holder} --token-ids 3`, DEMO_HOT, {
    RPC_URL: dev.rpcUrl,
  });
  const fork = await testChainOn({ url: dev.rpcUrl, stop: dev.stop }, 31337);
  expect(await fork.client.getChainId()).toBe(31337);
  expect(await fork.at(dev.address, artifact("MovableArt").abi).read("ownerOf", [1n])).toBe(holder);
  expect(await fork.at(coin.address, artifact("MovableCoin").abi).read("balanceOf", [dev.address])).toBe(
    1500n,
  );
  expect(await fork.client.getCode(gate)).toBe(await real.client.getCode(gate));

  const manifest = await (await fetch(`${dev.url}/drop.json`)).text();
  const shown = [
    manifest,
    dev.output,
    await callDevNode(fork.client, "anvil_nodeInfo"),
    filesUnder(project.path),
  ];
  expect(JSON.stringify(shown)).not.toContain(KEY);
  expect(await real.client.getBlockNumber()).toBe(block);
  await dev.stop();
  expect(readdirSync(project.path)).not.toContain("deployments");
  expect(readdirSync(join(project.path, ".coldmint/forks"))).toEqual([".gitignore"]);
});

test("dev --fork-url applies the pending changes to the live drop as its Safe, on the fork alone", async () => {
  const { address: owner } = await deploySafe(real, OWNER.address);
  const project = projectForTest(real, { ...ON_REAL, owner });
  const { address } = await project.deploy();
  await project.json("claim --stage Allowlist --quantity 1", VAULT);
  await project.contract().write(owner, "setPaused", [true]);
  const before = filesUnder(join(project.path, "deployments"));
  project.write({ "list.csv": listOf([VAULT.address, 5]) });
  project.configure({ stages: [LIST_STAGE, { ...PUBLIC_STAGE, price: "0.5" }] });

  const dev = await devOnFork(project.path);
  expect([dev.address, dev.output.stderr]).toEqual([address, expect.stringContaining("with these changes")]);
  const onFork = { RPC_URL: dev.rpcUrl };
  const { claims } = await project.json(`claim --stage Allowlist --for ${VAULT.address}`, DEMO_HOT, onFork);
  expect(claims).toMatchObject([{ quantity: "4" }]);
  expect((await project.json("deploy", OWNER, onFork)).transactions).toEqual([]);

  expect(await project.drop()).toMatchObject({ paused: true, totalDelivered: 1n });
  expect((await project.json("deploy --dry-run")).plan).toHaveLength(2);
  expect(filesUnder(join(project.path, "deployments"))).toEqual(before);
});

test("dev --fork-url funds an airdrop with the real token @long", async () => {
  const coin = await real.deploy("MovableCoin");
  const project = projectForTest(real, {
    ...ON_REAL,
    token: { standard: "erc20", address: coin.address },
    stages: [{ name: "Airdrop", kind: "allowlist", list: "list.csv" }],
  });
  const dev = await devOnFork(project.path);
  const { address } = dev.wallets.at(-1);
  const { claims } = await project.json(`claim --stage Airdrop --for ${address}`, DEMO_HOT, {
    RPC_URL: dev.rpcUrl,
  });
  expect(claims).toHaveLength(1);
  expect(dev.output.stderr).toContain("The drop was given 6 C on the fork.");
});

test("dev --fork-url finds a hero of a real World, and lets the drop mint there @long", async () => {
  const game = await startGame(real);
  await game.heroes.mint(VAULT.address, heroId("a"));
  const cloaks = await game.addToken("mud-erc721", "cloaks");
  const project = projectForTest(real, {
    ...ON_REAL,
    token: { ...cloaks.config, maxSupply: 10, firstId: 7 },
    stages: [{ name: "Heroes", kind: "gated", collection: game.heroes.address }],
  });
  const { rpcUrl } = await devOnFork(project.path);
  const claim = `claim --stage Heroes --for ${VAULT.address} --token-ids ${heroId("a")}`;
  expect((await project.json(claim, DEMO_HOT, { RPC_URL: rpcUrl })).claims).toHaveLength(1);
  expect(await cloaks.read("balanceOf", [VAULT.address])).toBe(0n);
});

test.each([
  ["a registry that the real chain lacks", { delegation: {} }, [], "no code at the registry's address"],
  ["another chain's RPC", { chain: "sepolia" }, [], "The config is for Sepolia"],
  ["a time in the past", {}, ["--time", "2001-01-01T00:00:00Z"], "clock cannot go back"],
])("dev --fork-url refuses %s", async (_, changes, flags, message) => {
  const { path: cwd } = projectForTest(real, { ...ON_REAL, ...changes });
  await expect(startDev(["--fork-url", real.url, ...flags], { cwd })).rejects.toThrow(message);
});

test("the gateway to the real chain passes only reads, and hides the key in the RPC's errors", async () => {
  const provider = forTest(
    await proxyRpc(real.url, (call) =>
      call.method === "eth_getCode" ? rpcError(call, -32000, `The key ${KEY} has expired.`) : undefined,
    ),
  );
  const client = await connect(forTest(await startForkGateway(`${provider.url}/?key=${KEY}`)).url);
  await expect(callDevNode(client, "eth_getCode")).rejects.toThrow("The key <hidden> has expired.");
  for (const method of ["eth_sendRawTransaction", "anvil_mine"])
    await expect(callDevNode(client, method)).rejects.toThrow("only reads");
  expect(provider.calls.map(({ method }) => method)).toEqual(["eth_chainId", "eth_getCode"]);
});

test("on a fork with the real chain's id, a first deploy signs nothing and records nothing real", async () => {
  const project = projectForTest(real, ON_REAL);
  const rpc = forTest(await proxyRpc((await forkByHand()).url));
  const onFork = { RPC_URL: rpc.url };
  const { address } = await project.json("deploy", OWNER, onFork);
  await project.json("claim --stage Public", HOT, onFork);
  expect(await project.json("status", null, onFork)).toMatchObject({ address, totalDelivered: "1" });

  project.configure({ token: { ...TOKEN, maxSupply: 50 } });
  const client = createWalletClient({ account: privateKeyToAccount(OWNER.key), transport: http(rpc.url) });
  expect(await deployDrop(client, { config: project.path })).toMatchObject({ outcome: "changed", address });

  expect((await project.json(`adopt ${address}`, null, onFork)).files.record).toContain(".coldmint/forks/");
  const { path: cwd } = forTest(scratchFolder());
  expect((await coldmint(["adopt", address], { cwd, env: onFork })).stderr).toContain("This RPC is a fork");
  expect(readdirSync(cwd)).toEqual([]);

  expect(rpc.calls.map(({ method }) => method)).not.toContain("eth_sendRawTransaction");
  expect(existsSync(join(project.path, "deployments"))).toBe(false);
  for (const command of [
    `pass create --to ${HOT.address} --max 1 --expires 1d`,
    `claim --stage Public --relay ${rpc.url} --yes`,
    "site --out site",
  ])
    expect((await project.run(command, VAULT, onFork)).stderr).toContain("a fork with the real chain's id");
  const relay = await startColdmint(["relay", "--budget", "1", "--port", "0"], project.options(HOT, onFork))
    .done;
  expect(relay.stderr).toContain("what the relay signs would be valid on the real chain");
});

test("a fork by hand inherits the live drop, unless it is from before the deploy", async () => {
  const project = projectForTest(real, ON_REAL);
  const earlier = await forkByHand();
  const { address } = await project.deploy();
  const before = filesUnder(join(project.path, "deployments"));
  project.write({ "list.csv": listOf([VAULT.address, 5]) });

  for (const { url } of [await forkByHand(), await forkByHand(31337)]) {
    const deployed = await project.json("deploy", OWNER, { RPC_URL: url });
    expect(deployed).toMatchObject({ address, transactions: { length: 1 } });
  }
  const { stderr } = await coldmint(["status", "--rpc-url", earlier.url], { cwd: project.path });
  expect(stderr).toContain("is not deployed");
  expect(filesUnder(join(project.path, "deployments"))).toEqual(before);
});

test("a real sign-up is neither served nor drawn with a fork's RPC", async () => {
  const [sameId, ownId] = [await forkByHand(), await forkByHand(31337)];
  await expect(Chains.open({ rpcUrl: sameId.url })).rejects.toThrow("a fork with the real chain's id");
  for (const options of [{ rpcUrl: ownId.url, chainRpcUrl: [real.url] }, { chainRpcUrl: [sameId.url] }])
    await expect((await Chains.open(options)).forDraw(REAL_ID)).rejects.toThrow("cannot be rehearsed");
  expect((await (await Chains.open({ rpcUrl: real.url })).forDraw(REAL_ID)).chain.id).toBe(REAL_ID);
});

test("one lost reply does not make a fork pass for the real chain", async () => {
  let isLost = true;
  const rpc = forTest(
    await proxyRpc((await forkByHand()).url, ({ method }) => {
      if (method !== "hardhat_metadata" || !isLost) return undefined;
      isLost = false;
      return { status: 502, body: "" };
    }),
  );
  expect((await connect(rpc.url)).fork).toMatchObject({ chainId: REAL_ID });
  expect((await connect(real.url)).fork).toBeUndefined();
});
