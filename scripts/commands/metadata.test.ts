import { readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { describe, expect, test } from "vitest";
import { artifact } from "../../e2e/support/artifact.ts";
import { OWNER } from "../../e2e/support/chain.ts";
import { PNG, startGateway } from "../../e2e/support/hosts.ts";
import { PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { chainForFile, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";

const chain = chainForFile();
const METADATA = JSON.stringify({ image: "ipfs://pictures/1.png" });
const UPLOADED = { "pictures/1.png": PNG, "cloaks/1.json": METADATA, "cloaks/2.json": METADATA };
const SOUND = { ...TOKEN, maxSupply: 2, uriSuffix: ".json" };

async function projectOn(uploaded, token, files = {}) {
  const gateway = forTest(await startGateway(uploaded));
  const config = { token, stages: [PUBLIC_STAGE], site: { ipfsGateway: gateway.url } };
  return { gateway, project: projectForTest(chain, config, files) };
}

async function expectRefusal(project, command, message) {
  const before = await chain.client.getBlockNumber();
  expect(await project.run(`${command} --yes`)).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(message),
  });
  expect(await chain.client.getBlockNumber()).toBe(before);
}

describe("with URIs of the creator's own", () => {
  test.each([
    [
      "the starter's words",
      { baseURI: "ipfs://<your metadata folder>/" },
      /token.baseURI.*words that stand for/,
    ],
    ["a missing suffix", { uriSuffix: undefined }, /token 1: ipfs:\/\/cloaks\/1\n.*set token.uriSuffix/s],
    ["a mistyped suffix", { uriSuffix: "json" }, /set token.uriSuffix/],
    ["a supply larger than the art", { maxSupply: 3 }, /Token 3: .*HTTP 404.*Lower token.maxSupply/s],
    [
      "a picture as the placeholder",
      { reveal: { placeholderURI: "ipfs://pictures/1.png" } },
      /placeholderURI.*is a picture/,
    ],
    [
      "a nameless picture as the placeholder",
      { reveal: { placeholderURI: "ipfs://nameless" } },
      /is a picture, not JSON/,
    ],
    [
      "metadata whose picture is gone",
      { reveal: { placeholderURI: "ipfs://lost" } },
      /The picture "ipfs:\/\/gone" gets HTTP 404/,
    ],
  ])("deploy refuses %s", async (_, change, message) => {
    const more = { nameless: PNG, lost: '{"image":"ipfs://gone"}' };
    const { project } = await projectOn({ ...UPLOADED, ...more }, { ...SOUND, ...change });
    await expectRefusal(project, "deploy", message);
  });

  test("a dry run warns, the flag overrides, and freeze waits until the files are there", async () => {
    const uploaded = {};
    const { project } = await projectOn(uploaded, SOUND);
    expect(await project.run("deploy --dry-run")).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("this would be refused"),
    });
    await project.json("deploy --skip-metadata-check");
    await expectRefusal(project, "freeze", /Tokens would be blank.*--skip-metadata-check/s);

    Object.assign(uploaded, UPLOADED);
    const { code, stdout, stderr } = await project.run("freeze --yes");
    expect(stdout + stderr).toMatch(/token 1: ipfs:\/\/cloaks\/1.json\s+token 2: ipfs:\/\/cloaks\/2.json/);
    expect([code, await project.contract().read("metadataFrozen")]).toEqual([0, true]);
  });
});

