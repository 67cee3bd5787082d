import { join, resolve } from "node:path";
import type { DeployedRecord, Workspace } from "../../sdk/project/workspace.ts";
import type { ChainOptions } from "./chainAccess.ts";

export type ServiceOptions = ChainOptions & { port: number; host: string; data?: string };

/** Names one deployment. A reset chain can have the same id and address, but not the same block. */
export function deploymentId({ chainId, drop }: DeployedRecord): string {
  return `${chainId}_${drop.address.slice(2, 10)}_${drop.blockHash.slice(2, 10)}`.toLowerCase();
}

export function dataFolder({ folder }: Pick<Workspace, "folder">, { data }: ServiceOptions): string {
  return data ? resolve(data) : join(folder, ".coldmint");
}

/** Resolves at Ctrl-C or a signal to stop, or when `coldmint dev`, which started this service, is gone. */
export function stopRequested(): Promise<void> {
  process.channel?.unref();
  return new Promise((done) => {
    for (const event of ["SIGINT", "SIGTERM", "SIGHUP", "disconnect"]) process.once(event, () => done());
  });
}
