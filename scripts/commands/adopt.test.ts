import { cpSync, readdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { createWalletClient, http, keccak256, parseEther, zeroAddress, zeroHash } from "viem";
import { expect, test } from "vitest";
import { withLogLimit, withPrunedHistory } from "../../e2e/support/awkwardNodes.ts";
import { HOT, madeUpAddress, OWNER, STRANGER, startChain, VAULT } from "../../e2e/support/chain.ts";
import { startHost } from "../../e2e/support/hosts.ts";
import { LIST, LIST_STAGE, listOf, PUBLIC_STAGE, signerOn, TOKEN } from "../../e2e/support/project.ts";
import { serve } from "../../e2e/support/servers.ts";
import { chainForFile, emptyFolderForTest, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { adoptDrop } from "../../sdk/adopt/adoptDrop.ts";
import { connect } from "../../sdk/chain/connect.ts";
import { USUAL_DEPLOYER } from "../../sdk/creation/sharedCode.ts";
import { installRegistry } from "../../sdk/delegation/installRegistry.ts";
import { canonicalRegistry, encodeRights } from "../../sdk/delegation/registry.ts";
import { deployDrop } from "../../sdk/node.ts";
import { silent } from "../../sdk/reporter.ts";
import { UNLIMITED_SUPPLY } from "../../sdk/stages/liveStages.ts";
import { listTree } from "../../sdk/storage/files.ts";
import { memoryStorage } from "../../sdk/storage/memoryStorage.ts";

const chain = chainForFile();
const TEMPLATE = { "template/index.html": "<head></head>" };
const SITE = "site --out site --template template";

/** A drop that is deployed, and whose site is published. */
async function launch(changes = {}, files = {}, on = chain) {
  const project = projectForTest(on, changes, { ...TEMPLATE, ...files });
  const host = forTest(await startHost(join(project.path, "site")));
  project.configure({ site: { ...changes.site, url: host.url } });
  const { address } = await project.deploy();
  await project.json(SITE);
  return { project, address, host, adopt: `adopt ${address} --site ${host.url}` };
}

/** Every file under a folder, by its path. */
function filesOf({ path }, folder = ".") {
  const entries = readdirSync(join(path, folder), { recursive: true, withFileTypes: true });
  const files = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name));
  return Object.fromEntries(files.map((file) => [file.slice(path.length), keccak256(readFileSync(file))]));
}

function lose({ path }, ...names) {
  for (const name of names) rmSync(join(path, name), { recursive: true });
}

/** The record of `adopt` is that of `deploy`, the config that it writes asks for no change, and the files are the same. */
async function expectSameProject({ project, adopt }, on = chain) {
  const folder = emptyFolderForTest(on);
  expect(await folder.json(adopt, null)).toMatchObject({ drift: [], missingLists: [] });
  expect(await folder.json("deploy")).toMatchObject({ transactions: [], plan: [] });
  const [adopted, original] = [folder.record(), project.record()];
  const helpers = ["registry", "deployer"].filter((name) => original[name]);
  const withoutCreation = ({ address, source, constructorArguments }) =>
    expect.objectContaining({ address, source, constructorArguments });
  expect(adopted).toEqual({
    ...original,
    // Which version read a list that is no longer live cannot be known.
    lists: original.lists.map(({ stage, root }) => expect.objectContaining({ stage, root })),
    ...Object.fromEntries(helpers.map((name) => [name, withoutCreation(original[name])])),
  });
  for (const part of ["deployments/lists", "deployments/sources"].slice(original.lists.length ? 0 : 1))
    expect(filesOf(folder, part)).toEqual(filesOf(project, part));
  return folder;
}

