import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { scratchFolder } from "../../e2e/support/command.ts";
import { SERVICE_TOKEN, startPinningService } from "../../e2e/support/pinningServices.ts";
import { forTest } from "../../e2e/support/vitestChain.ts";
import { writeCar } from "../art/writeCar.ts";
import { silent } from "../reporter.ts";
import { publishCar } from "./publishCar.ts";
import { chooseTarget, SERVICES } from "./services.ts";

const ALL = ["pinata", "filebase", "kubo"];
const URL_KEY = "key-in-the-path";
const noise = (seed) => createHash("shake256", { outputLength: 1000 }).update(`${seed}`).digest();
const FILES = {
  ...Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`in/side/${at}`, noise(at)])),
  empty: Buffer.alloc(0),
};

async function setUp(name, partBytes = 5000) {
  const [folder, service] = [forTest(scratchFolder(FILES)), forTest(await startPinningService(name))];
  const path = join(folder.path, "all.car");
  const entries = Object.keys(FILES).map((name) => ({ name, path: join(folder.path, name) }));
  const car = { path, label: "pictures", ...(await writeCar(path, entries, () => {})) };
  const waits = [];
  const target = {
    ...chooseTarget(
      { service: name, apiUrl: `${service.url}/${URL_KEY}/` },
      { [SERVICES[name].tokenVariable]: ` ${SERVICE_TOKEN}\n` },
    ),
    partBytes,
    wait: async (milliseconds) => waits.push(milliseconds),
  };
  const uploads = () => service.asked.filter(({ body }) => body.length);
  const bookmarks = join(folder.path, ".coldmint/publish");
  return {
    service,
    car,
    waits,
    uploads,
    publish: (changes = {}) => publishCar({ ...target, ...changes }, car, folder.path, silent),
    stored: () => readdirSync(bookmarks).map((file) => readFileSync(join(bookmarks, file), "utf8")),
    /** Stops a run at its fourth part. */
    async interrupt() {
      service.intercept = () => (uploads().length > 3 ? { status: 402 } : undefined);
      await expect(this.publish()).rejects.toThrow("your plan");
      Object.assign(service, { intercept: undefined, asked: [] });
    },
    async expectPinned() {
      expect(service.pins).toContain(car.cid);
      expect(await service.filesOf(car.cid)).toEqual(FILES);
    },
  };
}

test.each(ALL)("%s gets a small CAR in one request, and only once", async (name) => {
  const rig = await setUp(name, 1e6);
  expect([await rig.publish(), await rig.publish()]).toEqual([{ uploaded: true }, { uploaded: false }]);
  expect(rig.uploads()).toHaveLength(1);
  await rig.expectPinned();
  // The empty file, as Kubo names it.
  expect([...rig.service.blocks.keys()]).toContain(
    "bafkreihdwdcefgh4dqkjv67uzcmw7ojee6xedzdetojuzjevtenxquvyku",
  );
  rig.service.pins.clear();
  expect(await rig.publish()).toEqual({ uploaded: true });
});

test.each(ALL)("%s gets only the rest after an interruption, and no key is stored", async (name) => {
  const rig = await setUp(name);
  await rig.interrupt();
  expect(rig.stored()).toEqual([expect.not.stringMatching(`${SERVICE_TOKEN}|${URL_KEY}|127.0.0.1`)]);
  await rig.publish();
  const sent = Buffer.concat(rig.uploads().map(({ body }) => body));
  expect([0, 10, 19].map((at) => sent.includes(noise(at).subarray(0, 32)))).toEqual([false, false, true]);
  await rig.expectPinned();
  expect(rig.stored()).toEqual([]);
});

test.each(ALL)("%s gets it all again if it has forgotten the first parts", async (name) => {
  const rig = await setUp(name);
  await rig.interrupt();
  rig.service.blocks.clear();
  rig.service.intercept = ({ url }) => (url.pathname.endsWith("/files/0") ? { status: 404 } : undefined);
  await rig.publish();
  await rig.expectPinned();
});

test.each(ALL)("%s is left alone for as long as it asks, and a broken request is mended", async (name) => {
  const rig = await setUp(name);
  const troubles = [
    () => ({ status: 429, headers: { "retry-after": 7 } }),
    () => ({ status: 503, headers: { "retry-after": new Date(0).toUTCString() } }),
    (asked, forward) => forward({ ...asked, body: asked.body.subarray(0, 777) }).then(() => "cut"),
  ];
  rig.service.intercept = (asked, forward) =>
    asked.body.length ? troubles.shift()?.(asked, forward) : undefined;
  await rig.publish();
  expect(rig.waits.slice(0, 3)).toEqual([7000, 0, 4000]);
  await rig.expectPinned();
});

