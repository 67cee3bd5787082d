import { createClient, custom, getContractAddress } from "viem";
import { expect, test } from "vitest";
import { HOT, OWNER } from "../../../e2e/support/chain.ts";
import { PUBLIC_STAGE, TOKEN } from "../../../e2e/support/project.ts";
import { chainForFile, projectForTest } from "../../../e2e/support/vitestChain.ts";
import { findMinting } from "./findMinting.ts";

const chain = chainForFile();
const gatedOn = (collection) => ({ name: "Holders", kind: "gated", collection });
const WHY = "Each new token would be a new gate token, so one token could claim the whole supply.";

/** The test's chain, behind a provider that refuses some requests. */
function clientRefusing(isRefused) {
  const request = async (asked) => {
    if (isRefused(asked)) throw Object.assign(new Error("not on this plan"), { code: -32602 });
    return chain.client.request(asked);
  };
  return createClient({ chain: chain.client.chain, transport: custom({ request }, { retryCount: 0 }) });
}

test("a stage gated on the deployed drop is refused, and nothing is sent", async () => {
  const project = projectForTest(chain, { stages: [PUBLIC_STAGE] });
  const { address } = await project.deploy();
  project.configure({ stages: [PUBLIC_STAGE, gatedOn(address)] });
  await expect(project.deploy()).rejects.toThrow(
    `stages[1].collection ${address} is this drop itself. ${WHY}`,
  );
  expect((await project.drop()).stages).toHaveLength(1);
});

test.each([
  [0, {}],
  [1, { registry: "new" }],
])(
  "a stage gated on the address that the drop would get, %i nonces on, is refused",
  async (ahead, delegation) => {
    const nonce = await chain.client.getTransactionCount(OWNER);
    const address = getContractAddress({ from: OWNER.address, nonce: BigInt(nonce + ahead) });
    const project = projectForTest(chain, { delegation, stages: [gatedOn(address)] });
    await expect(project.deploy()).rejects.toThrow(`this deploy may give the drop itself. ${WHY}`);
    expect(await chain.client.getTransactionCount(OWNER)).toBe(nonce);
  },
);

test("deploy warns of a Coldmint gate with supply left, and goes on; once it is sold out, it says nothing", async () => {
  const gate = projectForTest(chain, { token: { ...TOKEN, maxSupply: 2 }, stages: [PUBLIC_STAGE] });
  const { address } = await gate.deploy();
  await gate.json("claim --stage Public", HOT);
  const project = projectForTest(chain, { stages: [gatedOn(address)] });
  expect(await project.run("deploy --yes")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining(
      `"Holders", ${address}, seems to be still minting: it has 1 of at most 2 tokens.`,
    ),
  });
  await gate.json("claim --stage Public", HOT);
  expect(await project.run("deploy --yes")).toMatchObject({
    code: 0,
    stderr: expect.not.stringContaining("minting"),
  });
});

test("a collection below its own cap is minting, and one that has just reached it is not", async () => {
  const gate = await chain.deploy("CappedGate");
  expect(await findMinting(chain.client, gate.address)).toBe("it has 0 of at most 2 tokens");
  for (const _ of [1, 2]) await gate.write(HOT.address, "mint");
  expect(await findMinting(chain.client, gate.address)).toBeUndefined();
});

test("without a cap, recent mints count, within the range that the RPC allows", async () => {
  const gate = await chain.deploy("SilentGate");
  await gate.write(HOT.address, "move", [OWNER.address]);
  expect(await findMinting(chain.client, gate.address)).toBeUndefined();
  await chain.client.mine({ blocks: 10 });
  await gate.write(HOT.address, "mint");
  const narrow = clientRefusing(
    ({ method, params }) => method === "eth_getLogs" && params[0].toBlock - params[0].fromBlock >= 10,
  );
  expect(await findMinting(narrow, gate.address)).toBe("it minted 1 token in the last 10 blocks");

  await chain.client.mine({ blocks: 10 });
  expect(await findMinting(narrow, gate.address)).toBeUndefined();
  expect(await findMinting(chain.client, gate.address)).toBe("it minted 1 token in the last 5,000 blocks");
});

test("a look-up that fails is passed over", async () => {
  const gate = await chain.deploy("CappedGate");
  await gate.write(HOT.address, "mint");
  const withoutCalls = clientRefusing(({ method }) => method === "eth_call");
  expect(await findMinting(withoutCalls, gate.address)).toContain("it minted 1 token");
  expect(
    await findMinting(
      clientRefusing(() => true),
      gate.address,
    ),
  ).toBeUndefined();
});

test("a practice gate on a local chain draws no warning", async () => {
  const gate = await chain.deploy("PracticeCollection");
  await gate.write(OWNER.address, "mint", [HOT.address, 1n, 1n]);
  expect(await findMinting(chain.client, gate.address)).toBeUndefined();
});
