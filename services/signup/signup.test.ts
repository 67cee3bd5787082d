import { readFileSync } from "node:fs";
import { join } from "node:path";
import { encodeFunctionData, hashTypedData, parseEther, serializeErc6492Signature, zeroHash } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { expect, test } from "vitest";
import { artifact } from "../../e2e/support/artifact.ts";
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
import { until } from "../../e2e/support/command.ts";
import { DATABASES, databaseForTest } from "../../e2e/support/databases.ts";
import { proxyRpc, rpcError, serve } from "../../e2e/support/servers.ts";
import { startSignup } from "../../e2e/support/signup.ts";
import { solanaWallet, startSolana, TOKEN_2022 } from "../../e2e/support/solana.ts";
import { chainForFile, forTest } from "../../e2e/support/vitestChain.ts";
import { contractCall } from "../../sdk/chain/call.ts";
import { validateEarlyConfig } from "../../sdk/config/validateConfig.ts";
import { grantCall } from "../../sdk/delegation/calls.ts";
import { installRegistry } from "../../sdk/delegation/installRegistry.ts";
import { canonicalRegistry, encodeRights } from "../../sdk/delegation/registry.ts";
import { notaryAbi } from "../../sdk/generated/abis.ts";
import { disk } from "../../sdk/node/disk/disk.ts";
import { sendAs } from "../../sdk/node/local/sendAs.ts";
import { silent } from "../../sdk/reporter.ts";
import { Chains } from "../../sdk/signup/Chains.ts";
import { checkSignup } from "../../sdk/signup/check.ts";
import { getEntries, getVaultsOf } from "../../sdk/signup/client.ts";
import { evmEntry } from "../../sdk/signup/messages.ts";
import { digestOf, headsOf, listOf } from "../../sdk/signup/outcome.ts";
import { fetchPublished, readPublished } from "../../sdk/signup/published.ts";
import { resolveTerms } from "../../sdk/signup/resolveTerms.ts";
import { sendEntry } from "../../sdk/signup/sendEntry.ts";
import { idOf } from "../../sdk/signup/terms.ts";

const chain = chainForFile();
const REGISTRY = canonicalRegistry(31337);
const crowd = (count) => Array.from({ length: count }, (_, at) => walletNamed(`entrant ${at}`));
const delegate = (on, vault, to, scope = { type: "wallet" }, rights = "mint") =>
  sendAs(on.client, vault, grantCall(REGISTRY, { ...scope, delegate: to, rights: encodeRights(rights) }));

/** An ERC-1271 wallet that has no code yet. */
async function undeployedWallet(owner) {
  const { address } = await chain.deploy("SmartWalletFactory");
  const call = { abi: artifact("SmartWalletFactory").abi, functionName: "create", args: [owner.address] };
  const { result } = await chain.client.simulateContract({ address, ...call });
  return { address: result, creation: { address, data: encodeFunctionData(call) } };
}

