import { expect, test } from "vitest";
import { publicCard } from "../app/_mint/cards/public.ts";
import { factsOf } from "../app/_mint/factsOf.ts";
import { connect } from "../sdk/chain/connect.ts";
import { prepareClaim } from "../sdk/claim/claimCall.ts";
import { getEligibility } from "../sdk/claim/getEligibility.ts";
import { HOT } from "./support/chain.ts";
import { TOKEN } from "./support/project.ts";
import { chainForFile, emptyFolderForTest, projectForTest } from "./support/vitestChain.ts";

const chain = chainForFile();
const OPEN_TOKEN = { ...TOKEN, maxSupply: undefined, baseURI: "ipfs://cloaks/all.json" };
const OPEN_STAGE = { name: "Open", kind: "public", price: "0.001" };
const OPEN = { token: OPEN_TOKEN, stages: [OPEN_STAGE] };
const PICTURES = Object.fromEntries(
  [1, 2].map((id) => [`art/${id}.svg`, `<svg xmlns="http://www.w3.org/2000/svg"><text>${id}</text></svg>`]),
);

async function dryRun(changes, files = {}) {
  const project = projectForTest(chain, { ...OPEN, ...changes }, files);
  const { code, stdout, stderr } = await project.run("deploy --dry-run");
  return { code, said: stdout + stderr };
}

test.each(["clone", "standalone"])(
  "an open edition is deployed, minted, checked, adopted and ended, as a %s",
  async (contract) => {
    const token = { ...OPEN_TOKEN, reserve: 5 };
    const project = projectForTest(chain, { ...OPEN, token, contract });
    const { address } = await project.json("deploy");
    // Past 255, a wallet's count no longer fits beside its balance.
    await project.json("claim --stage Open --quantity 300", HOT);
    await project.json("claim --stage Open", HOT);
    await project.json("reserve --quantity 2");
    expect(await project.contract().read("claimed", [0n, HOT.address])).toBe(301n);

    expect(await project.json("deploy")).toMatchObject({ transactions: [], plan: [] });
    expect((await project.run("status")).stdout).toMatch(
      /303 tokens delivered, with no limit; 3 tokens still reserved.*no limit per wallet.*The chain matches/s,
    );
    const audit = await project.run("audit");
    expect(audit).toMatchObject({ code: 0, stdout: expect.not.stringMatching(/(,\d{3}){5}/) });

    const folder = emptyFolderForTest(chain);
    expect(await folder.json(`adopt ${address}`, null)).toMatchObject({ drift: [] });
    const adopted = JSON.parse(folder.readFile("coldmint.config.json"));
    expect(adopted.token).toEqual(token);
    expect(adopted.stages).toEqual([{ ...OPEN_STAGE, quota: "unlimited" }]);
    expect(await folder.json("deploy")).toMatchObject({ transactions: [], plan: [] });

    project.configure({ token: { ...token, maxSupply: 306 } });
    await project.json("deploy");
    expect((await project.run("claim --stage Open --yes", HOT)).code).toBe(1);
    project.configure({ token });
    expect((await project.run("deploy --yes")).stderr).toContain("token.maxSupply can only go down");
  },
);

test("the site's wording has no invented limit, and a claim needs its quantity", async () => {
  const later = { ...OPEN_STAGE, name: "Later", start: "2100-01-01T00:00:00Z" };
  const project = projectForTest(chain, { ...OPEN, stages: [OPEN_STAGE, later] });
  await project.deploy();
  await project.json("claim --stage Open --quantity 2", HOT);
  const [client, drop] = [await connect(chain.url), await project.drop()];
  const [[open], [upcoming]] = await Promise.all(
    [0, 1].map((stage) => getEligibility(client, { drop, stage, caller: HOT.address })),
  );
  expect(drop.maxSupply).toBeUndefined();
  expect(publicCard.terms(drop, drop.stages[0])).toEqual([
    "For anyone",
    "no limit per wallet",
    "0.001 ETH each",
  ]);
  expect(factsOf(drop, open)).toBe("May claim any number of tokens · 0.001 ETH each · 2 claimed");
  expect(factsOf(drop, upcoming)).toBe("0.001 ETH each · 0 claimed");
  expect(() => prepareClaim(drop, open)).toThrow(expect.objectContaining({ code: "QuantityNeeded" }));
});

test("the plan says that there is no limit, and warns of nothing in a plain open edition", async () => {
  const auction = {
    name: "Auction",
    kind: "auction",
    startPrice: "2",
    endPrice: "1",
    quota: 1,
    maxSupply: 5,
  };
  const times = { start: "2099-01-01T00:00:00Z", floorAt: "2100-01-01T00:00:00Z", rebate: true };
  const { code, said } = await dryRun({ stages: [OPEN_STAGE, { ...auction, ...times }] });
  expect(code).toBe(0);
  expect(said).toMatch(/supply: NO LIMIT, since token.maxSupply is not set.*anyone, no limit per wallet/s);
  expect(said).not.toMatch(/blank|has no quota|can run out/);
});

test("art that runs out gets a warning, and only token 1 is sampled", async () => {
  const withArt = await dryRun(
    { token: { ...OPEN_TOKEN, baseURI: undefined, art: { folder: "art" } } },
    PICTURES,
  );
  expect(withArt).toEqual({ code: 0, said: expect.stringContaining("no limit, but the art has 2 tokens") });
  const { said } = await dryRun({ token: { ...OPEN_TOKEN, baseURI: "ipfs://cloaks/" } });
  expect(said).toContain("token.baseURI is a folder");
  expect(said.match(/token \d+: /g)).toEqual(["token 1: "]);
});

test('a limited supply without a quota gets a warning, unless it says "unlimited"', async () => {
  expect((await dryRun({ token: TOKEN })).said).toContain('"Open" has no quota');
  expect((await dryRun({ stages: [{ ...OPEN_STAGE, maxSupply: 9 }] })).said).toContain('"Open" has no quota');
  const meant = await dryRun({ token: TOKEN, stages: [{ ...OPEN_STAGE, quota: "unlimited" }] });
  expect(meant).toEqual({ code: 0, said: expect.not.stringContaining("has no quota") });
});

test("a shuffle needs a maxSupply", async () => {
  const token = { ...OPEN_TOKEN, baseURI: undefined, art: { folder: "art" }, reveal: { shuffle: true } };
  expect(await dryRun({ token }, PICTURES)).toEqual({
    code: 1,
    said: expect.stringContaining("token.reveal.shuffle needs token.maxSupply"),
  });
});
