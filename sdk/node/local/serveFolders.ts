import { createReadStream } from "node:fs";
import { createServer, type RequestListener } from "node:http";
import { pipeline } from "node:stream";
import { lookup } from "mrmime";
import sirv from "sirv";
import { closeServer, listen } from "./listen.ts";

const OPTIONS = { dev: true, etag: true };

type FolderServer = { url: string; stop(): Promise<void> };

/** Maps each URL prefix to a folder, or to single files by the rest of their URLs. */
export type Mounts = Record<string, string | Map<string, string>>;

/** Serves folders on loopback, each under its path. The first path that matches wins. `readByAnyPage` matches the URLs that allow CORS. */
export async function serveFolders(
  port: number,
  folders: Mounts,
  readByAnyPage?: RegExp,
): Promise<FolderServer> {
  const mounts = Object.entries(folders).map(([path, folder]) => ({
    path,
    serve: typeof folder === "string" ? sirv(folder, OPTIONS) : serveFiles(folder),
  }));
  const server = createServer((request, response) => {
    const mount = mounts.find(({ path }) => request.url?.startsWith(path));
    if (!mount) return void response.writeHead(404).end();
    if (readByAnyPage?.test(request.url ?? "")) response.setHeader("access-control-allow-origin", "*");
    request.url = request.url?.slice(mount.path.length - 1);
    mount.serve(request, response);
  });
  return { url: await listen(server, port, "port"), stop: () => closeServer(server) };
}

function serveFiles(files: Map<string, string>): RequestListener {
  return (request, response) => {
    const file = files.get(request.url ?? "");
    if (!file) return void response.writeHead(404).end();
    response.writeHead(200, { "content-type": lookup(file) ?? "application/octet-stream" });
    pipeline(createReadStream(file), response, () => {});
  };
}
