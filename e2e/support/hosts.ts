import { existsSync, readFileSync } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { join } from "node:path";
import sirv from "sirv";
import { closeServer, listen } from "../../sdk/node/local/listen.ts";

export const PNG = Buffer.from(
  "iVBORw0KGgoAAAANSUhEUgAAAAEAAAABCAYAAAAfFcSJAAAADUlEQVR42mNkYPhfDwAChwGA60e6kgAAAABJRU5ErkJggg==",
  "base64",
);

async function start(listener: RequestListener) {
  const server = createServer(listener);
  return { url: await listen(server, 0), stop: () => closeServer(server) };
}

/** An IPFS gateway on loopback, with files by "<cid>/<path>". Anything else gets the status `otherwise`. */
export async function startGateway(files: Record<string, string | Buffer> = {}, otherwise = 404) {
  const asked: string[] = [];
  const server = await start(({ url = "" }, response) => {
    asked.push(url);
    const file = files[url.replace(/^\/ipfs\//, "")];
    response.writeHead(file ? 200 : otherwise, { "access-control-allow-origin": "*" }).end(file);
  });
  return { ...server, asked, files };
}

/** A static host that reads `_headers` as Cloudflare Pages does: every matching rule counts, on a 404 too. */
export function startHost(folder: string) {
  const serve = sirv(folder, { dev: true });
  const file = join(folder, "_headers");
  return start((request, response) => {
    const headers = new Headers();
    let matches = false;
    for (const line of existsSync(file) ? readFileSync(file, "utf8").split("\n") : []) {
      const [, name, value] = /^\s+([\w-]+): (.*)/.exec(line) ?? [];
      if (line.startsWith("/")) matches = new RegExp(`^${line.replace("*", ".*")}$`).test(request.url ?? "");
      else if (matches && name && value) headers.append(name, value);
    }
    for (const [name, value] of headers) response.setHeader(name, value);
    serve(request, response);
  });
}
