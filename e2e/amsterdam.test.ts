// Under Amsterdam new state costs 1,530 gas a byte, and so does the answer of a call that carries its own code.

import { erc721Abi, parseEther, zeroAddress } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { filesIn } from "../sdk/allowlist/builtList.ts";
import { openAllowlist } from "../sdk/allowlist/openAllowlist.ts";
import { contractCall } from "../sdk/chain/call.ts";
import { connect } from "../sdk/chain/connect.ts";
import { readAll } from "../sdk/chain/readAll.ts";
import { relayClaim } from "../sdk/claim/relayClaim.ts";
import { signClaim } from "../sdk/claim/signClaim.ts";
import { disk } from "../sdk/node/disk/disk.ts";
import { createPass } from "../sdk/pass/createPass.ts";
import { listFolder } from "../sdk/project/record.ts";
import { findGateTokens } from "../sdk/stages/findGateTokens.ts";
import { findRelayed, isRelayUp } from "../sdk/transaction/relayClient.ts";
import { proxyAsGeth } from "./support/amsterdam/proxyAsGeth.ts";
import {
  HOT,
  madeUpAddress,
  OTHER_VAULT,
  OWNER,
  STRANGER,
  startChain,
  type TestChain,
  VAULT,
  walletNamed,
} from "./support/chain.ts";
import { startService, until } from "./support/command.ts";
import { LIST_STAGE, listOf, PUBLIC_STAGE, signerOn, TOKEN } from "./support/project.ts";
import { deploySafe } from "./support/safe.ts";
import { proxyRpc } from "./support/servers.ts";
import { startAmsterdam } from "./support/startAmsterdam.ts";
import { forTest, projectForTest } from "./support/vitestChain.ts";

let chain: TestChain;
// The first run installs Hardhat.
beforeAll(async () => {
  chain = await startAmsterdam();
}, 600_000);
afterAll(() => chain?.stop());

/** The chain, through an RPC with a cap of its own. */
async function rpcWithCap(gasCap, { url } = chain) {
  const capped = forTest(await proxyAsGeth(url, gasCap));
  return forTest(await proxyRpc(capped.url));
}

test("the chain prices state as Amsterdam does, and its RPC caps gas as geth does @long", async () => {
  const { client } = chain;
  // Code that returns 20,000 bytes, and code that reads memory far beyond what any gas pays for.
  const [creation, endless] = ["0x614e205ff3", "0x63ffffffff51"];
  const gas = await client.estimateGas({ data: creation });
  expect(gas).toBeGreaterThan(20_000n * 1530n);
  const overCap = "gas required exceeds allowance (50000000)";
  await expect(client.estimateGas({ data: endless })).rejects.toThrow(overCap);
  await expect(client.call({ data: endless, gas: 100_000_000n })).rejects.toThrow(overCap);
  const stateOverride = [{ address: madeUpAddress("absent"), code: "0x00" }];
  expect(Number(await client.estimateGas({ data: creation, stateOverride })) / Number(gas)).toBeCloseTo(1, 1);

  const deployer = { address: "0x4e59b44847b379578588920cA78FbF26c0B4956C" };
  const [anvil, bare] = [
    forTest(await startChain()),
    forTest(await startAmsterdam({ id: 11155111, hasDeployer: false })),
  ];
  expect(await client.getCode(deployer)).toBe(await anvil.client.getCode(deployer));
  expect([await bare.client.getCode(deployer), await bare.client.getChainId()]).toEqual([
    undefined,
    11155111,
  ]);
});

