import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import sirv from "sirv";
import { ColdmintError } from "../errors.ts";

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
  await listen(server, port, "--port");
  return { url: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, stop: () => close(server) };
}

export async function requireFreePort(port: number, flag: string): Promise<void> {
  const probe = createServer();
  await listen(probe, port, flag);
  await close(probe);
}

async function listen(server: Server, port: number, flag: string): Promise<void> {
  await once(server.listen(port, "127.0.0.1"), "listening").catch((cause: NodeJS.ErrnoException) => {
    const problem =
      cause.code === "EADDRINUSE"
        ? "is already in use. Stop what is using it, or choose"
        : `cannot be opened (${cause.code}). Choose`;
    throw new ColdmintError(`Port ${port} ${problem} another with ${flag}.`, { cause });
  });
}

async function close(server: Server): Promise<void> {
  const closed = once(server.close(), "close");
  server.closeAllConnections();
  await closed;
}