describe("with token.art", () => {
  const drawn = (id) => `<svg xmlns="http://www.w3.org/2000/svg"><text>${id}</text></svg>`;
  const PICTURES = { "art/1.svg": drawn(1), "art/2.svg": drawn(2) };
  const WITH_ART = { ...TOKEN, baseURI: undefined, maxSupply: 2, art: { folder: "art" } };

  /** Puts the project's built archives on the gateway, and gives what was built. */
  function upload(project, uploaded, wanted = () => true) {
    const out = join(project.path, ".coldmint/art");
    const built = JSON.parse(readFileSync(join(out, "art.json"), "utf8"));
    for (const { cid, files } of built.archives.filter(wanted))
      for (const [name, path] of Object.entries(files))
        uploaded[`${cid}/${name}`] = readFileSync(resolve(out, path));
    return built;
  }

  test("the art stays secret until a reveal, which needs it uploaded and unchanged", async () => {
    const uploaded = {};
    const { project } = await projectOn(uploaded, { ...WITH_ART, reveal: {} }, PICTURES);
    await expectRefusal(project, "deploy", /`coldmint publish art`/);
    const built = upload(project, uploaded, ({ isSecret }) => !isSecret);
    const { stdout, stderr } = await project.run("deploy --yes");
    expect(stdout + stderr).toContain(built.provenanceHash);
    await project.json("claim --stage Public");
    const read = (...call) => project.contract().read(...call);
    expect([await read("tokenURI", [1n]), await read("provenanceHash"), await read("contractURI")]).toEqual([
      built.placeholderURI,
      built.provenanceHash,
      built.contractURI,
    ]);
    await project.json("site --out site");
    const secret = built.baseURI.slice("ipfs://".length, -1);
    const record = `deployments/${chain.client.chain.id}.json`;
    expect(project.readFile("site/drop.json") + project.readFile(record)).not.toContain(secret);

    await expectRefusal(project, "reveal", /`coldmint publish art --revealed`/);
    upload(project, uploaded);
    project.write({ "art/1.svg": drawn(2), "art/2.svg": drawn(1) });
    await expectRefusal(project, "reveal", /pictures, or their order, have changed/);
    project.write(PICTURES);
    await project.json("reveal");
    expect(await read("tokenURI", [1n])).toBe(`${built.baseURI}1.json`);
    expect((await project.json("deploy")).transactions).toEqual([]);

    project.configure({
      token: { ...WITH_ART, reveal: {}, art: { folder: "art", description: "Corrected" } },
    });
    await expectRefusal(project, "freeze", /The art or its traits differ from what is on chain/);
  });

  test("the collection has the site's description, and editing that never troubles a frozen drop", async () => {
    const uploaded = {};
    const { project, gateway } = await projectOn(uploaded, WITH_ART, PICTURES);
    const describeAs = (description) =>
      project.configure({ site: { ipfsGateway: gateway.url, description } });
    describeAs("A draft.");
    await project.run("deploy --dry-run");
    upload(project, uploaded);
    describeAs("Two cloaks.");
    await expectRefusal(project, "deploy", /The collection: .*`coldmint publish art`/s);
    upload(project, uploaded);
    await project.json("deploy");
    const uri = await project.contract().read("contractURI");
    expect(JSON.parse(uploaded[uri.slice("ipfs://".length)]).description).toBe("Two cloaks.");
    await project.json("freeze");
    describeAs("Sold out.");
    expect((await project.json("deploy")).transactions).toEqual([]);
  });

  test("a drop that was deployed without the site's description keeps its URIs", async () => {
    const uploaded = {};
    const { project, gateway } = await projectOn(uploaded, { ...WITH_ART, reveal: {} }, PICTURES);
    await project.run("deploy --dry-run");
    const { contractURI } = upload(project, uploaded);
    await project.json("deploy");
    project.configure({ site: { ipfsGateway: gateway.url, description: "Two cloaks." } });
    for (const step of ["reveal", "freeze"]) {
      expect((await project.json("deploy")).transactions).toEqual([]);
      await project.json(step);
    }
    expect((await project.json("deploy")).transactions).toEqual([]);
    expect(await project.contract().read("contractURI")).toBe(contractURI);
  });

  test("a supply larger than the art is refused, offline too", async () => {
    const { project } = await projectOn({}, { ...WITH_ART, maxSupply: 3 }, PICTURES);
    await expectRefusal(project, "deploy --skip-metadata-check", /maxSupply is 3, and the art has 2 tokens/);
  });

  test("editions keep their pictures' numbers, and each stage needs one", async () => {
    const token = { ...WITH_ART, standard: "erc1155", maxSupply: undefined };
    const files = { "art/7.svg": drawn(7), "art/20.svg": drawn(20) };
    const project = projectForTest(chain, { token, stages: [{ ...PUBLIC_STAGE, tokenId: 8 }] }, files);
    await expectRefusal(project, "deploy", /tokenId is 8, and the art has no such edition/);

    project.configure({ stages: [{ ...PUBLIC_STAGE, tokenId: 20 }] });
    const { address } = await project.json("deploy", OWNER);
    const uploaded = {};
    upload(project, uploaded);
    const uri = await chain.at(address, artifact("ERC1155Drop").abi).read("uri", [20n]);
    const fetched = (one) => String(uploaded[one.slice("ipfs://".length)]);
    expect(fetched(JSON.parse(fetched(uri)).image)).toBe(drawn(20));
  });

  test("a URI beside it is refused", async () => {
    const project = projectForTest(chain, { token: { ...WITH_ART, baseURI: "ipfs://x/" } }, PICTURES);
    await expectRefusal(project, "deploy", /token.baseURI follows from token.art/);
  });
});
