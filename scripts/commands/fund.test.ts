import { parseEther } from "viem";
import { expect, test } from "vitest";
import { HOT, OWNER, STRANGER, VAULT } from "../../e2e/support/chain.ts";
import { LIST_STAGE, listOf } from "../../e2e/support/project.ts";
import { chainForFile, projectForTest } from "../../e2e/support/vitestChain.ts";

const chain = chainForFile();
const STAGE = { ...LIST_STAGE, price: undefined, share: "1000" };
const HOLDERS = { "list.csv": listOf([VAULT.address, "0.3"], [STRANGER.address, "0.1"]) };

async function airdropOf(token, fields = {}) {
  const config = { token: { standard: "erc20", address: token.address, ...fields }, stages: [STAGE] };
  const project = projectForTest(chain, config, HOLDERS);
  return { project, ...(await project.deploy()) };
}

test("anyone funds a shared total with exactly what it lacks, and only once", async () => {
  const token = await chain.deploy("PracticeToken");
  const { project, address } = await airdropOf(token, { reclaimAfter: "2099-01-01T00:00:00Z" });
  await token.write(OWNER.address, "mint", [address, parseEther("100")]);
  expect((await project.run("fund --yes", HOT)).stderr).toMatch(/lacks 900 PLAY, and \w+ holds 0 PLAY/);

  await token.write(OWNER.address, "mint", [HOT.address, parseEther("5000")]);
  project.configure({ stages: [{ ...STAGE, share: { total: "2000", max: "1200" } }] });
  expect((await project.run("fund --yes", HOT)).stderr).toContain("Run `coldmint deploy` first");
  project.configure({ stages: [STAGE] });
  expect(await project.run("fund --yes", HOT)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/reclaimAfter .* lies before the end of "Allowlist"/),
  });
  await project.json("claim --stage Allowlist", VAULT);
  expect((await project.json("fund", HOT)).transactions).toEqual([]);
  const balances = [HOT.address, VAULT.address, address].map((one) => token.read("balanceOf", [one]));
  expect(await Promise.all(balances)).toEqual(["4100", "750", "250"].map((one) => parseEther(one)));

  const built = await project.json("allowlist build list.csv --share 1000 --decimals 18 --out list");
  expect(built.root).toBe((await project.drop()).stages[0].root);
});

test("a token that keeps a fee is found out", async () => {
  const token = await chain.deploy("TokenWithFee");
  const { project } = await airdropOf(token);
  await token.write(OWNER.address, "mint", [OWNER.address, parseEther("1000")]);
  expect(await project.run("fund --yes")).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/never be taken back.*went through, but the drop still lacks/s),
  });
});
