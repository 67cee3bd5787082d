import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { build } from "esbuild";
import { starterArt } from "../sdk/art/starterArt.ts";
import { disk } from "../sdk/node/disk/disk.ts";
import { serveFolders } from "../sdk/node/local/serveFolders.ts";
import { listTree } from "../sdk/storage/files.ts";
import { workbook } from "./fixtures/lists/workbook.ts";
import { expect, test } from "./support/browser.ts";
import { madeUpAddress, OWNER } from "./support/chain.ts";
import { scratchFolder } from "./support/command.ts";
import { createProject, LIST_STAGE, PUBLIC_STAGE } from "./support/project.ts";
import { loadSharedCode } from "./support/sharedCodeState.ts";

// The gateway has no art, which is what doctor finds out.
test.use({ expectedErrors: /404/ });

/** The art's stamp holds the times of its files. The record is compared without two hashes that follow from anvil's fees. */
const COMPARED_APART = /art\.stamp$|^deployments\/31337\.json$/;
const withoutHashes = (record) => record.replace(/"(blockHash|transaction)": "\w+"/g, "");

test("a page with no Node builds lists and art, deploys and writes the site, byte for byte as the command does", async ({
  page,
  rig,
}) => {
  const { chain } = rig;
  const pageFolder = scratchFolder({
    "index.html": '<!doctype html><link rel="icon" href="data:,"><script src="core.js"></script>',
  });
  const project = createProject(chain);
  const server = await serveFolders(0, {
    "/project/": project.path,
    "/template/": "dist/site",
    "/": pageFolder.path,
  });
  rig.cleanUps.push(pageFolder.remove, project.remove, server.stop);
  await build({
    entryPoints: ["e2e/support/inPage.ts"],
    outfile: join(pageFolder.path, "core.js"),
    bundle: true,
    platform: "browser",
    globalName: "core",
  });

  const art = starterArt();
  const members = Array.from({ length: 3000 }, (_, at) => [madeUpAddress(at), 1 + (at % 3)]);
  project.write({
    ...art.files,
    // It is longer than one IPFS block.
    "art/placeholder.png": Buffer.concat([readFileSync("docs/images/mint.png"), Buffer.alloc(1 << 20, 7)]),
    "members.xlsx": workbook({ Members: [["Wallet", "Quantity"], ...members] }),
    "friends.csv": readFileSync("e2e/fixtures/lists/excel.csv"),
  });
  project.configure({
    token: {
      standard: "erc721",
      name: "Peaks",
      symbol: "PEAK",
      maxSupply: art.tokens,
      reserve: 2,
      art: { folder: "art", traits: "traits.csv" },
      reveal: {},
    },
    stages: [
      { ...LIST_STAGE, list: "members.xlsx" },
      { ...LIST_STAGE, name: "Friends", list: "friends.csv", duplicates: "sum" },
      PUBLIC_STAGE,
    ],
    site: { rpcUrl: chain.url, ipfsGateway: `${server.url}/gateway` },
  });

  // Both runs start from the same state, and their blocks get the same times.
  await loadSharedCode(chain);
  await chain.client.setBlockTimestampInterval({ interval: 1 });
  const start = await chain.client.snapshot();
  await page.goto(server.url);
  for (const [name, folder] of [
    ["/project", project.path],
    ["/template", "dist/site"],
  ])
    await page.evaluate((args) => core.load(...args), [name, await listTree({ storage: disk, folder })]);
  expect(await page.evaluate(() => [typeof process, typeof Buffer, typeof require])).toEqual(
    Array(3).fill("undefined"),
  );
  const launched = await page.evaluate((args) => core.launch(...args), [chain.url, OWNER.key]);
  const inPage = await page.evaluate(() => core.hashFiles());

  await chain.client.revert({ id: start });
  const { address } = await project.json("deploy --skip-metadata-check");
  await project.json("reserve --quantity 2");
  await project.json("site --out site");
  await project.json(`snapshot ${address} --out holders.csv`);
  const { checks } = JSON.parse((await project.run("doctor --json")).stdout);
  expect(launched).toEqual({
    address,
    auditProblems: [],
    checks: checks.map(({ name, status }) => `${name}: ${status}`),
  });

  const onDisk = (await listTree({ storage: disk, folder: project.path })).map((path) => [
    path,
    createHash("sha256")
      .update(readFileSync(join(project.path, path)))
      .digest("hex"),
  ]);
  const lasting = (entries) => Object.fromEntries(entries.filter(([path]) => !COMPARED_APART.test(path)));
  expect(lasting(Object.entries(inPage))).toEqual(lasting(onDisk));
  expect(withoutHashes(await page.evaluate(() => core.readRecord()))).toBe(
    withoutHashes(project.readFile("deployments/31337.json")),
  );
  const { root } = (await project.drop()).stages[0];
  expect(Object.keys(inPage)).toEqual(
    expect.arrayContaining([
      ".coldmint/art/pictures.car",
      "deployments/31337.json",
      `site/lists/${root}/shards/1.json`,
      "holders.csv",
    ]),
  );
});
