import { expect, test } from "vitest";
import { HOT, madeUpAddress, OWNER, VAULT } from "../../e2e/support/chain.ts";
import { listOf, PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { chainForFile, projectForTest } from "../../e2e/support/vitestChain.ts";
import { sendAs } from "../../sdk/node/local/sendAs.ts";

const chain = chainForFile();

test("a long list takes few transactions, and goes on after an interruption without minting twice", async () => {
  const rows = Array.from({ length: 300 }, (_, at) => [madeUpAddress(at), 1 + (at % 2)]);
  const token = { ...TOKEN, maxSupply: 1000, reserve: 900 };
  const project = projectForTest(chain, { token }, { "team.csv": listOf(...rows) });
  await project.deploy();
  const { plan } = await project.json("reserve --list team.csv --dry-run");
  expect(plan).toHaveLength(2);
  expect(Number(plan[0].gas)).toBeGreaterThan(14_800_000);
  const first = { ...plan[0], value: 0n };
  await sendAs(chain.client, OWNER.address, first);
  await expect(sendAs(chain.client, OWNER.address, first)).rejects.toThrow();

  expect((await project.json("reserve --list team.csv")).transactions).toHaveLength(1);
  expect((await project.run("reserve --list team.csv --yes")).stdout).toContain(
    "Everyone on the list has had theirs",
  );
  const held = await Promise.all(rows.map(([address]) => project.contract().read("balanceOf", [address])));
  expect(held.map(Number)).toEqual(rows.map(([, quantity]) => quantity));
});

test("only mints of the same edition count against a list, and none before --since-block", async () => {
  const config = {
    token: { ...TOKEN, standard: "erc1155", reserve: 9 },
    stages: [{ ...PUBLIC_STAGE, tokenId: 1 }],
  };
  const project = projectForTest(chain, config, { "team.csv": listOf([HOT.address, 2], [VAULT.address, 1]) });
  await project.deploy();
  expect((await project.run("reserve --list team.csv --yes")).stderr).toContain("Name the edition");
  await project.json(`reserve --to ${HOT.address} --quantity 1 --token-id 1`);
  await project.json(`reserve --to ${VAULT.address} --quantity 1 --token-id 2`);
  await project.json("reserve --list team.csv --token-id 1");
  expect((await project.drop()).reserveLeft).toBe(5n);

  const again = async () =>
    `reserve --list team.csv --token-id 1 --yes --since-block ${(await chain.client.getBlockNumber()) + 1n}`;
  expect((await project.run(await again())).code).toBe(0);
  expect((await project.run(await again())).stderr).toContain(
    "is owed 3 editions, and the reserve has 2 editions left",
  );
});
