import { createHash } from "node:crypto";
import { createServer } from "node:http";
import { extname } from "node:path";
import { CarBlockIterator } from "@ipld/car/iterator";
import { exporter, recursive } from "ipfs-unixfs-exporter";
import { closeServer, listen } from "../../sdk/node/local/listen.ts";

const TYPES: Record<string, string> = {
  ".html": "text/html",
  ".js": "text/javascript",
  ".css": "text/css",
  ".json": "application/json",
  ".svg": "image/svg+xml",
  ".png": "image/png",
};

/** What lies behind a pinning service: blocks, pins, and a path gateway on loopback that serves what is pinned. */
export async function startIpfsNode() {
  const blocks = new Map<string, Uint8Array>();
  const pins = new Set<string>();
  const store = {
    *get(cid: unknown) {
      const block = blocks.get(String(cid));
      if (!block) throw new Error(`block was not found locally (offline): ipld: could not find ${cid}`);
      yield block;
    },
  };

  /** Stores a CAR's blocks, and gives its root. */
  async function unpack(bytes: Uint8Array): Promise<string> {
    const car = await CarBlockIterator.fromBytes(bytes);
    for await (const { cid, bytes } of car) {
      if (!createHash("sha256").update(bytes).digest().equals(cid.multihash.digest))
        throw new Error(`mismatch in content integrity, expected: ${cid}`);
      blocks.set(String(cid), bytes);
    }
    return (await car.getRoots()).join();
  }

  /** A file's content, or nothing for a folder. */
  async function read(path: unknown): Promise<Buffer | undefined> {
    const entry = await exporter(path as string, store);
    if (entry.type !== "file" && entry.type !== "raw") return undefined;
    const chunks: Uint8Array[] = [];
    for await (const chunk of entry.content()) chunks.push(chunk);
    return Buffer.concat(chunks);
  }

  /** Every file under a root, by its path. It fails if a block is missing. */
  async function filesOf(root: string): Promise<Record<string, Buffer>> {
    const files: Record<string, Buffer> = {};
    for await (const { cid, path } of recursive(root, store)) {
      const content = await read(cid);
      if (content) files[path.slice(root.length + 1)] = content;
    }
    return files;
  }

  const gateway = { policy: undefined as string | undefined };
  const server = createServer(async ({ url = "" }, response) => {
    const path = decodeURIComponent(url.replace(/^\/ipfs\/|\?.*/g, "")).replace(/\/$/, "/index.html");
    const content = pins.has(path.split("/")[0] ?? "") ? await read(path).catch(() => null) : null;
    response.setHeader("access-control-allow-origin", "*");
    if (gateway.policy) response.setHeader("content-security-policy", gateway.policy);
    if (content === null) response.writeHead(404).end();
    else if (!content) response.writeHead(301, { location: url.replace(/\?|$/, "/$&") }).end();
    else response.writeHead(200, { "content-type": TYPES[extname(path)] ?? "text/plain" }).end(content);
  });
  return {
    blocks,
    pins,
    unpack,
    filesOf,
    pin: async (root: string) => void ((await filesOf(root)) && pins.add(root)),
    gateway: Object.assign(gateway, { url: await listen(server, 0) }),
    stop: () => closeServer(server),
  };
}

export type IpfsNode = Awaited<ReturnType<typeof startIpfsNode>>;