describe.each(["clone", "standalone"])(
  "a %s drop with three stages, a royalty and a payout deploys and delivers @long",
  (contract) => {
    test.each(["erc721", "erc721-mirror", "erc1155", "erc20"])("%s", async (standard) => {
      const [gate, erc20] = [await chain.deploy("PracticeCollection"), await chain.deploy("PracticeToken")];
      await gate.write(OWNER.address, "mint", [VAULT.address, 1n, 1n]);
      const gated = { name: "Gated", kind: "gated", collection: gate.address };
      const others = standard === "erc721-mirror" ? [gated, gated] : [LIST_STAGE, PUBLIC_STAGE];
      const stages = [
        gated,
        ...others.map((stage, at) => ({ ...stage, name: `Stage ${at}`, price: undefined })),
      ];
      const project = projectForTest(chain, {
        contract,
        token:
          standard === "erc20" ? { standard, address: erc20.address, mint: true } : { ...TOKEN, standard },
        stages: stages.map((stage) => ({ ...stage, tokenId: standard === "erc1155" ? 1 : undefined })),
        royalty: standard === "erc20" ? undefined : { percent: 5 },
        payout: STRANGER.address,
      });
      expect((await project.deploy()).stages).toHaveLength(3);
      await project.contract().write(VAULT.address, "claimGated", [0n, [1n], zeroAddress]);
      expect((await project.drop()).totalDelivered).toBeGreaterThan(0n);
    });
  },
);

test("a standalone drop deploys without the usual deployer too, with more stages than its creation has gas for @long", async () => {
  const bare = forTest(await startAmsterdam({ hasDeployer: false }));
  const stages = Array.from({ length: 40 }, (_, at) => ({ ...PUBLIC_STAGE, name: `Day ${at}` }));
  const project = projectForTest(bare, { contract: "standalone", stages });
  await project.json("deploy");
  expect((await project.drop()).stages).toHaveLength(40);
});

test("a vault, its delegate and the holder of a pass claim, and a refusal keeps its words @long", async () => {
  const project = projectForTest(chain, { stages: [LIST_STAGE] });
  await project.deploy();
  const claim = "claim --stage Allowlist --quantity 1";
  await project.json(claim, VAULT);
  await project.delegate(VAULT.address);
  await project.json(`${claim} --for ${VAULT.address}`, HOT);
  const { pass } = await project.json(`pass create --to ${STRANGER.address} --max 1 --expires 1h`, VAULT);
  await project.json(`${claim} --pass ${pass}`, STRANGER);
  expect(await project.contract().read("balanceOf", [VAULT.address])).toBe(3n);
  await expect(
    project.contract().write(VAULT.address, "claimAllowlist", [9n, zeroAddress, zeroAddress, 1n, 1n, 0n, []]),
  ).rejects.toMatchObject({ code: 3, data: expect.stringMatching(/^0x\w{8}/) });
});

test("a delegate claims with all 300 gate tokens of a vault, and names none @long", async () => {
  const gate = await chain.deploy("PracticeCollection");
  await gate.write(OWNER.address, "mint", [OTHER_VAULT.address, 1n, 300n]);
  const project = projectForTest(chain, {
    token: { ...TOKEN, maxSupply: 1000 },
    stages: [{ name: "Gated", kind: "gated", collection: gate.address }],
  });
  await project.deploy();
  await project.delegate(OTHER_VAULT.address);
  await project.json(`claim --stage Gated --for ${OTHER_VAULT.address}`, HOT);
  expect(await project.contract().read("balanceOf", [OTHER_VAULT.address])).toBe(300n);
});

test("withdraw pays a payee that has no account yet, and a Safe @long", async () => {
  const payees = [madeUpAddress("new payee"), (await deploySafe(chain, VAULT.address)).address];
  const project = projectForTest(chain, {
    stages: [PUBLIC_STAGE],
    payout: payees.map((address) => ({ address, percent: 50 })),
  });
  await project.deploy();
  await project.json("claim --stage Public", HOT);
  const balances = () => Promise.all(payees.map((address) => chain.client.getBalance({ address })));
  const before = await balances();
  await project.json("withdraw");
  expect(await balances()).toEqual(before.map((balance) => balance + parseEther("0.01")));
});