test("an empty folder gets the record, lists and config of a drop with every kind of stage, and then runs it", async () => {
  const [gate, currency] = [await chain.deploy("PracticeCollection"), await chain.deploy("PracticeToken")];
  const [start, end] = ["2025-01-01T00:00:07Z", "2100-01-01T00:00:00Z"];
  const reveal = { placeholderURI: "ipfs://hidden.json", provenanceHash: keccak256("0x01"), shuffle: true };
  const vesting = { start, end, cliff: "2026-01-01T00:00:00Z", atStart: 12.5, steps: 4 };
  const auction = {
    startPrice: "1",
    endPrice: "0",
    start,
    floorAt: end,
    quota: 2,
    maxSupply: 9,
    rebate: true,
  };
  const launched = await launch(
    {
      token: {
        ...TOKEN,
        reserve: 5,
        reveal,
        burnable: true,
        uriSuffix: ".json",
        contractURI: "ipfs://about",
      },
      stages: [
        { name: "../Friends, 日本", kind: "allowlist", list: "priced.csv", delegationContract: gate.address },
        { ...LIST_STAGE, locked: true, vesting, end: "2101-01-01T00:00:00Z", claimBy: "anyone" },
        {
          name: "Holders",
          kind: "gated",
          collection: gate.address,
          perToken: 2,
          price: "0.5",
          deliverTo: "anyone",
        },
        { name: "Burn", kind: "burn", collection: gate.address, burn: 2, perBurn: 3, price: "0.1" },
        { name: "Auction", kind: "auction", ...auction, list: "list.csv" },
        { ...PUBLIC_STAGE, start, end, maxSupply: 20 },
      ],
      currency: currency.address,
      payout: [
        { address: VAULT.address, percent: 33.33 },
        { address: HOT.address, percent: 66.67 },
      ],
      royalty: { percent: 2.5 },
      delegation: { rights: "", registry: "new", v1: true },
      site: { title: "Mint", image: "cover.png", accent: "#123456", links: { Chat: "https://chat.example" } },
    },
    {
      "priced.csv": `address,quota,price\n${HOT.address},unlimited,1.125\n${VAULT.address},1,100\n${OWNER.address},1000,0`,
      "cover.png": "a picture",
    },
  );
  const { project } = launched;
  await project.json("reserve --quantity 2");
  const folder = await expectSameProject(launched);
  expect(readdirSync(join(folder.path, "lists"))).toEqual([
    "stage-0-friends.csv",
    "stage-1-allowlist.csv",
    "stage-4-auction.csv",
  ]);
  // The owner is the default receiver, and a config that named them would not follow a change of owner.
  const adopted = JSON.parse(folder.readFile("coldmint.config.json"));
  expect(adopted.royalty).toEqual({ percent: 2.5 });

  folder.write(TEMPLATE);
  await folder.json(SITE);
  expect(filesOf(folder, "site")).toEqual(filesOf(project, "site"));
  await folder.json("reserve --quantity 3");
  await folder.json("pause");
  expect(await folder.json("status")).toMatchObject({ paused: true, totalDelivered: "5", drift: [] });
  expect(await folder.json("audit")).toMatchObject({ ok: true });
});

test.each([
  ["erc1155", "standalone"],
  ["erc721-mirror", "clone"],
  ["erc20", "standalone"],
])("an %s drop, as %s, is adopted exactly", async (standard, contract) => {
  const other = { erc1155: "PracticeEditions", erc20: "PracticeToken" }[standard] ?? "PracticeCollection";
  const { address } = await chain.deploy(other);
  const collection = { ...TOKEN, standard, maxSupply: undefined };
  const changes = {
    erc1155: {
      token: { ...collection, reserve: 3 },
      stages: [
        { ...LIST_STAGE, tokenId: 0 },
        {
          name: "Burn",
          kind: "burn",
          collection: address,
          burn: 1,
          burnTokenId: 0,
          tokenId: String(2n ** 200n),
        },
      ],
    },
    "erc721-mirror": {
      token: { ...collection, transferValidator: address },
      stages: [{ name: "Holders", kind: "gated", collection: address }],
    },
    erc20: {
      token: { standard, address, maxSupply: "1000.5", reclaimAfter: "2099-01-01T00:00:00Z" },
      stages: [
        { name: "Airdrop", kind: "allowlist", list: "list.csv", share: 100, locked: true, partial: false },
      ],
    },
  }[standard];
  await expectSameProject(await launch({ ...changes, contract }));
});

