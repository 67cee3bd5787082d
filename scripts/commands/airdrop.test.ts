import { parseEther } from "viem";
import { expect, test } from "vitest";
import { HOT, OTHER_VAULT, OWNER, STRANGER, VAULT } from "../../e2e/support/chain.ts";
import { LIST_STAGE, listOf, PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { chainForFile, projectForTest } from "../../e2e/support/vitestChain.ts";
import { toContractTerms } from "../../sdk/drop/terms.ts";
import { firstUnlocks, vestedAt } from "../../sdk/drop/vesting.ts";
import { toContractStage } from "../../sdk/stages/liveStages.ts";

const chain = chainForFile();
const DAY = 86_400;
const STAGE = { ...LIST_STAGE, name: "Holders", price: undefined };
const iso = (time) => new Date(time * 1000).toISOString();
const now = async () => Number((await chain.client.getBlock()).timestamp);

async function goTo(time) {
  await chain.client.setNextBlockTimestamp({ timestamp: BigInt(time) });
  await chain.client.mine({ blocks: 1 });
}

async function airdrop(stage, files = {}) {
  const token = await chain.deploy("PracticeToken");
  await token.write(OWNER.address, "mint", [OWNER.address, parseEther("5000")]);
  const config = {
    token: { standard: "erc20", address: token.address, reclaimAfter: "2020-01-01T00:00:00Z" },
    stages: [{ ...STAGE, ...stage }],
  };
  return { token, project: projectForTest(chain, config, files) };
}

test("from a snapshot to the last vested claim, whatever the owner does meanwhile", async () => {
  const held = await chain.deploy("PracticeToken");
  await held.write(OWNER.address, "mint", [VAULT.address, 2n]);
  await held.write(OWNER.address, "mint", [OTHER_VAULT.address, 1n]);
  const start = (await now()) + DAY;
  const end = start + 400 * DAY;
  const vesting = {
    start: iso(start),
    end: iso(start + 360 * DAY),
    cliff: iso(start + 90 * DAY),
    atStart: 10,
    steps: 12,
  };
  const stage = { list: "holders.csv", share: "1000", locked: true, vesting, end: iso(end) };
  const { token, project } = await airdrop(stage);
  await project.json(`snapshot ${held.address} --out holders.csv`);
  expect((await project.run("deploy --yes")).stderr).toContain("can never be changed, paused or stopped");
  expect((await project.json("status")).stages).toMatchObject([{ locked: true, funded: false }]);
  await project.json("fund");
  expect((await project.run("status")).stdout).toMatch(/vests 10% on .*1,000 PLAY set aside, fully funded/);

  const claim = (wallet, flags = "") => project.run(`claim --stage Holders --yes${flags}`, wallet);
  expect((await claim(VAULT)).stderr).toMatch(/has yet to vest. Come back on/);
  await goTo(start + 89 * DAY);
  await project.delegate(VAULT.address);
  expect((await claim(HOT, ` --for ${VAULT.address}`)).stdout).toContain(
    "66.666666666666666666 PLAY went to",
  );

  expect((await project.run("pause --yes")).stderr).toContain('"Holders" is locked, and goes on');
  expect((await project.run(`reclaim --to ${OWNER.address} --yes`)).stderr).toContain(
    "set aside for locked stages",
  );
  project.configure({ stages: [{ ...STAGE, ...stage, share: "900" }] });
  expect((await project.run("deploy --yes")).stderr).toContain("stages[0] is locked on chain");
  project.configure({ stages: [{ ...STAGE, name: "Other" }] });
  expect((await project.run("deploy --yes")).stderr).toContain("is locked, so it cannot be closed");

  await goTo(start + 200 * DAY);
  const { pass } = await project.json(
    `pass create --to ${STRANGER.address} --max 500 --expires 2099-01-01T00:00:00Z`,
    VAULT,
  );
  expect((await claim(STRANGER, ` --pass ${pass}`)).stdout).toMatch(/^300 PLAY went to/);
  await goTo(start + 360 * DAY);
  await claim(VAULT);
  expect(await token.read("balanceOf", [VAULT.address])).toBe(666_666_666_666_666_666_667n);
  expect(await project.json("audit")).toMatchObject({
    ok: true,
    claims: 3,
    locks: [{ setAside: String(parseEther("1000")), owed: String(parseEther("1000")), funded: true }],
  });

  await goTo(end);
  await project.json(`reclaim --to ${HOT.address}`);
  expect(await token.read("balanceOf", [HOT.address])).toBe(333_333_333_333_333_333_333n);
});

test("anyone claims a whole quota for a vault, once, and only to the vault", async () => {
  const { token, project } = await airdrop({ locked: true, partial: false, claimBy: "anyone" });
  await project.deploy();
  await project.json("fund");
  const claim = (flags = "") =>
    project.run(`claim --stage Holders --yes --for ${VAULT.address}${flags}`, STRANGER);
  expect((await claim(" --quantity 1")).stderr).toContain("claims all at once. Ask for 3 PLAY");
  expect((await claim(` --to ${STRANGER.address}`)).code).toBe(1);
  expect((await claim()).code).toBe(0);
  expect((await claim()).stderr).toContain("already claimed its whole quota");
  expect(await token.read("balanceOf", [VAULT.address])).toBe(parseEther("3"));
  expect((await project.json("audit")).ok).toBe(true);
});

test("an NFT stage that is locked late sets aside what is unclaimed, which the public cannot buy", async () => {
  const token = { ...TOKEN, maxSupply: 7 };
  const project = projectForTest(chain, { token });
  await project.deploy();
  await project.json("claim --stage Allowlist --quantity 2", VAULT);
  await project.json("claim --stage Public --quantity 2", STRANGER);
  project.configure({ stages: [{ ...LIST_STAGE, locked: true }, PUBLIC_STAGE] });
  expect((await project.run("deploy --yes")).stderr).toContain(
    "sets aside 4 tokens, and only 3 tokens of the supply",
  );

  project.write({ "list.csv": listOf([VAULT.address, 3], [OTHER_VAULT.address, 2]) });
  expect((await project.run("deploy --yes")).stderr).toContain("run `coldmint pause` first");
  expect(await project.json("status")).toMatchObject({
    stages: [
      { locked: true, funded: true, setAside: "3" },
      { locked: false, status: "soldOut" },
    ],
    drift: [],
  });
  expect((await project.json("audit")).locks).toMatchObject([{ setAside: "3", owed: "3" }]);
});

test("audit finds a lock that sets aside less than its list is owed", async () => {
  const project = projectForTest(chain);
  const [stage] = (await project.deploy()).stages;
  const terms = toContractTerms({ locked: true, setAside: 5n });
  await project.contract().write(OWNER.address, "setStageAndTerms", [0n, toContractStage(stage), terms]);
  expect(await project.run("audit")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("set aside 5 tokens, but its list was owed 6 tokens"),
  });
  expect((await project.json("status")).stages[0]).toMatchObject({ locked: true, funded: false });
});