test("a raffle from a config with nothing else, to a list that anyone can check", async () => {
  const signup = forTest(await startSignup(chain, { winners: 3 }, { config: { owner: OWNER.address } }));
  await delegate(chain, VAULT.address, HOT.address);
  const joined = await signup.run(`signup join --url URL --for ${VAULT.address} --out mine.json`, HOT);
  expect(joined.stdout).toContain(`${VAULT.address} is entry 1`);
  expect(await signup.enter(VAULT)).toMatchObject({ number: 1, entry: { signer: HOT.address } });
  for (const wallet of crowd(7)) await signup.enter(wallet);
  expect((await signup.run("signup draw --url URL --yes")).stderr).toContain("has not closed");

  await signup.passEnd();
  await signup.reach("closed");
  await expect(signup.enter(STRANGER)).rejects.toThrow("The sign-up ended on");
  expect((await signup.run("signup draw --url URL --yes", STRANGER)).stderr).toContain(
    `Only ${OWNER.address} can start`,
  );
  const draw = async () => JSON.parse((await signup.run("signup draw --url URL --yes --json")).stdout);
  const { winners, seedBlock, seed, transaction, notary } = await draw();
  expect(BigInt(seedBlock)).toBe(
    (await chain.client.getTransactionReceipt({ hash: transaction })).blockNumber + 5n,
  );
  expect(seed).toBe((await chain.client.getBlock({ blockNumber: BigInt(seedBlock) })).hash);
  expect(await draw()).toMatchObject({ winners, transaction });
  for (const { address } of [VAULT, ...crowd(7)])
    expect(await signup.outcomeOf(address)).toBe(winners.includes(address) ? "won" : "lost");

  await signup.run("signup export --url URL --out list.csv");
  expect(readFileSync(join(signup.path, "list.csv"), "utf8")).toBe(["address", ...winners, ""].join("\n"));
  expect(JSON.parse((await signup.run("allowlist build list.csv --out built --json")).stdout).entries).toBe(
    3,
  );
  expect(await signup.run("signup check list.csv --receipt mine.json")).toMatchObject({
    code: 0,
    stdout: expect.not.stringContaining("Not checked"),
  });
  signup.write({ "list.csv": ["address,quota", ...winners.map((winner) => `${winner},50`)].join("\n") });
  expect((await signup.run("signup check list.csv")).stdout).toContain("Not checked: The list has quotas");
  signup.write({ "list.csv": ["address", ...winners.slice(1), STRANGER.address].join("\n") });
  expect(await signup.run("signup check list.entries.json")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("should not be on it"),
  });

  const chains = await Chains.open({ rpcUrl: chain.url });
  const valid = await readPublished(disk, join(signup.path, "list.entries.json"));
  const receipts = [JSON.parse(readFileSync(join(signup.path, "mine.json"), "utf8"))];
  const altered = [{ ...receipts[0], entry: { ...receipts[0].entry, address: STRANGER.address } }];
  const undrawn = await checkSignup(
    chains,
    { published: { ...valid, draw: undefined }, receipts: altered },
    silent,
  );
  expect(undrawn.problems.map(({ message }) => message).join()).toMatch(
    /has been altered.*these files leave that out/,
  );
  const problemsOf = async (changes) =>
    (await checkSignup(chains, { published: { ...valid, ...changes }, receipts }, silent)).problems
      .map(({ message }) => message)
      .join("\n");
  const [first, second, ...rest] = valid.entries;
  expect(await problemsOf({ entries: [second, ...rest] })).toContain(
    `The entry of ${VAULT.address} was removed`,
  );
  expect(
    await problemsOf({ entries: [first, { ...second, signature: rest[0].signature }, ...rest] }),
  ).toContain("Entry 2: It is not signed");
  expect(await problemsOf({ entries: [{ ...first, block: 0 }, second, ...rest] })).not.toBe("");
  expect(await problemsOf({ draw: { ...valid.draw, seed: zeroHash } })).toContain("The draw is not by block");
  expect(await problemsOf({ closing: { ...valid.closing, excluded: [2] } })).toMatch(
    /was left out.*never committed to/s,
  );

  // A creator who commits to two sets of entries, to publish the better draw.
  const shorter = { ...valid, entries: valid.entries.slice(0, -1) };
  const closing = { ...valid.closing, count: 7, head: headsOf(shorter).at(-1) };
  await sendAs(
    chain.client,
    OWNER.address,
    contractCall(notary, notaryAbi, "commit", [idOf(valid.terms), digestOf(valid.terms, closing)]),
  );
  expect(await problemsOf({ ...shorter, closing })).toContain("would have been a second try");
});

