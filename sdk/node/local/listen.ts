import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { ColdmintError } from "../../errors.ts";

/** Starts a server, and gives its URL. `flag` is what changes the port. */
export async function listen(
  server: Server,
  port: number,
  flag: string,
  host = "127.0.0.1",
): Promise<string> {
  await once(server.listen(port, host), "listening").catch((cause: NodeJS.ErrnoException) => {
    const problem =
      cause.code === "EADDRINUSE"
        ? "is already in use. Stop what is using it, or choose"
        : `cannot be opened on ${host} (${cause.code}). Choose`;
    throw new ColdmintError(`Port ${port} ${problem} another with ${flag}.`, { cause });
  });
  return `http://${host.includes(":") ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`;
}

export async function closeServer(server: Server): Promise<void> {
  const closed = once(server, "close");
  // In Node 20.9, this does not return the server.
  server.close();
  server.closeAllConnections();
  await closed;
}

/** Refuses a port that is taken. For port 0, it gives one that is free. */
export async function requireFreePort(port: number, flag: string, host?: string): Promise<number> {
  const probe = createServer();
  await listen(probe, port, flag, host);
  const { port: free } = probe.address() as AddressInfo;
  await closeServer(probe);
  return free;
}
