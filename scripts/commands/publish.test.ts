import { symlinkSync } from "node:fs";
import { join } from "node:path";
import { CID } from "multiformats/cid";
import { expect, test } from "vitest";
import { coldmint, scratchFolder } from "../../e2e/support/command.ts";
import { PNG } from "../../e2e/support/hosts.ts";
import { SERVICE_TOKEN, startPinningService } from "../../e2e/support/pinningServices.ts";
import { CONFIG, TOKEN } from "../../e2e/support/project.ts";
import { forTest } from "../../e2e/support/vitestChain.ts";

const configWith = (token) => ({
  "coldmint.config.json": JSON.stringify({
    ...CONFIG,
    token: { ...TOKEN, baseURI: undefined, maxSupply: 1, art: { folder: "art" }, ...token },
  }),
});

async function setUp(files) {
  const [folder, service] = [forTest(scratchFolder(files)), forTest(await startPinningService("pinata"))];
  async function publish(args) {
    const outcome = await coldmint(["publish", ...args.split(" "), "--api-url", service.url], {
      cwd: folder.path,
      env: { PINATA_JWT: SERVICE_TOKEN },
    });
    return { ...outcome, json: args.includes("--json") && JSON.parse(outcome.stdout) };
  }
  return { folder, service, publish };
}

test("secret art is uploaded only with --revealed", async () => {
  const reveal = { placeholderURI: "ipfs://hidden" };
  const { folder, service, publish } = await setUp({ "art/1.png": PNG, ...configWith({ reveal }) });
  for (const args of ["art --json", "art --from .coldmint/art --json"]) {
    const { json, stderr } = await publish(args);
    expect([json.heldBack, json.baseURI, service.pins.size]).toEqual([
      ["pictures", "metadata"],
      undefined,
      2,
    ]);
    expect(stderr).toMatch(/Not uploaded: the pictures and the metadata.*--revealed/);
  }
  expect(service.asked.filter(({ body }) => body.includes(PNG))).toEqual([]);

  const { json } = await publish("art --revealed --json");
  expect(json.published.map(({ uploaded }) => uploaded)).toEqual([true, true, false, false]);
  const get = (uri) => fetch(uri.replace("ipfs://", `${service.gateway.url}/ipfs/`));
  const { image } = await (await get(`${json.baseURI}1${json.uriSuffix}`)).json();
  expect(Buffer.from(await (await get(image)).arrayBuffer())).toEqual(PNG);

  service.pins.clear();
  folder.write(configWith({}));
  expect((await publish("art")).stdout).toContain(json.baseURI);
  expect(service.pins.size).toBe(4);
  expect((await publish("art --from art")).stderr).toContain("the folder that `coldmint art build` wrote");
});

test("a site is uploaded without its hosts' settings, and its content hash is printed", async () => {
  const shown = { "index.html": "Hi", "drop.json": '{"version":1}', "_next/a.js": "", ".well-known/a": "b" };
  const kept = {
    ".git/config": "a",
    ".env": "a",
    "_next/.DS_Store": "a",
    "wrangler.toml": "a",
    _headers: "a",
  };
  const { folder, service, publish } = await setUp(
    Object.fromEntries(Object.entries({ ...shown, ...kept }).map(([name, text]) => [`site/${name}`, text])),
  );
  const { cid, address, contentHash } = (await publish("site --json")).json;
  const files = Object.entries(await service.filesOf(cid));
  expect(Object.fromEntries(files.map(([name, content]) => [name, String(content)]))).toEqual(shown);
  // ENSIP-7: IPFS, CID version 1, dag-pb, and 32 bytes of SHA-256.
  const digest = Buffer.from(CID.parse(cid).multihash.digest).toString("hex");
  expect([address, contentHash]).toEqual([`ipfs://${cid}`, `0xe30101701220${digest}`]);
  expect((await publish("site site")).stdout).toMatch(new RegExp(`already.*${address}.*${contentHash}`, "s"));

  expect((await publish("site .")).stderr).toContain("There is no drop.json");
  symlinkSync(join(folder.path, "site/.env"), join(folder.path, "site/link"));
  expect(await publish("site")).toMatchObject({ code: 1, stderr: expect.stringContaining("link is a link") });
  expect(service.pins.size).toBe(1);
});

test("errors name the command's own flags and variables", async () => {
  const { code, stderr } = await coldmint(["publish", "site"], {
    env: { PINATA_JWT: "a", FILEBASE_TOKEN: "b" },
  });
  expect([code, stderr]).toEqual([
    1,
    expect.stringContaining("PINATA_JWT and FILEBASE_TOKEN are set. Choose with --service."),
  ]);
});