test("adopting into memory writes the same files as the command", async () => {
  const { address, host, adopt } = await launch({ site: { image: "art.png" } }, { "art.png": "picture" });
  const folder = emptyFolderForTest(chain);
  await folder.json(adopt, null);

  const project = { storage: memoryStorage(), folder: "/" };
  const { drift } = await adoptDrop(await connect(chain.url), { address, site: host.url, project }, silent);
  const files = {};
  for (const path of await listTree(project)) files[`/${path}`] = keccak256(await project.storage.read(path));
  expect(drift).toEqual([]);
  expect(Object.keys(files)).toEqual(expect.arrayContaining(["/coldmint.config.json", "/artwork.png"]));
  expect(files).toEqual(filesOf(folder));
});

test("a drop on a chain without the usual deployer is adopted exactly", async () => {
  const own = forTest(await startChain());
  await own.client.setCode({ address: USUAL_DEPLOYER, bytecode: "0x" });
  const folder = await expectSameProject(await launch({}, {}, own), own);
  expect(folder.record().deployer).toBeDefined();
});

test("a wallet's drop on a chain that only its site describes is adopted with no RPC given", async () => {
  const own = forTest(await startChain({ id: 987654321987 }));
  const named = { id: 987654321987, name: "Moon", coin: "MOON", rpcUrl: own.url };
  const project = projectForTest(own, { chain: named, delegation: { registry: "new" } }, TEMPLATE);
  await own.client.impersonateAccount(OWNER);
  const wallet = createWalletClient({
    account: OWNER.address,
    transport: http(own.url),
    pollingInterval: 20,
  });
  const { address } = await deployDrop(wallet, { config: project.path, skipMetadataCheck: true });
  await project.json(SITE);
  const host = forTest(await startHost(join(project.path, "site")));

  const folder = emptyFolderForTest(own);
  await folder.json(`adopt ${address} --site ${host.url}`, null, { RPC_URL: undefined });
  expect(folder.record().drop).toEqual(project.record().drop);
  expect(JSON.parse(folder.readFile("coldmint.config.json")).chain).toEqual(named);
  expect((await folder.json("deploy", OWNER, { RPC_URL: undefined })).transactions).toEqual([]);
});

test("a record with an unfinished deploy is completed for that drop, and kept from any other", async () => {
  const [{ project, adopt }, other] = [await launch(), await launch()];
  const { drop, ...rest } = project.record();
  const { nonce } = await chain.client.getTransaction({ hash: drop.transaction });
  const pending = {
    contract: "drop",
    from: OWNER.address,
    nonce,
    attempts: [{ ...drop, address: undefined }],
  };
  project.write({ "deployments/31337.json": JSON.stringify({ ...rest, pending }) });
  expect((await project.run(other.adopt, null)).stderr).toContain("may still be mined");
  await project.json(adopt, null);
  expect(project.record()).toEqual({ ...rest, drop });
});

test("a changed drop keeps its old lists, closed stages, reveal and offer of ownership", async () => {
  const token = { ...TOKEN, reveal: { placeholderURI: "ipfs://hidden.json" } };
  const { project, adopt } = await launch({ token });
  await project.json(`claim --stage Allowlist --quantity 1`, VAULT);
  await project.json("reveal");
  project.write({ "list.csv": listOf([STRANGER.address, 1]) });
  project.configure({ token: { ...token, maxSupply: 50 }, stages: [LIST_STAGE], owner: HOT.address });
  await project.deploy();
  await project.json(SITE);

  const folder = await expectSameProject({ project, adopt });
  expect(folder.record().lists).toHaveLength(2);
  expect(await folder.json("audit")).toMatchObject({ ok: true, claims: 1 });
});

