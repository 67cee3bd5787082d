import { createHash } from "node:crypto";
import { parseEther } from "viem";
import { expect, test } from "vitest";
import { artifact } from "../../e2e/support/artifact.ts";
import { HOT, madeUpAddress, OWNER, STRANGER, VAULT } from "../../e2e/support/chain.ts";
import { LIST_STAGE, PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { chainForFile, projectForTest } from "../../e2e/support/vitestChain.ts";

const chain = chainForFile();

test("pause stops claims until unpause, and only the owner may do either", async () => {
  const project = projectForTest(chain);
  await project.deploy();
  expect((await project.run("pause --yes", STRANGER)).code).toBe(1);
  expect((await project.json("pause --dry-run")).transactions).toEqual([]);
  expect((await project.json("pause")).transactions).toHaveLength(1);
  expect((await project.json("pause")).transactions).toEqual([]);
  expect((await project.run("claim --yes --stage Public", HOT)).stderr).toContain("has paused the drop");
  await project.json("unpause");
  expect((await project.json("claim --stage Public", HOT)).claims).toHaveLength(1);
});

test("reserve mints up to the reserve, and an edition by its id", async () => {
  const project = projectForTest(chain, { token: { ...TOKEN, reserve: 3 } });
  await project.deploy();
  await project.json(`reserve --quantity 2 --to ${VAULT.address}`);
  expect(await project.contract().read("balanceOf", [VAULT.address])).toBe(2n);
  expect((await project.run("reserve --yes --quantity 2")).stderr).toContain(
    "The reserve has only 1 token left",
  );
  expect((await project.json("deploy")).transactions).toEqual([]);

  const editions = projectForTest(chain, {
    token: { ...TOKEN, standard: "erc1155", reserve: 3 },
    stages: [{ ...PUBLIC_STAGE, tokenId: 1 }],
  });
  const { address } = await editions.deploy();
  await editions.json("reserve --quantity 2 --token-id 9");
  expect(await chain.at(address, artifact("ERC1155Drop").abi).read("balanceOf", [OWNER.address, 9n])).toBe(
    2n,
  );
});

test("a delayed reveal keeps the base URI secret until reveal, and freeze is for good", async () => {
  const project = projectForTest(chain, {}, { "art/10.png": "ten", "art/2.png": "two" });
  const sha256 = (text) => createHash("sha256").update(text).digest("hex");
  const { hash } = await project.json("provenance art");
  expect(hash).toBe(`0x${sha256(sha256("two") + sha256("ten"))}`);

  const token = {
    ...TOKEN,
    baseURI: "ipfs://secret/",
    reveal: { placeholderURI: "ipfs://hidden", provenanceHash: hash },
  };
  project.configure({ token });
  await project.deploy();
  await project.json("claim --stage Public", HOT);
  const { read } = project.contract();
  expect([await read("tokenURI", [1n]), await read("provenanceHash")]).toEqual(["ipfs://hidden", hash]);
  expect(project.record().drop.constructorArguments).not.toContain(Buffer.from("secret").toString("hex"));
  expect((await project.run("freeze --yes")).stderr).toContain("Reveal it first");

  await project.json("reveal");
  await project.json("freeze");
  expect(await read("tokenURI", [1n])).toBe("ipfs://secret/1");
  expect((await project.json("deploy")).transactions).toEqual([]);
  project.configure({ token: { ...token, baseURI: "ipfs://other/" } });
  expect((await project.run("deploy --yes")).stderr).toContain("The metadata is frozen");
});

test("withdraw pays the shares, says who refused, and lets a payee take its own", async () => {
  const [artist, elsewhere] = [madeUpAddress("artist"), madeUpAddress("elsewhere")];
  const { address: rejecter } = await chain.deploy("PracticeToken");
  const payout = [
    { address: artist, percent: 50 },
    { address: rejecter, percent: 25 },
    { address: STRANGER.address, percent: 25 },
  ];
  const project = projectForTest(chain, { payout });
  await project.deploy();
  await project.json("claim --stage Public --quantity 2", HOT);

  await project.json(`withdraw --to ${elsewhere}`, STRANGER);
  expect((await project.run("withdraw --yes")).stderr).toContain(`${rejecter} did not accept its 0.01 ETH`);
  const balances = await Promise.all(
    [artist, elsewhere, project.contract().address].map((address) => chain.client.getBalance({ address })),
  );
  expect(balances).toEqual(["0.02", "0.01", "0.01"].map((ether) => parseEther(ether)));
});

test("status shows stages, supply, proceeds and drift, even beside a broken list", async () => {
  const project = projectForTest(chain);
  await project.deploy();
  await project.json("claim --stage Public --quantity 2", HOT);
  const { stdout } = await project.run("status", null);
  for (const text of [
    "2 tokens delivered, of 100 tokens",
    "0.04 ETH to withdraw",
    "Stage 1, open",
    "The chain matches the config",
  ])
    expect(stdout).toContain(text);

  project.configure({ stages: [LIST_STAGE, { ...PUBLIC_STAGE, price: "0.03" }] });
  expect((await project.json("status", null)).drift).toEqual([
    'Change the stage "Public"; price: 0.02 ETH each → 0.03 ETH each',
  ]);
  project.write({ "list.csv": "0x1234" });
  expect(await project.json("status", null)).toMatchObject({
    totalDelivered: "2",
    drift: [expect.stringContaining("list.csv:1")],
  });
});

test("anyone can pay a payee that needs more gas than withdraw gives it", async () => {
  const { address } = await chain.deploy("CostlyPayee");
  const project = projectForTest(chain, { payout: address });
  await project.deploy();
  await project.json("claim --stage Public", HOT);
  expect((await project.run("withdraw --yes")).stderr).toContain(`coldmint withdraw --for ${address}`);
  expect((await project.run(`withdraw --yes --for ${HOT.address}`, STRANGER)).stderr).toContain(
    "not one of the drop's payees",
  );
  await project.json(`withdraw --for ${address}`, STRANGER);
  expect(await chain.client.getBalance({ address })).toBe(parseEther("0.02"));
});

test("a receiver that books its deposits does so at the gas that the node estimates", async () => {
  const books = await chain.deploy("CostlyEditionHolder");
  const project = projectForTest(chain, {
    token: { ...TOKEN, standard: "erc1155" },
    stages: [{ ...PUBLIC_STAGE, tokenId: 1 }],
  });
  await project.deploy();
  await project.contract().write(HOT.address, "claimPublic", [0n, books.address, 2n], parseEther("0.04"));
  expect(await books.read("entries", [59n])).toBe(2n);
});