test("holders and their delegates enter on the chain where they hold, and a token that is passed around counts once", async () => {
  const base = forTest(await startChain({ id: 8453 }));
  await installRegistry(base.client, REGISTRY);
  const [nft, coin, editions] = [
    await base.deploy("PracticeCollection"),
    await chain.deploy("PracticeToken"),
    await chain.deploy("PracticeEditions"),
  ];
  const [collector, rich, poor] = crowd(3);
  const smart = await undeployedWallet(HOT);
  await nft.write(OWNER.address, "mint", [VAULT.address, 1n, 1n]);
  for (const [{ address }, amount] of [
    [rich, "2.5"],
    [smart, "3"],
    [poor, "2.49"],
  ])
    await coin.write(OWNER.address, "mint", [address, parseEther(amount)]);
  for (const id of [4n, 9n]) await editions.write(OWNER.address, "mint", [collector.address, id, 1n]);
  const rpc = forTest(await proxyRpc(base.url));
  const holds = [
    { collection: nft.address, chain: "base" },
    { collection: coin.address, min: "2.5" },
    { collection: editions.address, min: 2 },
  ];
  const signup = forTest(await startSignup(chain, { holds }, { args: ["--chain-rpc-url", rpc.url] }));

  await expect(signup.enter(poor)).rejects.toThrow(
    /holds too little. It needs 1 of .* on Base, or 2.5 of .*, or 2 of .*#4, #9/,
  );
  await expect(signup.enter(STRANGER, rich.address, rich.address)).rejects.toThrow(
    "The signature is not that of",
  );
  await delegate(chain, VAULT.address, HOT.address);
  await delegate(base, VAULT.address, HOT.address, { type: "wallet" }, "other");
  await expect(signup.enter(HOT, VAULT.address)).rejects.toThrow("has not delegated what it holds");
  await delegate(base, VAULT.address, HOT.address, { type: "erc721", contract: nft.address, tokenId: 1n });
  expect(await getVaultsOf(signup.url(), HOT.address)).toEqual([VAULT.address]);

  const fail = (call) => rpcError(call, -32000, "missing trie node");
  rpc.intercept = fail;
  await expect(signup.enter(HOT, VAULT.address)).rejects.toThrow("cannot reach a chain or its database");
  for (const wallet of [rich, collector]) await signup.enter(wallet);
  rpc.intercept = undefined;
  await signup.enter(HOT, VAULT.address);
  const signature = await privateKeyToAccount(HOT.key).sign({
    hash: hashTypedData(evmEntry(signup.terms, smart.address)),
  });
  const parties = { vault: smart.address, signer: smart.address, address: smart.address };
  await sendEntry(signup.url(), {
    ...parties,
    signature: serializeErc6492Signature({ ...smart.creation, signature }),
  });
  await nft.write(VAULT.address, "transferFrom", [VAULT.address, OTHER_VAULT.address, 1n]);
  await signup.enter(OTHER_VAULT);

  rpc.intercept = (call) => (call.method === "eth_call" ? fail(call) : undefined);
  await signup.passEnd();
  await chain.fund(rich.address);
  await coin.write(rich.address, "transfer", [poor.address, 1n]);
  await until(() => signup.log().includes("The close is held up"));
  expect(await signup.outcomeOf(OTHER_VAULT.address)).toBe("entered");
  rpc.intercept = undefined;
  await signup.reach("closed");

  const published = await fetchPublished(signup.url(), silent);
  expect(listOf(published)).toEqual([rich, collector, smart, OTHER_VAULT].map((wallet) => wallet.address));
  expect([await signup.outcomeOf(VAULT.address), await signup.outcomeOf(rich.address)]).toEqual([
    "excluded",
    "listed",
  ]);
  const chains = await Chains.open({ rpcUrl: chain.url, chainRpcUrl: [base.url] });
  expect(await checkSignup(chains, { published, receipts: [] }, silent)).toMatchObject({
    ok: true,
    unchecked: [],
  });
});

test("on Solana a holder or its Custos hot wallet enters, and the vault overrules the address", async () => {
  const solana = forTest(await startSolana());
  const [coin, newer] = [await solana.createMint(6), await solana.createMint(0, TOKEN_2022)];
  const [vault, hot, byToken, seller, buyer, robbed] = [
    "vault",
    "hot",
    "token",
    "seller",
    "buyer",
    "robbed",
  ].map(solanaWallet);
  for (const { address } of [vault, byToken, robbed]) await coin.mintTo(address, 1_500_000n);
  await newer.mintTo(seller.address, 1n);
  const holds = [
    { collection: coin.address, min: "1.5", chain: "solana" },
    { collection: newer.address, chain: "solana" },
  ];
  const signup = forTest(await startSignup(chain, { holds }, { env: { SOLANA_RPC_URL: solana.url } }));
  const listed = (name) => madeUpAddress(name);

  await expect(signup.enterOnSolana(hot, listed("hot"))).rejects.toThrow("holds too little");
  await expect(signup.enterOnSolana({ ...hot, address: vault.address }, listed("hot"))).rejects.toThrow(
    "The signature is not that of",
  );
  const forgeries = [
    (record) => ({ ...record, programAddress: TOKEN_2022 }),
    (record) => ({ ...record, data: Buffer.concat([Buffer.alloc(8), record.data.subarray(8)]) }),
    (record) => ({ ...record, data: Buffer.concat([record.data, Buffer.alloc(1)]) }),
    (record) => ({ ...record, data: Buffer.from(record.data).fill(7, 8, 40) }),
  ];
  for (const forge of forgeries) {
    await solana.delegate(vault.address, hot.address, undefined, forge);
    await expect(signup.enterOnSolana(hot, listed("hot"), vault.address)).rejects.toThrow(
      "has not delegated",
    );
  }
  await solana.delegate(byToken.address, hot.address, await newer.accountOf(byToken.address));
  await expect(signup.enterOnSolana(hot, listed("token"), byToken.address)).rejects.toThrow(
    "has not delegated",
  );

  for (const { address } of [vault, robbed]) await solana.delegate(address, hot.address);
  await solana.delegate(byToken.address, hot.address, await coin.accountOf(byToken.address));
  expect((await getVaultsOf(signup.url(), hot.address)).sort()).toEqual(
    [vault, robbed, byToken].map(({ address }) => address).sort(),
  );
  solana.isDown = true;
  await expect(signup.enterOnSolana(vault, listed("own"))).rejects.toThrow("cannot reach a chain");
  solana.isDown = false;

  signup.write({ "hot.json": hot.keypair });
  expect(
    (
      await signup.run(
        `signup join --url URL --solana-keypair hot.json --for ${vault.address} --address ${listed("hot")}`,
      )
    ).code,
  ).toBe(0);
  await signup.enterOnSolana(vault, listed("own"));
  expect((await signup.enterOnSolana(hot, listed("again"), vault.address)).entry.address).toBe(listed("own"));
  await signup.enterOnSolana(hot, listed("token"), byToken.address);
  await signup.enterOnSolana(hot, listed("thief"), robbed.address);
  await solana.delegate(robbed.address, buyer.address);
  await signup.enterOnSolana(seller, listed("seller"));
  await newer.transfer(seller, buyer.address, 1n);
  await signup.enterOnSolana(buyer, listed("buyer"));

  await signup.passEnd();
  await signup.reach("closed");
  const published = await fetchPublished(signup.url(), silent);
  expect(listOf(published)).toEqual(["own", "token", "buyer"].map(listed));
  expect(await checkSignup(await Chains.open({}), { published, receipts: [] }, silent)).toMatchObject({
    ok: true,
    unchecked: [{ code: "SolanaStateUnchecked" }],
  });
});

