import { expect, test } from "vitest";
import { PNG, startGateway } from "../../e2e/support/hosts.ts";
import { forTest } from "../../e2e/support/vitestChain.ts";
import { mediaUrls } from "./mediaUrl.ts";
import { fetchMetadata, findMetadataProblem } from "./tokenMetadata.ts";

const DEFAULTS = ["https://ipfs.filebase.io/ipfs/cid/1", "https://gateway.pinata.cloud/ipfs/cid/1"];
const OWN = { ipfsGateway: "https://a.example/ipfs/" };

test.each([
  [{}, "ipfs://cid/1", DEFAULTS],
  [{ ipfsGateway: "https://ipfs.io" }, "ipfs://ipfs/cid/1", DEFAULTS],
  [OWN, "ipfs://cid/$&", ["https://a.example/ipfs/cid/$&"]],
  [OWN, "https://ipfs.io/ipfs/cid/1", ["https://a.example/ipfs/cid/1"]],
  [OWN, "https://cid.ipfs.dweb.link/1", ["https://a.example/ipfs/cid/1"]],
  [OWN, "https://ipfs.io.example/ipfs/cid", ["https://ipfs.io.example/ipfs/cid"]],
  [
    { ...OWN, ipfsGateways: ["https://a.example", "https://b.example/?token=t"] },
    "ipfs://cid",
    ["https://a.example/ipfs/cid", "https://b.example/ipfs/cid?token=t"],
  ],
  [OWN, "javascript:alert(1)", []],
  [OWN, "", []],
])("with %j, %s is fetched from %j", (source, uri, urls) => {
  expect(mediaUrls(source, uri)).toEqual(urls);
});

test("it falls through gateways that are down, limited or answer with a page, and prefers the one that worked", async () => {
  const down = await startGateway();
  await down.stop();
  const limited = forTest(await startGateway({}, 429));
  const parked = forTest(await startGateway({ "cid/1": "<html>Moved", art: "<html>Moved" }));
  const good = forTest(
    await startGateway({ "cid/1": '\uFEFF{"name":"One","image":"ipfs://art"}', art: PNG }),
  );
  const source = { ipfsGateways: [down, limited, parked, good].map(({ url }) => url) };
  expect(await fetchMetadata(source, "ipfs://cid/1")).toMatchObject({
    name: "One",
    imageUrls: [good, down, limited, parked].map(({ url }) => `${url}/ipfs/art`),
  });
  expect(await findMetadataProblem(source, "ipfs://cid/1")).toBeUndefined();
  expect(await findMetadataProblem(source, "ipfs://cid/2")).toMatchObject({
    code: "MediaNotLoaded",
    values: {
      problems: [{ code: "MediaNoAnswer" }, ...[429, 404, 404].map((status) => ({ values: { status } }))],
    },
    message: expect.stringMatching(/no answer at .*HTTP 429 at .*HTTP 404 at /),
  });
});

test("it tells metadata with a picture from everything else", async () => {
  const pictures = {
    png: PNG,
    jpeg: Buffer.from("ffd8ffe000104a464946", "hex"),
    "jpeg-tables-first": Buffer.from("ffd8ffdb0084000604", "hex"),
    gif: "GIF89a",
    webp: Buffer.from("52494646c3a9010057454250", "hex"),
    avif: Buffer.from("\0\0\0\x1cftypavif"),
    svg: '<?xml version="1.0"?>\n<!-- drawn -->\n<svg xmlns="http://www.w3.org/2000/svg"/>',
  };
  const gateway = forTest(await startGateway({ ...pictures, page: "<html><svg/></html>" }));
  const problemOf = async (content) => {
    gateway.files.token =
      Buffer.isBuffer(content) || typeof content === "string" ? content : JSON.stringify(content);
    return (await findMetadataProblem({ ipfsGateway: gateway.url }, "ipfs://token"))?.message;
  };
  for (const name of Object.keys(pictures))
    expect(await problemOf({ image: `ipfs://${name}` }), name).toBeUndefined();
  expect(await problemOf({ image: "png" })).toBeUndefined();
  expect(await problemOf({ image_data: pictures.svg })).toBeUndefined();

  expect(await problemOf(PNG)).toContain("is a picture, not JSON metadata");
  expect(await problemOf('{"image":"ipfs://png",}')).toContain("is not JSON metadata");
  expect(await problemOf([])).toContain("is not JSON metadata");
  expect(await problemOf({ name: "Blank" })).toContain('has no "image"');
  expect(await problemOf({ image: "ipfs://gone" })).toContain('"ipfs://gone" gets HTTP 404');
  expect(await problemOf({ image: "ipfs://page" })).toContain("is not a picture");
  expect(await problemOf({ image: "file:///art.png" })).toContain("not a URI that a browser can load");
  expect(await problemOf({ image: "https://ipfs.io/ipfs/png" })).toContain("retired");
});
