import { once } from "node:events";
import { createServer, type Server } from "node:http";
import type { AddressInfo } from "node:net";
import { ColdmintError } from "../../errors.ts";
import { option } from "../../wording.ts";

/** Starts a server, and returns its URL. `portOption` is the option with which the user can choose another port. */
export async function listen(
  server: Server,
  port: number,
  portOption?: string,
  host = "127.0.0.1",
): Promise<string> {
  await once(server.listen(port, host), "listening").catch((cause: NodeJS.ErrnoException) => {
    const details = { values: { port, host, reason: cause.code }, option: portOption, cause };
    const another = portOption ? `another with ${option(portOption)}` : "another";
    if (cause.code === "EADDRINUSE")
      throw new ColdmintError(
        `Port ${port} is already in use. Stop what is using it, or choose ${another}.`,
        {
          code: "PortInUse",
          ...details,
        },
      );
    throw new ColdmintError(`Port ${port} cannot be opened on ${host} (${cause.code}). Choose ${another}.`, {
      code: "PortUnavailable",
      ...details,
    });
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

/** Throws if a port is in use. For port 0, it returns one that is free. */
export async function requireFreePort(port: number, portOption: string, host?: string): Promise<number> {
  const probe = createServer();
  await listen(probe, port, portOption, host);
  const { port: free } = probe.address() as AddressInfo;
  await closeServer(probe);
  return free;
}
