import { createHash } from "node:crypto";
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { scratchFolder } from "../../e2e/support/command.ts";
import { SERVICE_TOKEN, startPinningService } from "../../e2e/support/pinningServices.ts";
import { forTest } from "../../e2e/support/vitestChain.ts";
import { writeCar } from "../art/writeCar.ts";
import { disk } from "../node/disk/disk.ts";
import { httpTransport } from "../node/httpTransport.ts";
import { silent } from "../reporter.ts";
import { memoryStorage } from "../storage/memoryStorage.ts";
import { fetchTransport } from "./fetchTransport.ts";
import { publishCar } from "./publishCar.ts";
import { publishSite } from "./publishSite.ts";
import { chooseTarget, SERVICES } from "./services.ts";

const ALL = ["pinata", "filebase", "kubo"];
const URL_KEY = "key-in-the-path";
const noise = (seed) => createHash("shake256", { outputLength: 1000 }).update(`${seed}`).digest();
const FILES = {
  ...Object.fromEntries(Array.from({ length: 20 }, (_, at) => [`in/side/${at}`, noise(at)])),
  empty: Buffer.alloc(0),
};

async function setUp(transport, name, partBytes = 5000) {
  const [folder, service] = [forTest(scratchFolder(FILES)), forTest(await startPinningService(name))];
  const home = { storage: disk, folder: folder.path };
  const entries = Object.keys(FILES).map((name) => ({ name, path: join(folder.path, name) }));
  const written = await disk.writeFolder(join(folder.path, "out"), (sink) =>
    writeCar(sink, "all.car", { storage: disk, entries }),
  );
  const car = { storage: disk, path: join(folder.path, "out/all.car"), label: "pictures", ...written };
  const waits = [];
  const target = {
    ...chooseTarget({
      service: name,
      apiUrl: `${service.url}/${URL_KEY}/`,
      [SERVICES[name].tokenOption]: ` ${SERVICE_TOKEN}\n`,
      transport,
    }),
    partBytes,
    wait: async (milliseconds) => waits.push(milliseconds),
  };
  const uploads = () => service.asked.filter(({ body }) => body.length);
  const checkpoints = join(folder.path, ".coldmint/publish");
  return {
    service,
    car,
    home,
    waits,
    uploads,
    publish: (changes = {}, reporter = silent) => publishCar({ ...target, ...changes }, car, home, reporter),
    stored: () => readdirSync(checkpoints).map((file) => readFileSync(join(checkpoints, file), "utf8")),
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

describe.for([
  ["Node's client", httpTransport, "ECONNRESET"],
  ["fetch", fetchTransport, "a network or CORS error"],
])("with %s", ([, transport, cutReason]) => {
  test.each(ALL)("%s gets a small CAR in one request, and only once", async (name) => {
    const rig = await setUp(transport, name, 1e6);
    expect([await rig.publish(), await rig.publish()]).toEqual([{ uploaded: true }, { uploaded: false }]);
    expect(rig.uploads()).toHaveLength(1);
    await rig.expectPinned();
    // This is Kubo's CID for an empty file.
    expect([...rig.service.blocks.keys()]).toContain(
      "bafkreihdwdcefgh4dqkjv67uzcmw7ojee6xedzdetojuzjevtenxquvyku",
    );
    rig.service.pins.clear();
    expect(await rig.publish()).toEqual({ uploaded: true });
  });

  test.each(ALL)("%s gets only the rest after an interruption, and no key is stored", async (name) => {
    const rig = await setUp(transport, name);
    await rig.interrupt();
    expect(rig.stored()).toEqual([expect.not.stringMatching(`${SERVICE_TOKEN}|${URL_KEY}|127.0.0.1`)]);
    await rig.publish();
    const sent = Buffer.concat(rig.uploads().map(({ body }) => body));
    expect([0, 10, 19].map((at) => sent.includes(noise(at).subarray(0, 32)))).toEqual([false, false, true]);
    await rig.expectPinned();
    expect(rig.stored()).toEqual([]);
  });

  test.each(ALL)("%s gets everything again if it has lost the first parts", async (name) => {
    const rig = await setUp(transport, name);
    await rig.interrupt();
    rig.service.blocks.clear();
    rig.service.intercept = ({ url }) => (url.pathname.endsWith("/files/0") ? { status: 404 } : undefined);
    await rig.publish();
    await rig.expectPinned();
  });

  test.each(ALL)("%s is given the delay that it asks for, and a broken request is retried", async (name) => {
    const rig = await setUp(transport, name);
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
    const { service, publish, waits } = await setUp(transport, "filebase");
    service.intercept = () => ({ status: 429, headers: { "retry-after": 3600 } });
    await expect(publish()).rejects.toThrow("asks to wait 60 minutes");
    service.intercept = () => ({ status: 429 });
    await expect(publish()).rejects.toThrow(/HTTP 429.*again/);
    expect(waits).toEqual([1000, 2000, 4000, 8000, 16_000, 32_000]);
    service.intercept = () => "cut";
    await expect(publish()).rejects.toThrow(`Filebase cannot be reached (${cutReason})`);
  });

  test("parts shrink to the size that a proxy allows", async () => {
    const rig = await setUp(transport, "kubo", 1e6);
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
    const rig = await setUp(transport, "filebase");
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
    ["pinata", 5000, { headers: { "upload-offset": 0 } }, "has stopped accepting"],
    ["kubo", 1e6, { body: { Root: { Cid: { "/": OTHER } } } }, `reports ${OTHER}`],
    ["kubo", 1e6, { body: { Root: { PinErrorMsg: "disk full" } } }, "did not pin the pictures (disk full)"],
    ["kubo", 1e6, { headers: { "x-stream-error": "disk full" } }, "did not pin the pictures (disk full)"],
    ["kubo", 5000, {}, "reports no CID"],
    ["kubo", 1e6, { status: 302 }, "Check `apiUrl`"],
    ["kubo", 1e6, { status: 400, body: { Message: `${URL_KEY} ${SERVICE_TOKEN}` } }, "(<hidden> <hidden>)"],
  ])("%s, in parts of %d, answering %j is a failure", async (name, partBytes, answer, message) => {
    const { service, publish } = await setUp(transport, name, partBytes);
    service.intercept = ({ body }) => (body.length ? answer : undefined);
    await expect(publish()).rejects.toThrow(message);
  });

  test("a wrong token is named, and a damaged or oversized CAR is not sent", async () => {
    const { service, car, publish, uploads } = await setUp(transport, "pinata");
    await expect(publish({ token: "wrong" })).rejects.toThrow("(Not Authorized). Check that `pinataJwt` is");
    writeFileSync(car.path, readFileSync(car.path).fill(0, 500, 510));
    await expect(publish()).rejects.toThrow("all.car is missing or damaged");
    car.bytes = 26e9;
    await expect(publish()).rejects.toThrow("Pinata accepts up to 25 GB");
    expect([uploads(), service.blocks.size]).toEqual([[], 0]);
  });

  test("a login in the API's URL is sent as basic authentication, and hidden in errors", async () => {
    const { service, car, home } = await setUp(transport, "kubo");
    const apiUrl = service.url.replace("//", "//ann:p%40ss-w0rd@");
    service.intercept = ({ headers }) => ({
      status: 401,
      body: { Message: `${headers.authorization} p@ss-w0rd` },
    });
    const target = chooseTarget({ service: "kubo", apiUrl, transport });
    await expect(publishCar(target, car, home, silent)).rejects.toThrow("(Basic <hidden> <hidden>)");
    expect(service.asked[0].headers.authorization).toBe(`Basic ${btoa("ann:p@ss-w0rd")}`);
  });

  test("a redirect is not followed", async () => {
    const { service, publish } = await setUp(transport, "filebase", 1e6);
    service.intercept = () => ({ status: 307, headers: { location: "/elsewhere" } });
    await expect(publish()).rejects.toMatchObject({ code: "UploadApiNotFound", option: "apiUrl" });
    expect(service.asked.filter(({ url }) => url.pathname === "/elsewhere")).toEqual([]);
  });

  test("progress reaches the CAR's size, and an error from the reporter stops the upload without a retry", async () => {
    const { publish, car, service, waits } = await setUp(transport, "kubo");
    const sent = [];
    await publish(
      {},
      { ...silent, progress: (task, done) => task.startsWith("Uploading") && sent.push(done) },
    );
    expect([sent.length > 3, sent, sent.at(-1)]).toEqual([true, sent.toSorted((a, b) => a - b), car.bytes]);

    for (const step of ["Checking", "Uploading"]) {
      service.pins.clear();
      const stop = Object.assign(new Error("Stop"), { code: "ECONNRESET" });
      const progress = (task) => {
        if (task.startsWith(step)) throw stop;
      };
      await expect(publish({}, { ...silent, progress })).rejects.toBe(stop);
    }
    expect(waits).toEqual([]);
  });
});

test("a site in memory is published with the default transport", async () => {
  const service = forTest(await startPinningService("filebase"));
  const storage = memoryStorage();
  const files = { "drop.json": Buffer.from('{"version":1}'), "index.html": Buffer.from("Hi") };
  for (const [name, content] of Object.entries(files)) await storage.write(`site/${name}`, content);
  const target = chooseTarget({ filebaseToken: SERVICE_TOKEN, apiUrl: service.url });
  const { cid } = await publishSite(target, { storage, folder: "site" }, silent);
  expect(await service.filesOf(cid)).toEqual(files);
});

test("the service is the one that is named, or the only one with a token", () => {
  const both = { pinataJwt: "a", filebaseToken: "b" };
  expect(chooseTarget({ ...both, pinataJwt: "" })).toMatchObject({ name: "filebase", token: "b" });
  expect(chooseTarget({ service: "kubo", ...both })).toMatchObject({ name: "kubo", token: undefined });
  expect(() => chooseTarget(both)).toThrow("Choose with `service`");
  expect(() => chooseTarget({})).toThrow("no service");
  expect(() => chooseTarget({ service: "pinata" })).toThrow("`pinataJwt` is not set");
  expect(() => chooseTarget({ pinataJwt: "API Key: a\nJWT: b" })).toThrow("the token alone");
  expect(() => chooseTarget({ apiUrl: "", kuboToken: "a" })).toThrow("`apiUrl` must be a URL");
});
