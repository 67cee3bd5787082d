import { expect, test } from "vitest";
import { HOT, OWNER, STRANGER, VAULT } from "../../../e2e/support/chain.ts";
import { PUBLIC_STAGE, TOKEN } from "../../../e2e/support/project.ts";
import { chainForFile, projectForTest } from "../../../e2e/support/vitestChain.ts";
import { erc1155DropAbi } from "../../generated/abis.ts";
import { findFreeLoop } from "./findFreeLoop.ts";

const chain = chainForFile();
const DEAD = "0x000000000000000000000000000000000000dEaD";

test("a stage that is added to a live drop burns the tokens that a wallet names, and approves no others", async () => {
  const old = await chain.deploy("PracticeCollection");
  await old.write(OWNER.address, "mint", [VAULT.address, 1n, 3n]);
  const stage = { name: "Burn", kind: "burn", collection: old.address, burn: 2, perBurn: 3, price: "0.01" };
  const project = projectForTest(chain, { stages: [PUBLIC_STAGE] });
  await project.deploy();
  project.configure({ stages: [PUBLIC_STAGE, stage] });
  expect((await project.json("deploy")).transactions).toHaveLength(2);
  expect(await project.json("status")).toMatchObject({
    stages: [{}, { kind: "burn", quota: "3" }],
    drift: [],
  });

  const claim = (flags, wallet = VAULT) => project.run(`claim --stage Burn --yes ${flags}`.trim(), wallet);
  await project.delegate(VAULT.address);
  expect((await claim(`--for ${VAULT.address}`, HOT)).stderr).toContain("Only the vault itself can burn");
  expect((await claim("", STRANGER)).stderr).toContain("This takes 2 tokens of the collection");
  expect((await claim("")).stderr).toContain(
    "Say which tokens to destroy, with --token-ids. The wallet holds #1–#3",
  );
  expect((await claim("--token-ids 1")).stderr).toContain("Each 2 given up yield 3 tokens");
  expect(await claim("--token-ids 1,3")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining(`DESTROY, for good: #1, #3 of ${old.address}`),
  });
  const { burner } = (await project.drop()).stages[1];
  expect(await old.read("isApprovedForAll", [VAULT.address, burner])).toBe(false);
  expect([
    await old.read("balanceOf", [DEAD]),
    await project.contract().read("balanceOf", [VAULT.address]),
  ]).toEqual([2n, 3n]);
  expect(await project.json("audit")).toMatchObject({
    ok: true,
    code: { status: "released" },
    claims: 1,
    rulesUnchecked: 0,
    ownersUnchecked: 0,
  });

  project.configure({ stages: [PUBLIC_STAGE, { ...stage, burn: 3 }] });
  await expect(project.deploy()).rejects.toThrow("stages[1].burn cannot change after deployment");
  project.configure({ stages: [PUBLIC_STAGE, { ...stage, price: "0" }] });
  expect((await project.deploy()).stages[1].price).toBe(0n);
});

test("a burnable drop's own edition is burned for another", async () => {
  const token = { ...TOKEN, standard: "erc1155", burnable: true };
  const sale = { ...PUBLIC_STAGE, tokenId: 1 };
  const project = projectForTest(chain, { token, stages: [sale] });
  const { address } = await project.deploy();
  const stage = { name: "Burn", kind: "burn", collection: address, tokenId: 2, burn: 2 };
  project.configure({ stages: [sale, stage] });
  await expect(project.deploy()).rejects.toThrow("is an ERC-1155. Name the edition");
  project.configure({ stages: [sale, { ...stage, burnTokenId: 1 }] });
  await project.deploy();

  await project.json("claim --stage Public --quantity 3", VAULT);
  await project.json("claim --stage Burn", VAULT);
  const held = [
    [VAULT.address, 1n],
    [VAULT.address, 2n],
    [DEAD, 1n],
  ].map((key) => chain.at(address, erc1155DropAbi).read("balanceOf", key));
  expect(await Promise.all(held)).toEqual([1n, 1n, 0n]);
  expect((await project.json("audit")).ok).toBe(true);
});

test("a drop's own tokens are not burned on terms that lose nothing", async () => {
  const project = projectForTest(chain, { stages: [PUBLIC_STAGE] });
  const { address } = await project.deploy();
  async function deployWith(terms) {
    project.configure({
      stages: [PUBLIC_STAGE, { name: "Burn", kind: "burn", collection: address, ...terms }],
    });
    return project.deploy();
  }
  const WHOLE_SUPPLY = "one holder could use up the whole supply";
  await expect(deployWith({ burn: 1 })).rejects.toThrow(WHOLE_SUPPLY);
  await deployWith({ burn: 1, price: "0.01" });
  await expect(deployWith({ burn: 1, price: "0" })).rejects.toThrow(WHOLE_SUPPLY);
  await deployWith({ name: "Merge", burn: 2 });
});

// Each swap is [burned edition, how many, yielded edition, how many, start, end].
test.each([
  [[[1, 1, 1, 1]], true],
  [[[1, 1, 2, 5]], false],
  [[[1, 3, 1, 2]], false],
  [
    [
      [1, 3, 2, 1],
      [2, 1, 1, 3],
    ],
    true,
  ],
  [
    [
      [1, 3, 2, 1],
      [2, 1, 1, 2],
    ],
    false,
  ],
  [
    [
      [1, 1, 2, 1],
      [3, 1, 1, 1],
      [2, 1, 3, 1],
    ],
    true,
  ],
  [
    [
      [1, 1, 2, 1, 0, 100],
      [2, 1, 1, 1, 100, 0],
    ],
    false,
  ],
])("the swaps of editions %j can be repeated without loss: %s", (swaps, isLoop) => {
  const stages = swaps.map(([from, amount, to, quota, start = 0, end = 0]) => ({
    name: "Swap",
    burn: { collection: DEAD, tokenId: BigInt(from), amount: BigInt(amount) },
    tokenId: BigInt(to),
    quota: BigInt(quota),
    price: 0n,
    start,
    end,
  }));
  expect(findFreeLoop(stages[0], { stages, token: DEAD })).toHaveLength(Number(isLoop));
  expect(findFreeLoop(stages[0], { stages, token: VAULT.address })).toEqual([]);
});
