import { parseEther } from "viem";
import { beforeAll, expect, test } from "vitest";
import { filesIn } from "../sdk/allowlist/builtList.ts";
import { openAllowlist } from "../sdk/allowlist/openAllowlist.ts";
import { findVaults, getEligibility, prepareClaim, sendClaims } from "../sdk/index.ts";
import { disk } from "../sdk/node/disk/disk.ts";
import { sendAs } from "../sdk/node/local/sendAs.ts";
import { admitCall, admitData } from "../sdk/world/countedCall.ts";
import { puppetAbi, resourceId } from "../sdk/world/tables.ts";
import { HOT, OTHER_VAULT, OWNER, STRANGER, VAULT, walletNamed } from "./support/chain.ts";
import { LIST_STAGE, signerOn, TOKEN } from "./support/project.ts";
import { deploySafe } from "./support/safe.ts";
import { chainForFile, emptyFolderForTest, projectForTest } from "./support/vitestChain.ts";
import { GAME, heroId, startGame } from "./support/world.ts";

const chain = chainForFile();
const FREE = { name: "Free", kind: "public", quota: 5 };
const [HERO, OTHER_HERO] = [heroId("a"), heroId("b")];
let game: Awaited<ReturnType<typeof startGame>>;
let gate: object;

beforeAll(async () => {
  game = await startGame(chain);
  await game.heroes.mint(VAULT.address, HERO);
  await game.heroes.mint(OTHER_VAULT.address, OTHER_HERO);
  gate = { name: "Heroes", kind: "gated", collection: game.heroes.address, price: "0.01" };
});

async function newHotWallet(name) {
  const wallet = walletNamed(name);
  await chain.fund(wallet.address);
  return wallet;
}

test("a World's ERC-721 is known by its behaviour, and its ERC-20 is not taken for one", async () => {
  const project = projectForTest(chain, { stages: [gate] });
  expect(await project.json(`snapshot ${game.heroes.address} --out holders.csv`)).toMatchObject({
    standard: "erc721",
    holders: 2,
  });
  const gold = await game.addToken("mud-erc20", "nogate");
  project.configure({ stages: [{ ...gate, collection: gold.address }] });
  await expect(project.deploy()).rejects.toThrow("is not an ERC-721");
});

test("from a hero to a claim by the hot wallet, on a count that is spent", async () => {
  const cloaks = await game.addToken("mud-erc721", "cloaks");
  const project = projectForTest(chain, {
    token: { ...cloaks.config, maxSupply: 10, firstId: 7 },
    stages: [gate, LIST_STAGE],
    delegation: { world: game.address },
  });
  const deployed = await project.run("deploy --yes");
  expect(deployed.stdout).toContain(`${GAME.address} owns its namespace, and grants it with`);
  const claim = (stage) => project.run(`claim --stage ${stage} --for ${VAULT.address} --yes`, HOT);
  expect((await project.run(`claim --stage Heroes --token-ids ${HERO} --yes`, VAULT)).stderr).toContain(
    "has not given the drop the right to mint",
  );
  const { checks } = JSON.parse((await project.run("doctor --json")).stdout);
  expect(checks.filter(({ name }) => /minting|code|config/.test(name)).map(({ status }) => status)).toEqual([
    "pass",
    "pass",
    "warn",
    "fail",
  ]);

  const genuine = await chain.client.getCode(project.record().drop);
  await chain.client.setCode({ address: project.record().drop.address, bytecode: `${genuine}00` });
  expect((await project.run("deploy --yes", GAME)).stdout).toContain(
    "It is not granted, since the drop could misuse it",
  );
  await chain.client.setCode({ address: project.record().drop.address, bytecode: genuine });
  expect(await project.json("deploy", GAME)).toMatchObject({
    mintRight: { state: "granted", mintsLeft: "10" },
  });
  await cloaks.mint(STRANGER.address, 7n);
  expect((await claim("Heroes")).stderr).toContain("has not delegated gate token");
  await project.json(`delegate grant --world --to ${HOT.address}`, VAULT);
  expect((await project.run(`delegate list ${HOT.address}`)).stdout).toContain(
    `from ${VAULT.address}: system-bound, with 1 claim left`,
  );
  expect((await claim("Heroes")).stdout).toContain(`1 token (#8) went to ${VAULT.address}`);
  expect((await claim("Allowlist")).stderr).toContain("has not delegated this drop");

  expect(await project.json("status")).toMatchObject({
    standard: "mud-erc721",
    mintRight: { state: "granted", mintsLeft: "9" },
    proceeds: { held: String(parseEther("0.01")) },
    drift: [],
  });
  expect(await project.json("audit")).toMatchObject({ ok: true, code: { status: "released" }, claims: 1 });
});

