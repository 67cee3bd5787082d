import { readFileSync } from "node:fs";
import { join } from "node:path";
import { type Address, createWalletClient, http } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { connect } from "../../sdk/chain/connect.ts";
import type { DropConfig } from "../../sdk/config/schema.ts";
import { grantCall, revokeCall } from "../../sdk/delegation/calls.ts";
import { canonicalRegistry, encodeRights } from "../../sdk/delegation/registry.ts";
import type { DelegationScope } from "../../sdk/delegation/types.ts";
import { applyPlan } from "../../sdk/deploy/applyPlan.ts";
import { planDeploy } from "../../sdk/deploy/planDeploy.ts";
import { erc721DropAbi } from "../../sdk/generated/abis.ts";
import { disk } from "../../sdk/node/disk/disk.ts";
import { loadConfig } from "../../sdk/node/loadConfig.ts";
import { sendAs } from "../../sdk/node/local/sendAs.ts";
import { storeOf } from "../../sdk/project/record.ts";
import { openWorkspace } from "../../sdk/project/workspace.ts";
import { getDrop } from "../../sdk/read/getDrop.ts";
import { silent } from "../../sdk/reporter.ts";
import { toJson } from "../../sdk/text.ts";
import { HOT, OTHER_VAULT, OWNER, type TestChain, VAULT, type Wallet } from "./chain.ts";
import { coldmint, coldmintJson, type RunOptions, scratchFolder } from "./command.ts";

export type TestProject = ReturnType<typeof createProject>;

export const TOKEN = {
  standard: "erc721",
  name: "Cloaks",
  symbol: "CLOAK",
  maxSupply: 100,
  baseURI: "ipfs://cloaks/",
} as const;
export const LIST_STAGE = { name: "Allowlist", kind: "allowlist", list: "list.csv", price: "0.01" } as const;
export const PUBLIC_STAGE = { name: "Public", kind: "public", quota: 3, price: "0.02" } as const;
export const CONFIG: DropConfig = { token: TOKEN, stages: [LIST_STAGE, PUBLIC_STAGE] };
export const LIST = listOf([HOT.address, 1], [VAULT.address, 3], [OTHER_VAULT.address, 2]);

export function listOf(...rows: [Address, number | string][]): string {
  return ["address,quota", ...rows.map((row) => row.join())].join("\n");
}

export function signerOn(chain: TestChain, wallet: Wallet) {
  return createWalletClient({
    account: privateKeyToAccount(wallet.key),
    chain: chain.client.chain,
    transport: http(chain.url),
    pollingInterval: 20,
  });
}

/** A creator's folder, with `CONFIG` and `LIST` unless told otherwise. */
export function createProject(
  chain: TestChain,
  changes: Partial<DropConfig> = {},
  files: Record<string, string> = {},
) {
  const folder = scratchFolder({ "list.csv": LIST, ...files });
  let config = CONFIG;
  function configure(more: Partial<DropConfig>): void {
    config = { ...config, ...more };
    folder.write({ "coldmint.config.json": toJson(config) });
  }
  configure(changes);

  const options = (wallet: Wallet | null, env?: RunOptions["env"]): RunOptions => ({
    cwd: folder.path,
    env: { RPC_URL: chain.url, PRIVATE_KEY: wallet?.key, ...env },
  });
  const readFile = (name: string): string => readFileSync(join(folder.path, name), "utf8");
  const record = () => JSON.parse(readFile(`deployments/${chain.client.chain.id}.json`));
  const registry = canonicalRegistry(31337);
  const grantOf = (scope: DelegationScope, delegate: Address, rights: string) => ({
    ...scope,
    delegate,
    rights: encodeRights(rights),
  });
  return {
    ...folder,
    store: storeOf({ storage: disk, folder: folder.path }),
    configure,
    options,
    readFile,
    record,
    /** Runs the command as a wallet, by default the owner. `null` gives it no key. */
    run: (args: string, wallet: Wallet | null = OWNER, env?: RunOptions["env"]) =>
      coldmint(args.split(" "), options(wallet, env)),
    json: (args: string, wallet: Wallet | null = OWNER, env?: RunOptions["env"]) =>
      coldmintJson([...args.split(" "), "--yes"], options(wallet, env)),
    /** What `coldmint deploy` does, without the cost of a process. */
    async deploy() {
      const workspace = await openWorkspace(await loadConfig(folder.path), chain.url);
      const plan = await planDeploy(workspace, { signer: OWNER.address }, silent);
      return (await applyPlan(workspace, plan, signerOn(chain, OWNER), silent)).drop;
    },
    drop: async () => getDrop(await connect(chain.url), record().drop),
    contract: () => chain.at(record().drop.address, erc721DropAbi),
    delegate: (
      vault: Address,
      scope: DelegationScope = { type: "wallet" },
      rights = "mint",
      to = HOT.address,
    ) => sendAs(chain.client, vault, grantCall(registry, grantOf(scope, to, rights))),
    revoke: (vault: Address) =>
      sendAs(chain.client, vault, revokeCall(registry, [grantOf({ type: "wallet" }, HOT.address, "mint")])),
  };
}
