import { chainById } from "../chain/chains.ts";
import { type ChainClient, connect } from "../chain/connect.ts";
import { isTimeout } from "../chain/failures.ts";
import { requireOwnChainId } from "../chain/fork.ts";
import { isLocalChain } from "../chain/local.ts";
import { PROBATION_MS } from "../chain/rpcTransport.ts";
import { ColdmintError } from "../errors.ts";
import { PUBLIC_SOLANA_RPC, SolanaRpc } from "./solana/SolanaRpc.ts";

export type RpcOptions = { rpcUrl?: string; chainRpcUrl?: string[]; solanaRpcUrl?: string };

/** The chains of a sign-up: those whose RPCs were given, and else the public ones. */
export class Chains {
  readonly solana: SolanaRpc;
  private readonly publicUrls = new Map<number, string>();
  private readonly timeouts = new Map<number, { error: unknown; until: number }>();

  /** `home` is the chain of `--rpc-url`. */
  private constructor(
    private readonly clients: Map<number, ChainClient>,
    solanaUrl: string,
    readonly home?: ChainClient,
  ) {
    this.solana = new SolanaRpc(solanaUrl);
  }

  static async open({ rpcUrl, chainRpcUrl = [], solanaRpcUrl }: RpcOptions): Promise<Chains> {
    const home = rpcUrl ? await connect(rpcUrl) : undefined;
    if (home) requireOwnChainId(home, "its entries and its draw could be taken for the real ones");
    const others = await Promise.all(chainRpcUrl.map((url) => connect(url, undefined, "chainRpcUrl")));
    const clients = new Map([...others, ...(home ? [home] : [])].map((client) => [client.chain.id, client]));
    return new Chains(clients, solanaRpcUrl || PUBLIC_SOLANA_RPC, home);
  }

  /** For a chain that the config describes itself. */
  addPublicUrl(id: number, url: string | undefined): void {
    if (url) this.publicUrls.set(id, url);
  }

  /** The chain to draw on. A real sign-up has no second draw, so someone who means to rehearse must not start it. */
  async forDraw(id: number): Promise<ChainClient> {
    if (!isLocalChain(id) && (this.home?.fork || this.clients.get(id)?.fork))
      throw new ColdmintError(
        `Nothing was sent. The RPC is a fork, and this sign-up is on ${chainById(id).name} itself, where a draw cannot be rehearsed. To draw for real, use that chain's RPC.`,
      );
    return this.evm(id);
  }

  async evm(id: number): Promise<ChainClient> {
    const known = this.clients.get(id);
    if (known) return known;
    const { name, rpcUrls } = chainById(id);
    const url = this.publicUrls.get(id) ?? rpcUrls.default.http[0];
    const client = url ? await this.connectTo(id, url) : undefined;
    if (client?.chain.id !== id)
      throw new ColdmintError(`There is no RPC for ${name}. Pass one with --chain-rpc-url.`);
    this.clients.set(id, client);
    return client;
  }

  /** A timeout is remembered for a while, so that the waits of those who ask next do not add up. */
  private async connectTo(id: number, url: string): Promise<ChainClient> {
    const last = this.timeouts.get(id);
    if (last && Date.now() < last.until) throw last.error;
    return connect(url, undefined, `--chain-rpc-url for ${chainById(id).name}`).catch((error: unknown) => {
      if (isTimeout(error)) this.timeouts.set(id, { error, until: Date.now() + PROBATION_MS });
      throw error;
    });
  }
}