test("the namespace's owner deploys and grants in one run, and tops up a right that is used up", async () => {
  const gold = await game.addToken("mud-erc20", "gold");
  const project = projectForTest(chain, {
    token: { ...gold.config, maxSupply: 100 },
    stages: [FREE],
    contract: "standalone",
  });
  const { address, mintRight } = await project.json("deploy", GAME);
  expect(mintRight.state).toBe("granted");
  await game.delegate(
    GAME.address,
    address,
    "systembound",
    await chain.at(gold.address, puppetAbi).read("systemId"),
    1n,
  );
  expect((await project.run("status")).stdout).toContain(
    "ends after 1 claim, and 100 GOLD can still be claimed",
  );

  await project.json("claim --stage Free --quantity 2.5", HOT);
  expect(await gold.read("balanceOf", [HOT.address])).toBe(parseEther("2.5"));
  expect((await project.run("claim --stage Free --yes", HOT)).stderr).toContain("or it is used up");
  expect(await project.json("deploy --dry-run", GAME)).toMatchObject({
    transactions: [],
    mintRight: { state: "missing" },
  });
  expect((await project.json("deploy", GAME)).transactions).toHaveLength(1);
  await project.json("claim --stage Free", HOT);
});

test("a Safe that owns the namespace gets a batch", async () => {
  const [rings, safe] = [await game.addToken("mud-erc721", "rings"), await deploySafe(chain, OWNER.address)];
  await rings.handTo(safe.address);
  const project = projectForTest(chain, {
    token: { ...rings.config, maxSupply: 3, firstId: 0 },
    stages: [FREE],
  });
  const { safeBatch } = await project.json("deploy");
  for (const { to, data } of JSON.parse(project.readFile(safeBatch)).transactions)
    await safe.execute({ to, data, value: 0n });
  expect((await project.json("claim --stage Free --quantity 3", HOT)).claims[0].tokenIds).toEqual([
    "0",
    "1",
    "2",
  ]);
});

test("the library finds each kind of delegation, and claims for all", async () => {
  const hot = await newHotWallet("player");
  const project = projectForTest(chain, { delegation: { world: game.address, v1: true } });
  const drop = await project.deploy();
  const signer = signerOn(chain, hot);
  const list = await openAllowlist(
    filesIn({ storage: disk, folder: `${project.path}/deployments/lists/${drop.stages[0].root}` }),
  );
  await game.delegate(
    VAULT.address,
    hot.address,
    "callbound",
    drop.world.systemId,
    admitData(drop, hot.address),
    1n,
  );
  await game.delegate(OTHER_VAULT.address, hot.address, "timebound", BigInt(drop.time + 9999));
  await game.delegate(HOT.address, hot.address, "unlimited");
  await game.delegate(STRANGER.address, hot.address, "timebound", 1n);

  const findAll = async () =>
    (await findVaults(signer, { drop, delegate: hot.address })).map(({ address }) => address);
  const vaults = await findAll();
  expect(vaults).toEqual([VAULT.address, OTHER_VAULT.address, HOT.address]);
  const rows = await getEligibility(signer, { drop, stage: 0, caller: hot.address, vaults, list });
  const { claims } = await sendClaims(signer, { drop, claims: rows.map((row) => prepareClaim(drop, row)) });
  expect(claims.map(({ caller, recipient, quantity }) => [caller, recipient, quantity])).toEqual([
    [hot.address, OTHER_VAULT.address, 2n],
    [hot.address, HOT.address, 1n],
    [drop.world.system, VAULT.address, 3n],
  ]);

  const grant = await project.run(`delegate grant --world --to ${hot.address} --yes`, HOT);
  expect(grant.stderr).toContain("unlimited: it can move the vault's tokens");
  await project.json(`delegate revoke --world --to ${hot.address}`, HOT);
  expect(await findAll()).toEqual([OTHER_VAULT.address]);

  await game.delegate(
    HOT.address,
    hot.address,
    "systembound",
    resourceId("sy", "heroes", "ERC721System"),
    1n,
  );
  await project.json(`delegate revoke --world --to ${hot.address}`, HOT);
  expect((await project.run(`delegate grant --world --to ${hot.address} --yes`, HOT)).stderr).toContain(
    "would also bring back",
  );
});

