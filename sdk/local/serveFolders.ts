import { createServer } from "node:http";
import sirv from "sirv";
import { closeServer, listen } from "./listen.ts";

export type FolderServer = { url: string; stop(): Promise<void> };

/** Serves folders on loopback, each under its path. The first path that matches wins. */
export async function serveFolders(port: number, folders: Record<string, string>): Promise<FolderServer> {
  const mounts = Object.entries(folders).map(([path, folder]) => ({
    path,
    serve: sirv(folder, { dev: true, etag: true }),
  }));
  const server = createServer((request, response) => {
    const mount = mounts.find(({ path }) => request.url?.startsWith(path));
    if (!mount) return void response.writeHead(404).end();
    request.url = request.url?.slice(mount.path.length - 1);
    mount.serve(request, response);
  });
  return { url: await listen(server, port, "--port"), stop: () => closeServer(server) };
}