test("without deployments/, pause and deploy name adopt, which needs only the project's own files", async () => {
  const { project, address, host } = await launch({ delegation: { registry: "new" } });
  const [record, config] = [project.record(), project.readFile("coldmint.config.json")];
  lose(project, "deployments");
  expect((await project.run("pause --yes")).stderr).toContain("`coldmint adopt <address>`");

  const block = await chain.client.getBlockNumber();
  const refused = await project.run("deploy --yes --skip-site-check");
  expect([refused.code, refused.stderr]).toEqual([
    1,
    expect.stringContaining(`\`coldmint adopt ${address}\``),
  ]);
  expect((await project.run("deploy --dry-run")).stderr).toContain("A real deploy would stop here");
  await expect(deployDrop(signerOn(chain, OWNER), { config: project.path })).rejects.toThrow(
    "already serves",
  );
  expect(await chain.client.getBlockNumber()).toBe(block);

  const second = emptyFolderForTest(chain);
  second.write({ "coldmint.config.json": config, "list.csv": LIST });
  expect((await second.json("deploy --allow-second-drop")).address).not.toBe(address);

  await host.stop();
  lose(project, "site");
  expect(await project.json(`adopt ${address}`, null)).toMatchObject({ drift: [], files: { lists: [] } });
  expect(project.record()).toMatchObject({ ...record, registry: { address: record.registry.address } });
  expect(project.readFile("coldmint.config.json")).toBe(config);
  expect((await project.json("deploy")).transactions).toEqual([]);
});

test("a refusal writes nothing: another drop's record, config or site, a changed list, or no drop", async () => {
  const [ours, theirs] = [await launch(), await launch({ token: { ...TOKEN, name: "Hats" } })];
  const twin = await launch();
  const folder = emptyFolderForTest(chain);
  async function expectRefusal(where, command, words) {
    const before = filesOf(where);
    expect(await where.run(command, null)).toMatchObject({ code: 1, stderr: expect.stringContaining(words) });
    expect(filesOf(where)).toEqual(before);
  }
  await expectRefusal(ours.project, twin.adopt, `is the record of another drop, ${ours.address}`);
  lose(twin.project, "deployments");
  await expectRefusal(twin.project, theirs.adopt, 'token.name is "Hats" on chain');
  await expectRefusal(folder, `adopt ${ours.address} --site ${theirs.host.url}`, "the site of another drop");
  await expectRefusal(folder, `adopt ${madeUpAddress(1)}`, "There is no drop at");
  await expectRefusal(
    folder,
    `adopt ${ours.project.record().drop.shared.at(-1).address}`,
    "is the shared code",
  );
  await expectRefusal(folder, `adopt ${ours.address}`, "--skip-missing-lists");

  folder.write({ "lists/stage-0-allowlist.csv": "mine" });
  await expectRefusal(folder, ours.adopt, "already exists");
  lose(folder, "lists");
  const shard = `site/lists/${ours.project.record().lists[0].root}/shards/0.json`;
  ours.project.write({ [shard]: ours.project.readFile(shard).replace(",3,", ",4,") });
  await expectRefusal(folder, ours.adopt, "its rows do not lead to the root");
});

test("a drop whose list is lost can be paused, keeps its stage, and gets the list from a later adopt", async () => {
  const { project, address } = await launch();
  const folder = emptyFolderForTest(chain);
  const { missingLists } = await folder.json(`adopt ${address} --skip-missing-lists`, null);
  expect(missingLists).toEqual([{ stage: "Allowlist", root: project.record().lists[0].root, isLive: true }]);
  expect((await folder.json("pause")).transactions).toHaveLength(1);
  expect(await folder.run("deploy --yes")).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("stages[0].list"),
  });

  cpSync(join(project.path, "site"), join(folder.path, "old site"), { recursive: true });
  expect(await folder.json(`adopt ${address}`, null)).toMatchObject({ missingLists: [], drift: [] });
});