test("a count pays in a currency, is not lost when the claim is interrupted, and serves one stage", async () => {
  const [hot, currency] = [await newHotWallet("payer"), await chain.deploy("PracticeToken")];
  const stages = [gate, { ...gate, name: "Again" }];
  const project = projectForTest(chain, {
    stages,
    currency: currency.address,
    delegation: { world: game.address },
  });
  const drop = await project.deploy();
  await currency.write(hot.address, "mint", [hot.address, parseEther("1")]);
  await game.delegate(VAULT.address, hot.address, "systembound", drop.world.systemId, 1n);
  await sendAs(chain.client, hot.address, admitCall(drop, VAULT.address, hot.address));

  const question = { drop, caller: hot.address, vaults: [VAULT.address], tokenIds: [HERO] };
  const rows = await Promise.all([0, 1].map((stage) => getEligibility(chain.client, { ...question, stage })));
  const claims = rows.flat().map((row) => prepareClaim(drop, row));
  await expect(sendClaims(signerOn(chain, hot), { drop, claims })).rejects.toThrow("has too few left");
  await sendClaims(signerOn(chain, hot), { drop, claims: claims.slice(1) });
  expect(await currency.read("balanceOf", [drop.address])).toBe(parseEther("0.01"));
});

test("deploy names what is wrong with a World, before it sends anything", async () => {
  const token = { ...game.heroes.config, maxSupply: 1, firstId: 1 };
  for (const [changes, message] of [
    [{ token: { ...token, world: game.heroes.address } }, "token.world: there is no MUD World at"],
    [{ token: { ...token, namespace: "heros" } }, 'has no mud-erc721 token in "heros"'],
    [
      { token: { ...token, standard: "mud-erc20", firstId: undefined } },
      'Set token.standard to "mud-erc721"',
    ],
    [{ token: { ...token, namespace: "fifteen letters" } }, "must fit in 14 bytes"],
    [{ token, stages: [gate] }, "is the token that this drop mints"],
    [{ token, royalty: { percent: 5 } }, "royalty has no use"],
    [{ token: TOKEN, delegation: { world: STRANGER.address } }, "delegation.world: there is no MUD World at"],
  ])
    await expect(projectForTest(chain, { stages: [FREE], ...changes }).deploy()).rejects.toThrow(message);
});

test("an erc20 drop that may not mint says so in deploy, status and a claim", async () => {
  const { address } = await chain.deploy("UnmintableToken");
  const project = projectForTest(chain, {
    token: { standard: "erc20", address, mint: true },
    stages: [FREE],
  });
  for (const command of ["deploy --yes", "status"])
    expect((await project.run(command)).stdout).toContain("SHUT refuses a mint by the drop. Give");
  expect((await project.run("claim --stage Free --yes", HOT)).stderr).toContain(
    "SHUT refuses a mint by the drop",
  );
});

test("adopt finds a drop's World, namespace and first id", async () => {
  const masks = await game.addToken("mud-erc721", "masks");
  const token = { ...masks.config, maxSupply: 10, firstId: 7 };
  const project = projectForTest(chain, { token, stages: [FREE], delegation: { world: game.address } });
  const { address } = await project.json("deploy", GAME);
  await project.json("claim --stage Free --quantity 2", HOT);

  const folder = emptyFolderForTest(chain);
  expect(await folder.json(`adopt ${address}`, null)).toMatchObject({ drift: [] });
  const { drop, worldRegistry } = project.record();
  const { source, constructorArguments } = worldRegistry;
  expect(folder.record()).toMatchObject({ drop, worldRegistry: { source, constructorArguments } });
  expect((await folder.json("deploy", GAME)).transactions).toEqual([]);

  const coins = await game.addToken("mud-erc20", "coins");
  const airdrop = projectForTest(chain, { token: { ...coins.config, maxSupply: "10.5" }, stages: [FREE] });
  const another = emptyFolderForTest(chain);
  expect(await another.json(`adopt ${(await airdrop.deploy()).address}`, null)).toMatchObject({ drift: [] });
  expect(another.record()).toEqual(airdrop.record());
});