test("the library's schedule is the contract's, to the base unit, and terms can be taken off again", async () => {
  const project = projectForTest(chain);
  const [stage] = (await project.deploy()).stages;
  const { write, read } = project.contract();
  const quota = 10n ** 30n + 7n;
  for (const steps of [0, 7]) {
    const start = (await now()) + 100;
    const vesting = { start, end: start + 1000, cliff: start + 200, atStart: 333, steps };
    await write(OWNER.address, "setStageAndTerms", [
      0n,
      toContractStage(stage),
      toContractTerms({ vesting }),
    ]);
    for (const time of [-1, 0, 199, 200, 285, 286, 999, 1000].map((offset) => start + offset)) {
      await goTo(time);
      expect(await read("vested", [0n, quota])).toBe(vestedAt(vesting, quota, time));
    }
  }
  expect((await project.deploy()).stages[0].vesting).toBeUndefined();
});

test.each([
  [{ partial: false }, "partial: false is only for an erc20 drop"],
  [{ vesting: { start: iso(2e9), end: iso(2e9) } }, "vesting.end is not after vesting.start"],
  [{ vesting: { start: iso(2e9), end: iso(3e9), cliff: iso(1e9) } }, "vesting.cliff must lie between"],
  [{ vesting: { start: iso(2e9), end: iso(3e9), steps: 0.5 } }, "vesting.steps must be a whole number"],
  [{ vesting: { start: iso(2e9), end: iso(3e9) }, end: iso(3e9) }, "end is not after vesting.end"],
])("%j is refused", async (fields, message) => {
  const project = projectForTest(chain, { stages: [{ ...LIST_STAGE, ...fields }] });
  await expect(project.deploy()).rejects.toThrow(`stages[0].${message}`);
});

test("the plan dates the unlocks, and warns of steps that look like months and of a short time to claim", async () => {
  const vesting = {
    start: "2087-01-01T00:00:00Z",
    cliff: "2088-01-01T00:00:00Z",
    end: "2091-01-01T00:00:00Z",
    steps: 48,
  };
  const { project } = await airdrop({ locked: true, vesting, end: "2091-01-03T00:00:00Z" });
  const { stdout, stderr } = await project.run("deploy --dry-run");
  const shares = [...(stdout + stderr).matchAll(/"Holders": ([\d.]+)% has vested on/g)].map(
    ([, share]) => share,
  );
  expect(shares).toEqual(["22.91", "25", "27.08", "100"]);
  expect(stderr).toContain("are not calendar months. Each is 30.44 days long");
  expect(stderr).toContain("which leaves 2 days to claim them");

  project.configure({
    stages: [{ ...STAGE, locked: true, vesting: { ...vesting, steps: 4 }, end: "2091-01-31T00:00:00Z" }],
  });
  expect((await project.run("deploy --dry-run")).stderr).not.toMatch(/calendar months|to claim them/);
});

test.each([
  [{}, []],
  [
    { atStart: 1000, cliff: 1500 },
    [
      [1000, 10],
      [1500, 55],
    ],
  ],
  [{ steps: 1 }, []],
  [
    { steps: 3 },
    [
      [1334, 33.33],
      [1667, 66.66],
    ],
  ],
  [
    { steps: 10, atStart: 5000 },
    [
      [1000, 50],
      [1100, 55],
      [1200, 60],
    ],
  ],
  [{ steps: 4, atStart: 10_000 }, [[1000, 100]]],
])("the first unlocks of a vesting with %j are %j", (terms, expected) => {
  const vesting = { start: 1000, end: 2000, cliff: 0, atStart: 0, steps: 0, ...terms };
  expect(firstUnlocks(vesting, 3).map(({ time, percent }) => [time, percent])).toEqual(expected);
});
