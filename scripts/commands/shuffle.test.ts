import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { expect, test } from "vitest";
import { HOT, OWNER, STRANGER } from "../../e2e/support/chain.ts";
import { LIST_STAGE, PUBLIC_STAGE } from "../../e2e/support/project.ts";
import { chainForFile, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { artOrder } from "../../sdk/drop/shuffle.ts";
import { toContractTerms } from "../../sdk/drop/terms.ts";
import { serveFolders } from "../../sdk/node/local/serveFolders.ts";
import { toContractStage } from "../../sdk/stages/liveStages.ts";

const chain = chainForFile();
const TOKEN = {
  standard: "erc721",
  name: "Cloaks",
  symbol: "CLOAK",
  maxSupply: 6,
  reserve: 1,
  art: { folder: "art" },
  reveal: { shuffle: true },
};
const picture = (n) =>
  `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><path d="M0 0h${n}v8H0z"/></svg>`;
const ART = Object.fromEntries([1, 2, 3, 4, 5, 6].map((n) => [`art/${n}.svg`, picture(n)]));

/** A deployed drop with three tokens sold, whose art a gateway serves. */
async function sold() {
  const project = projectForTest(chain, { token: TOKEN, stages: [PUBLIC_STAGE] }, ART);
  await project.deploy();
  const out = join(project.path, ".coldmint/art");
  const { archives } = JSON.parse(readFileSync(join(out, "art.json"), "utf8"));
  const files = new Map(
    archives.flatMap(({ cid, files }) =>
      Object.entries(files).map(([name, path]) => [`/${cid}/${name}`, resolve(out, path)]),
    ),
  );
  const gateway = forTest(await serveFolders(0, { "/ipfs/": files }));
  project.configure({ site: { ipfsGateway: gateway.url } });
  await project.json("claim --stage Public --quantity 3", HOT);
  const metadataOf = async (id) =>
    (
      await fetch(
        (await project.contract().read("tokenURI", [id])).replace("ipfs://", `${gateway.url}/ipfs/`),
      )
    ).json();
  async function endMinting() {
    await project.json("reserve --quantity 1");
    project.configure({ token: { ...TOKEN, maxSupply: 4 } });
    await project.deploy();
  }
  return { project, metadataOf, endMinting };
}

test("tokens show their own number until minting is over, and then the art that a block's hash gives them", async () => {
  const { project, metadataOf, endMinting } = await sold();
  expect((await metadataOf(2n)).name).toBe("Cloaks #2, not revealed yet");
  expect((await project.run("reveal --yes")).stderr).toMatch(
    /set token.maxSupply to 4.*mint the 1 token of the reserve/,
  );
  expect((await project.json("audit")).ok).toBe(true);
  await endMinting();
  expect((await project.run("audit")).stdout).toContain(
    "Mismatch: The drop is minted out, but the owner has not",
  );
  expect((await project.json("reveal")).transactions).toHaveLength(3);
  expect((await project.json("reveal")).transactions).toEqual([]);

  const { ok, shuffle } = await project.json("audit");
  const { hash } = await chain.client.getBlock({ blockNumber: BigInt(shuffle.seedBlock) });
  expect({ ok, ...shuffle }).toMatchObject({
    ok: true,
    seed: hash,
    isArtChecked: true,
    order: artOrder(6, hash).slice(0, 4),
  });
  expect(await metadataOf(2n)).toEqual({ image: expect.stringMatching(`/${shuffle.order[1]}.svg$`) });

  project.write({ "art/5.svg": picture(7) });
  expect((await project.run("audit")).stdout).toContain(
    "Mismatch: The published pictures have the provenance hash",
  );
  expect((await project.json("audit --skip-art")).ok).toBe(true);
});

test.each([false, true])(
  "a draw that was missed keeps its block, and audit holds the owner to it (cheating: %s)",
  async (cheats) => {
    const { project, endMinting } = await sold();
    await endMinting();
    const { plan } = await project.json("reveal --dry-run");
    for (const { to, data } of plan)
      await chain.client.sendUnsignedTransaction({ from: OWNER.address, to, data });
    await chain.client.setCode({ address: "0x0000F90827F1C53a10cb7A02335B175320002935", bytecode: "0x" });
    await chain.client.mine({ blocks: 270 });

    expect((await project.run("reveal --yes", STRANGER)).stderr).toContain(
      `Only ${OWNER.address} can do this`,
    );
    if (cheats) await project.contract().write(OWNER.address, "stateShuffle", [`0x${"1".repeat(64)}`]);
    else await project.json("reveal");
    expect(await project.run("audit")).toMatchObject({
      code: Number(cheats),
      stdout: expect.stringContaining(
        cheats ? "Mismatch: The art was ordered by 0x1111" : "as the owner stated it",
      ),
    });
  },
);

test("the metadata is not frozen before the shuffle, and audit fails an owner who does it anyway", async () => {
  const { project } = await sold();
  const drop = project.contract();
  const metadata = await drop.read("metadata");
  await drop.write(OWNER.address, "setMetadata", [{ ...metadata, baseURI: "ipfs://chosen/" }]);
  expect((await project.run("freeze --yes --skip-metadata-check")).stderr).toContain(
    "The shuffle is still to come",
  );
  await drop.write(OWNER.address, "freezeMetadata", []);
  expect(await project.run("audit")).toMatchObject({
    code: 1,
    stdout: expect.stringContaining("The metadata is frozen, but the owner has not committed"),
  });
});

test("a lock without an end is refused in a shuffled drop, and one that is on chain already is warned of", async () => {
  const stage = { ...LIST_STAGE, maxSupply: 2 };
  const BLOCKS = "one unclaimed token blocks the reveal for good";
  const project = projectForTest(chain, { token: TOKEN, stages: [{ ...stage, locked: true }] }, ART);
  await expect(project.deploy()).rejects.toThrow(BLOCKS);
  project.configure({ stages: [stage] });
  const [live] = (await project.deploy()).stages;
  project.configure({ stages: [{ ...stage, locked: true }] });
  await expect(project.deploy()).rejects.toThrow(BLOCKS);

  const locked = { ...live, locked: true, setAside: 2n };
  await project
    .contract()
    .write(OWNER.address, "setStageAndTerms", [0n, toContractStage(locked), toContractTerms(locked)]);
  for (const command of ["deploy --yes", "status", "audit"])
    expect(await project.run(command)).toMatchObject({ code: 0, stderr: expect.stringContaining(BLOCKS) });
});

test("every order of three is about as likely as any other", () => {
  const counts = new Map();
  for (let seed = 0; seed < 300; seed++) {
    const order = artOrder(3, `0x${String(seed).padStart(64, "0")}`).join("");
    counts.set(order, (counts.get(order) ?? 0) + 1);
  }
  expect([counts.size, Math.min(...counts.values()) > 30]).toEqual([6, true]);
});