test("it gives up on a service that stays busy or is gone", async () => {
  const { service, publish, waits } = await setUp("filebase");
  service.intercept = () => ({ status: 429, headers: { "retry-after": 3600 } });
  await expect(publish()).rejects.toThrow("asks to wait 60 minutes");
  service.intercept = () => ({ status: 429 });
  await expect(publish()).rejects.toThrow(/HTTP 429.*again/);
  expect(waits).toEqual([1000, 2000, 4000, 8000, 16_000, 32_000]);
  service.intercept = () => "cut";
  await expect(publish()).rejects.toThrow("Filebase cannot be reached (ECONNRESET)");
});

test("parts shrink to what a proxy lets through", async () => {
  const rig = await setUp("kubo", 1e6);
  rig.service.intercept = ({ body }) => (body.length > 100 ? { status: 413 } : undefined);
  await expect(rig.publish()).rejects.toThrow("no upload of this size");
  rig.service.intercept = ({ body }) => (body.length > 4000 ? { status: 413 } : undefined);
  await rig.publish();
  await rig.expectPinned();
});

test.each([
  ["refuses", () => ({ status: 400 })],
  ["drops", () => ({})],
  ["pins", (asked, forward) => forward({ ...asked, url: new URL(asked.url.pathname, asked.url) })],
])("a service that %s a part gets the CAR whole", async (_, answer) => {
  const rig = await setUp("filebase");
  rig.service.intercept = (asked, forward) =>
    asked.url.search.includes("pin-roots=false") ? answer(asked, forward) : undefined;
  await rig.publish();
  await rig.expectPinned();
});

const OTHER = "bafybeiczsscdsbs7ffqz55asqdf3smv6klcw3gofszvwlyarci47bgf354";
test.each([
  ["pinata", 1e6, { body: { data: { cid: OTHER } } }, `reports ${OTHER}`],
  ["pinata", 1e6, { body: "Welcome" }, "reports no CID"],
  ["pinata", 5000, { headers: { "upload-offset": 1e6, "upload-cid": OTHER } }, `reports ${OTHER}`],
  ["pinata", 5000, { headers: { "upload-offset": 1e6, "upload-status": "failed" } }, "could not unpack"],
  ["pinata", 5000, { headers: { "upload-offset": 0 } }, "takes no more"],
  ["kubo", 1e6, { body: { Root: { Cid: { "/": OTHER } } } }, `reports ${OTHER}`],
  ["kubo", 1e6, { body: { Root: { PinErrorMsg: "disk full" } } }, "did not pin the pictures (disk full)"],
  ["kubo", 1e6, { headers: { "x-stream-error": "disk full" } }, "did not pin the pictures (disk full)"],
  ["kubo", 5000, {}, "reports no CID"],
  ["kubo", 1e6, { status: 302 }, "Check --api-url"],
  ["kubo", 1e6, { status: 400, body: { Message: `${URL_KEY} ${SERVICE_TOKEN}` } }, "(<hidden> <hidden>)"],
])("%s, in parts of %d, answering %j is a failure", async (name, partBytes, answer, message) => {
  const { service, publish } = await setUp(name, partBytes);
  service.intercept = ({ body }) => (body.length ? answer : undefined);
  await expect(publish()).rejects.toThrow(message);
});

test("a wrong token is named, and a damaged or oversized CAR is not sent", async () => {
  const { service, car, publish, uploads } = await setUp("pinata");
  await expect(publish({ token: "wrong" })).rejects.toThrow("(Not Authorized). Check that PINATA_JWT is");
  writeFileSync(car.path, readFileSync(car.path).fill(0, 500, 510));
  await expect(publish()).rejects.toThrow("all.car is missing or damaged");
  car.bytes = 26e9;
  await expect(publish()).rejects.toThrow("Pinata takes 25 GB");
  expect([uploads(), service.blocks.size]).toEqual([[], 0]);
});

test("the service is the one that is named, or the only one with a token", () => {
  const both = { PINATA_JWT: "a", FILEBASE_TOKEN: "b" };
  expect(chooseTarget({}, { ...both, PINATA_JWT: "" })).toMatchObject({ name: "filebase", token: "b" });
  expect(chooseTarget({ service: "kubo" }, both)).toMatchObject({ name: "kubo", token: undefined });
  expect(() => chooseTarget({}, both)).toThrow("Choose with --service");
  expect(() => chooseTarget({}, {})).toThrow("no service");
  expect(() => chooseTarget({ service: "pinata" }, {})).toThrow("PINATA_JWT is not set");
  expect(() => chooseTarget({}, { PINATA_JWT: "API Key: a\nJWT: b" })).toThrow("the token alone");
  expect(() => chooseTarget({ apiUrl: "" }, { KUBO_TOKEN: "a" })).toThrow("--api-url must be a URL");
});
