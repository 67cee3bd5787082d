import { existsSync } from "node:fs";
import type { Account, Address, JsonRpcAccount } from "viem";
import { parseAddress } from "../../sdk/chain/addresses.ts";
import { type ChainClient, connect } from "../../sdk/chain/connect.ts";
import { sharesRealChainId, signerOn } from "../../sdk/chain/fork.ts";
import { CONFIG_FILES } from "../../sdk/config/readProject.ts";
import { ColdmintError, NoKeyError } from "../../sdk/errors.ts";
import { accountFromKey, accountFromKeystore } from "../../sdk/node/accounts.ts";
import { loadConfig } from "../../sdk/node/loadConfig.ts";
import { openWorkspace, type Workspace } from "../../sdk/project/workspace.ts";
import type { JobSigner } from "../../sdk/transaction/sendTransaction.ts";
import type { BrowserWallet } from "../browser/BrowserWallet.ts";
import { askPassword, type OutputOptions, say } from "./terminal.ts";

export type ChainOptions = OutputOptions & { config?: string; rpcUrl?: string; ensRpcUrl?: string };
export type SendOptions = ChainOptions & {
  keystore?: string;
  browser?: boolean;
  yes?: boolean;
  dryRun?: boolean;
};

type BrowserAccount = JsonRpcAccount & { wallet: BrowserWallet };

export async function workspaceFor({ config, rpcUrl }: ChainOptions): Promise<Workspace> {
  const workspace = await openWorkspace(await loadConfig(config), rpcUrl || undefined);
  if (workspace.client.fork)
    say("This RPC is a fork, so this is a rehearsal: nothing reaches the real chain, or deployments/.");
  return workspace;
}

export function hasProject({ config }: Pick<ChainOptions, "config">): boolean {
  return config !== undefined || CONFIG_FILES.some((name) => existsSync(name));
}

/** For commands that need a chain, and no drop. */
export async function clientFor(options: ChainOptions): Promise<ChainClient> {
  if (options.rpcUrl) return connect(options.rpcUrl);
  if (hasProject(options)) return (await workspaceFor(options)).client;
  throw new ColdmintError("There is no RPC to talk to. Pass --rpc-url, or set RPC_URL.");
}

/** The account of the browser's wallet or of the key, or undefined if there is neither. */
export async function accountFor({ keystore, browser }: SendOptions): Promise<Account | undefined> {
  if (browser) {
    const wallet = await (await import("../browser/openBrowserWallet.ts")).openBrowserWallet();
    return { type: "json-rpc", address: wallet.address, wallet } as BrowserAccount;
  }
  if (keystore) return accountFromKeystore(keystore, askPassword);
  return process.env.PRIVATE_KEY ? accountFromKey(process.env.PRIVATE_KEY) : undefined;
}

function browserWalletOf(account: Account | undefined): BrowserWallet | undefined {
  return (account as Partial<BrowserAccount> | undefined)?.wallet;
}

export function signerFor(client: ChainClient, account: Account | undefined): JobSigner {
  if (!account) throw new NoKeyError();
  const wallet = browserWalletOf(account);
  if (!wallet || sharesRealChainId(client)) return signerOn(client, account);
  const request = wallet.request.bind(wallet, client) as ChainClient["request"];
  return {
    ...signerOn({ ...client, request }, account),
    confirmNeverSent: wallet.confirmNeverSent,
    reviewCall: (call) => wallet.reviewCall(client, call),
  };
}

/** A transaction's page on the chain's explorer, or else its hash. */
export function linkTo({ chain }: ChainClient, kind: "tx" | "address", id: string): string {
  const explorer = chain.blockExplorers?.default.url.replace(/\/$/, "");
  return explorer ? `${explorer}/${kind}/${id}` : id;
}

export function parseOptionalAddress(text: string | undefined): Address | undefined {
  return text === undefined ? undefined : parseAddress(text);
}