test.each(DATABASES)("on the %s database a kill loses no entry, and limits and terms hold", async (kind) => {
  const options = { env: await databaseForTest(kind), args: ["--max-entries", "40", "--per-client", "60"] };
  const signup = forTest(await startSignup(chain, {}, options));
  const receipts = [];
  await Promise.allSettled(
    crowd(40).map(async (wallet) => receipts.push(await signup.enter(wallet)) === 15 && signup.kill()),
  );

  signup.configure({ winners: 1 });
  await expect(signup.restart()).rejects.toThrow("signed the old ones");
  signup.configure();
  await signup.restart();
  const entries = await getEntries(signup.url(), 0);
  const heads = headsOf({ terms: signup.terms, entries });
  expect(receipts.length).toBeGreaterThanOrEqual(15);
  expect(receipts.map(({ number }) => heads[number])).toEqual(receipts.map(({ head }) => head));

  await Promise.all(crowd(40).map((wallet) => signup.enter(wallet)));
  await expect(signup.enter(STRANGER)).rejects.toThrow("takes no more entries");
  const post = async (body) => (await fetch(`${signup.url()}/entries`, { method: "POST", body })).status;
  const elsewhere = JSON.stringify({ ...entries[0], address: STRANGER.address });
  expect([
    await post("{"),
    await post('{"vault":"\'; DROP"}'),
    await post(" ".repeat(40_000)),
    await post(elsewhere),
  ]).toEqual([400, 400, 413, 422]);
  expect(await Promise.all(Array.from({ length: 20 }, () => post("{")))).toContain(429);
});

test("a config's sign-up is refused with the field and the fix", async () => {
  const end = "2030-01-01T00:00:00Z";
  const chains = await Chains.open({ rpcUrl: chain.url });
  const { address: coin } = await chain.deploy("PracticeToken");
  for (const [signup, message] of [
    [{}, "signup.end is missing"],
    [{ start: end, end }, "signup.end is not after its start"],
    [{ end, winners: 0 }, "signup.winners must be a whole number above zero"],
    [
      { end, holds: [{ collection: TOKEN_2022 }] },
      'signup.holds[0].collection is a Solana address. Add chain: "solana"',
    ],
    [{ end, holds: [{ collection: coin, chain: "solana" }] }, "is not a Solana address"],
    [{ end, holds: [{ collection: HOT.address }] }, "there is no ERC-721, ERC-1155 or ERC-20 at"],
    [{ end, holds: [{ collection: coin, tokenId: 1 }] }, "tokenId is only for an ERC-1155"],
  ])
    await expect(async () =>
      resolveTerms(chains, validateEarlyConfig({ signup }, "config"), silent),
    ).rejects.toThrow(message);
});

test("a request is sent again if its connection is closed under it", async () => {
  let requests = 0;
  const server = forTest(
    await serve((request) => {
      if (++requests === 1) request.socket.destroy();
      return { body: { vaults: [VAULT.address] } };
    }),
  );
  expect([await getVaultsOf(server.url, HOT.address), requests]).toEqual([[VAULT.address], 2]);
});