test("an RPC with a limit on logs and no historical state gives the same record; one that pruned the drop still lets it be paused", async () => {
  const { project, address, adopt } = await launch({
    token: { ...TOKEN, reserve: 5 },
    contract: "standalone",
  });
  await project.json("reserve --quantity 2");
  const { drop } = project.record();
  await chain.client.mine({ blocks: 30 });

  const recent = forTest(await withPrunedHistory(chain, BigInt(drop.block)));
  const limited = forTest(await withLogLimit(recent, 10n));
  lose(project, "deployments");
  project.configure({ site: undefined });
  await project.json(`adopt ${address}`, null, { RPC_URL: limited.url });
  expect(project.record().drop).toEqual(drop);

  const env = { RPC_URL: forTest(await withPrunedHistory(chain, BigInt(drop.block) + 10n)).url };
  lose(project, "deployments");
  const { stdout, stderr } = await project.run(`adopt ${address}`, null, env);
  expect([stdout, stderr]).toEqual([
    expect.stringContaining("The chain matches the config."),
    expect.stringContaining("an RPC that keeps all logs"),
  ]);
  expect(project.record().drop).toMatchObject({ block: "0", transaction: zeroHash, fixed: drop.fixed });
  expect((await project.json("pause", OWNER, env)).transactions).toHaveLength(1);
  await project.json(adopt, null, env);
  expect(project.record().drop).toMatchObject({ block: drop.block, blockHash: drop.blockHash });

  await project.json(adopt, null);
  expect(project.record().drop).toEqual(drop);
  await project.json(adopt, null, env);
  expect(project.record().drop).toEqual(drop);
});

/** A contract that its author deploys by hand, with one public stage. */
async function deployByHand(name, ...moreArguments) {
  const registry = canonicalRegistry(31337);
  await installRegistry(chain.client, registry);
  const stage = { name: "Door", kind: 2, closed: false, deliverToAnyone: false, start: 0, end: 0 };
  const terms = {
    scope: zeroAddress,
    root: zeroHash,
    price: parseEther("0.02"),
    quota: 3n,
    maxSupply: 0n,
    tokenId: 0n,
  };
  const delegation = { registry, registryV1: zeroAddress, rights: encodeRights("mint") };
  const sale = { currency: zeroAddress, maxSupply: UNLIMITED_SUPPLY, reserve: 0n, payees: [] };
  const settings = { owner: OWNER.address, ...delegation, ...sale, stages: [{ ...stage, ...terms }] };
  return chain.deploy(name, [settings, ...moreArguments]);
}

test("an ERC721Drop that was deployed by hand is adopted, and is given no source that is not its own", async () => {
  const metadata = { baseURI: "ipfs://own/", uriSuffix: "", placeholderURI: "", contractURI: "" };
  const royalty = { royaltyReceiver: zeroAddress, royalty: 0n };
  const collection = { name: "Own", symbol: "OWN", metadata, provenanceHash: keccak256("0x01"), ...royalty };
  const { address } = await deployByHand("ERC721Drop", collection);
  const folder = emptyFolderForTest(chain);
  expect((await folder.run(`adopt ${address}`, null)).stderr).toContain("no source for the drop itself");
  expect(Object.keys(folder.record().drop)).not.toContain("source");
  expect((await folder.json("deploy")).transactions).toEqual([]);
  expect((await folder.json("pause")).transactions).toHaveLength(1);
});

test("a subclass of Drop gets a config, and its stages can then be changed", async () => {
  const tickets = await deployByHand("TicketDrop");
  const folder = emptyFolderForTest(chain);
  expect(await folder.json(`adopt ${tickets.address}`, null)).toMatchObject({ drift: [] });
  const config = JSON.parse(folder.readFile("coldmint.config.json"));
  expect(config.stages).toEqual([{ name: "Door", kind: "public", quota: 3, price: "0.02" }]);

  const changed = JSON.stringify({ ...config, stages: [...config.stages, LIST_STAGE] });
  folder.write({ "coldmint.config.json": changed, "list.csv": LIST });
  expect((await folder.json("deploy")).transactions).toHaveLength(1);
  await folder.json(`claim --stage Allowlist --quantity 2`, VAULT);
  expect(await tickets.read("tickets", [VAULT.address])).toBe(2n);
  expect(await folder.json("status")).toMatchObject({ standard: "custom", drift: [] });
  expect(await folder.json("audit")).toMatchObject({ ok: true, code: { status: "unknown" }, claims: 1 });
  const explorer = forTest(await serve(() => ({ status: 500, body: "Nothing should be submitted." })));
  expect((await folder.run(`verify --verifier-url ${explorer.url}`)).stderr).toContain(
    "a contract of your own",
  );

  lose(folder, "deployments");
  expect((await folder.run("deploy --yes")).stderr).toContain("Deploy your contract yourself");
});