describe.each(["Amsterdam", "Osaka"])("the relay's defaults under %s @long", (fork) => {
  test("pay for a signed claim, an invitation and a chain of four passes, and no more than they should", async () => {
    const on = fork === "Amsterdam" ? chain : forTest(await startChain());
    const vaults = [VAULT, OTHER_VAULT, HOT];
    const project = projectForTest(
      on,
      { token: { ...TOKEN, maxSupply: 10_000 }, stages: [{ ...LIST_STAGE, price: undefined }] },
      { "list.csv": listOf(...vaults.map(({ address }) => [address, 5000])) },
    );
    const drop = await project.deploy();
    const rpc = await rpcWithCap(10_000_000n, on);
    const relay = forTest(await startService(["relay", "--rpc-url", rpc.url], project.options(STRANGER)));

    // Money for 500,000 gas pays for an invitation only before Amsterdam.
    const { maxFeePerGas } = await on.client.estimateFeesPerGas();
    await on.client.setBalance({ address: STRANGER.address, value: 500_000n * maxFeePerGas });
    expect(await isRelayUp(relay.url, drop)).toBe(fork === "Osaka");
    await on.fund(STRANGER.address);
    await until(() => isRelayUp(relay.url, drop), "the relay to see its funds");

    const { root } = drop.stages[0];
    const list = await openAllowlist(filesIn({ storage: disk, folder: listFolder(project.store, root) }));
    async function relayed(vault, { pass, signer = vault, recipient = vault.address, quantity = 1n } = {}) {
      const { quota, price, proof } = await list.find(vault.address);
      const claim = {
        stage: 0,
        vault: vault.address,
        recipient,
        quantity,
        quota,
        price,
        proof,
        tokenIds: [],
      };
      const signed = await signClaim(
        { drop, chainId: 31337, claim, pass },
        privateKeyToAccount(signer.key).signTypedData,
      );
      const { id } = await relayClaim(relay.url, signed);
      await until(async () => (await findRelayed(relay.url, id)).status !== "sent", "the claim to settle");
      return project.contract().read("balanceOf", [recipient]);
    }
    const terms = { drop, maxQuantity: 2n, expiry: drop.time + 3600 };

    expect(await relayed(VAULT)).toBe(1n);
    const invitation = await createPass(signerOn(on, OTHER_VAULT), { ...terms, to: "invite" });
    expect(await relayed(OTHER_VAULT, { pass: invitation, recipient: madeUpAddress("guest") })).toBe(1n);

    let [pass, signer] = [undefined, HOT];
    for (const holder of [1, 2, 3, 4].map((link) => walletNamed(`holder ${link}`))) {
      const options = { ...terms, to: holder.address, recipient: "holder", mayPassOn: true, parent: pass };
      [pass, signer] = [await createPass(signerOn(on, signer), options), holder];
    }
    expect(await relayed(HOT, { pass, signer, recipient: signer.address })).toBe(1n);

    // The first is above the default of --max-gas, and the second above the RPC's cap.
    for (const quantity of [fork === "Osaka" ? 500n : 1000n, 4999n])
      await expect(relayed(VAULT, { quantity })).rejects.toThrow("more gas than the relay pays");
  });
});

// At 10 million, the code of the helper that batches reads takes nearly all.
describe.each([
  [50_000_000n, 5],
  [25_000_000n, 20],
  [10_000_000n, 630],
])("behind a cap of %s gas @long", (gasCap, mostRequests) => {
  let gate: ReturnType<TestChain["at"]>;
  const tokenIds = Array.from({ length: 600 }, (_, at) => BigInt(2000 + at));
  beforeAll(async () => {
    gate = await chain.deploy("PracticeCollection");
    for (const first of [2000n, 2200n, 2400n])
      await gate.write(OWNER.address, "mint", [VAULT.address, first, 200n]);
  });

  test("the scan finds all 600 tokens of a vault in a collection that is not enumerable", async () => {
    const rpc = await rpcWithCap(gasCap);
    const { holdings } = await findGateTokens(await connect(rpc.url), {
      collection: gate.address,
      owners: [VAULT.address],
    });
    expect(holdings).toEqual(tokenIds.map((tokenId) => ({ tokenId, owner: VAULT.address })));
  });

  test("600 reads are answered, in batches where the cap leaves room", async () => {
    const rpc = await rpcWithCap(gasCap);
    const reads = tokenIds.map((tokenId) => contractCall(gate.address, erc721Abi, "ownerOf", [tokenId]));
    const client = await connect(rpc.url);
    const toConnect = rpc.calls.length;
    expect(await readAll(client, reads)).toEqual(tokenIds.map(() => VAULT.address));
    expect(rpc.calls.length - toConnect).toBeLessThanOrEqual(mostRequests);
  });
});
