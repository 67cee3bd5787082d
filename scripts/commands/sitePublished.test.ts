import { existsSync, mkdirSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { unzipSync } from "fflate";
import { expect, test } from "vitest";
import { STRANGER } from "../../e2e/support/chain.ts";
import { startHost } from "../../e2e/support/hosts.ts";
import { LIST_STAGE, PUBLIC_STAGE } from "../../e2e/support/project.ts";
import { deploySafe } from "../../e2e/support/safe.ts";
import { chainForFile, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { connect } from "../../sdk/chain/connect.ts";
import { saveProgress } from "../../sdk/deploy/applyPlan.ts";
import { findUnpublished } from "../../sdk/deploy/findUnpublished.ts";
import { planDeploy } from "../../sdk/deploy/planDeploy.ts";
import { disk } from "../../sdk/node/disk/disk.ts";
import { loadConfig } from "../../sdk/node/loadConfig.ts";
import { openWorkspace } from "../../sdk/project/workspace.ts";
import { silent } from "../../sdk/reporter.ts";
import { buildSite } from "../../sdk/site/buildSite.ts";
import { bytesOf } from "../../sdk/storage/content.ts";
import { copyTree, listTree } from "../../sdk/storage/files.ts";
import { memoryStorage } from "../../sdk/storage/memoryStorage.ts";
import { writeZip } from "../../sdk/storage/writeZip.ts";

const chain = chainForFile();
const TEMPLATE = {
  "template/index.html": "<head></head>",
  "template/icon.svg": "<svg/>",
  "template/manifest.json": '{"name":"Coldmint","iconPath":"icon.svg"}',
};
const SITE = "site --out site --template template";
const LATE_STAGE = { ...LIST_STAGE, name: "Late", price: "0.03" };

async function hosted(changes = {}, files = {}) {
  const project = projectForTest(chain, changes, { ...TEMPLATE, ...files });
  const host = forTest(await startHost(join(project.path, "site")));
  project.configure({ site: { url: host.url } });
  return { project, host };
}

test("site keeps a host's files, writes its headers and the Safe app's name, and says what a launch lacks", async () => {
  const own = { "site/CNAME": "mint.example", "site/.git/HEAD": "ref: gh-pages", "site/.well-known/a": "b" };
  const { project, host } = await hosted({}, { ...own, "site/_headers": "/*\n  X-Mine: yes" });
  await project.deploy();
  // Git does not recognise a repository without this folder, which is empty once its refs are packed.
  mkdirSync(join(project.path, "site/.git/refs"));
  const { stderr } = await project.run(SITE);
  expect(existsSync(join(project.path, "site/.git/refs"))).toBe(true);
  expect(stderr).toMatch(/public gateways.*site\.ipfsGateway/);
  expect(stderr).toMatch(/phone.*site\.walletConnectProjectId/);

  const ipfsGateway = ["https://a.example", "https://b.example"];
  project.configure({ site: { description: 'Say "hi"', ipfsGateway, walletConnectProjectId: "id" } });
  expect(await project.run(SITE)).toMatchObject({
    code: 0,
    stderr: expect.not.stringMatching(/gateway|phone/),
  });
  for (const [name, content] of Object.entries({ ...own, "site/.nojekyll": "" }))
    expect(project.readFile(name)).toBe(content);
  const manifest = JSON.parse(project.readFile("site/drop.json"));
  expect(manifest).toMatchObject({ ipfsGateway: ipfsGateway[0], ipfsGateways: ipfsGateway });
  expect(JSON.parse(project.readFile("site/manifest.json"))).toEqual({
    name: "Cloaks",
    description: 'Say "hi"',
    iconPath: "icon.svg",
  });

  const headersOf = async (path) => Object.fromEntries((await fetch(`${host.url}/${path}`)).headers);
  const list = `lists/${manifest.lists[0]}/index.json`;
  for (const path of ["drop.json", "manifest.json", "icon.svg", list])
    expect(await headersOf(path)).toMatchObject({ "access-control-allow-origin": "*", "x-mine": "yes" });
  expect((await headersOf(list))["cache-control"]).toContain("immutable");
  expect((await headersOf("lists/0x01/index.json"))["cache-control"]).toBeUndefined();

  project.write({ "site/vercel.json": "{ mine" });
  expect((await project.run(SITE)).stderr).toContain("vercel.json is not valid");
  expect(project.readFile("site/vercel.json")).toBe("{ mine");
});

test("a site has the same bytes on disk, in memory and in a zip", async () => {
  const project = projectForTest(
    chain,
    { site: { image: "art.png" } },
    { ...TEMPLATE, "art.png": "picture" },
  );
  await project.deploy();
  // The live list is now copied from deployments/, and the config's is built.
  project.configure({ stages: [LATE_STAGE, PUBLIC_STAGE] });
  const { lists } = await project.json(SITE);
  expect(lists).toHaveLength(2);

  const storage = memoryStorage();
  await storage.writeFolder("/project", (sink) => copyTree({ storage: disk, folder: project.path }, sink));
  await storage.remove("/project/site");
  const inMemory = { ...(await loadConfig(project.path)), storage, folder: "/project" };
  const options = { template: { storage, folder: "/project/template" }, client: await connect(chain.url) };
  await buildSite(inMemory, { ...options, out: { storage, folder: "/site" } }, silent);
  const chunks = [];
  await writeZip(
    (chunk) => void chunks.push(chunk),
    (out) => buildSite(inMemory, { ...options, out }, silent),
  );

  async function filesOf(site) {
    const files = {};
    for (const path of await listTree(site))
      files[path] = new Uint8Array(await site.storage.read(`${site.folder}/${path}`));
    return files;
  }
  const onDisk = await filesOf({ storage: disk, folder: join(project.path, "site") });
  expect(Object.keys(onDisk)).toEqual(
    expect.arrayContaining(["artwork.png", ...lists.map((root) => `lists/${root}/index.json`)]),
  );
  expect(await filesOf({ storage, folder: "/site" })).toEqual(onDisk);
  expect(unzipSync(await bytesOf(chunks))).toEqual(onDisk);
});

test("deploy switches to a new list only once the site has all of it, or is told to skip the check", async () => {
  const { project } = await hosted();
  await project.json("deploy");
  await project.json(SITE);
  const liveRoot = async () => (await project.drop()).stages[0].root;
  const before = await liveRoot();

  project.configure({ stages: [{ ...LIST_STAGE, price: "0.05" }, PUBLIC_STAGE] });
  const refusal = {
    code: 1,
    stderr: expect.stringMatching(/Nothing was sent.*lacks the new list of "Allowlist"/),
  };
  expect(await project.run("deploy --yes")).toMatchObject(refusal);
  expect(await project.run("deploy --dry-run")).toMatchObject({
    code: 0,
    stderr: expect.stringContaining("would stop here"),
  });
  const root = (await project.json(SITE)).lists.at(-1);
  const shard = `site/lists/${root}/shards/0.json`;
  const content = project.readFile(shard);
  rmSync(join(project.path, shard));
  expect(await project.run("deploy --yes")).toMatchObject(refusal);
  expect(await liveRoot()).toBe(before);
  project.write({ [shard]: content });
  await project.json("deploy");
  expect(await liveRoot()).toBe(root);

  const gone = await startHost(project.path);
  await gone.stop();
  project.configure({ stages: [LIST_STAGE, PUBLIC_STAGE], site: { url: gone.url } });
  expect((await project.run("deploy --yes")).stderr).toMatch(/cannot be reached.*--skip-site-check/);
  await project.json("deploy --skip-site-check");
  expect(await liveRoot()).toBe(before);
});

test("a Safe gets no batch for a new stage whose list the site lacks", async () => {
  const { project } = await hosted({ owner: (await deploySafe(chain, STRANGER.address)).address });
  await project.deploy();
  await project.json(SITE);
  project.configure({ stages: [LIST_STAGE, PUBLIC_STAGE, LATE_STAGE] });
  expect((await project.run("deploy", null)).stderr).toContain('lacks the new list of "Late"');
  expect(readdirSync(join(project.path, "deployments")).join()).not.toContain("safe-batch");
  await project.json(SITE);
  expect((await project.json("deploy", null)).safeBatch).toContain("safe-batch");
});

test("a first deploy that was cut short before its last stages needs no site", async () => {
  const { project, host } = await hosted();
  await project.deploy();
  project.configure({ stages: [LIST_STAGE, PUBLIC_STAGE, LATE_STAGE] });
  const workspace = await openWorkspace(await loadConfig(project.path), chain.url);
  const plan = await planDeploy(workspace, {}, silent);
  expect(await findUnpublished(plan, host.url)).toContain("has no drop.json");
  // As a first deploy does, before it sends anything.
  await saveProgress(workspace.store, plan, silent);
  expect(await findUnpublished(plan, host.url)).toBeUndefined();
});
