import { chainById } from "../chain/chains.ts";
import { type ChainClient, connect } from "../chain/connect.ts";
import { isTimeout } from "../chain/failures.ts";
import { requireOwnChainId } from "../chain/fork.ts";
import { isLocalChain } from "../chain/local.ts";
import { PROBATION_MS } from "../chain/rpcTransport.ts";
import { ColdmintError, summarize } from "../errors.ts";
import { option } from "../wording.ts";
import { PUBLIC_SOLANA_RPC, SolanaRpc } from "./solana/SolanaRpc.ts";

export type RpcOptions = { rpcUrl?: string; chainRpcUrl?: string[]; solanaRpcUrl?: string };

/** The clients for a sign-up's chains. A chain for which no RPC was given uses its public one. */
export class Chains {
  readonly solana: SolanaRpc;
  private readonly publicUrls = new Map<number, string>();
  private readonly timeouts = new Map<number, { error: unknown; until: number }>();

  /** `home` is the chain of `rpcUrl`. */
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

  /** Registers the public RPC of a chain that the config defines in full. */
  addPublicUrl(id: number, url: string | undefined): void {
    if (url) this.publicUrls.set(id, url);
  }

  /** The client for the draw. It refuses a fork, since someone who means to rehearse must not start the one real draw. */
  async forDraw(id: number): Promise<ChainClient> {
    if (!isLocalChain(id) && (this.home?.fork || this.clients.get(id)?.fork))
      throw new ColdmintError(
        `Nothing was sent. The RPC is a fork, and this sign-up is on ${chainById(id).name} itself, where a draw cannot be rehearsed. To draw for real, use that chain's RPC.`,
        { code: "DrawOnFork", values: { chain: chainById(id).name }, option: "rpcUrl" },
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
      throw new ColdmintError(`There is no RPC for ${name}. Pass one with ${option("chainRpcUrl")}.`, {
        code: "SignupChainHasNoRpc",
        values: { chain: name },
        option: "chainRpcUrl",
      });
    this.clients.set(id, client);
    return client;
  }

  /** A timeout is remembered for a while, so that later callers fail at once instead of each waiting again. */
  private async connectTo(id: number, url: string): Promise<ChainClient> {
    const last = this.timeouts.get(id);
    if (last && Date.now() < last.until) throw last.error;
    return connect(url, undefined, "chainRpcUrl").catch((cause: ColdmintError) => {
      const { name } = chainById(id);
      const reason = summarize(cause.cause ?? cause);
      const error = new ColdmintError(
        `The public RPC of ${name} did not answer (${reason}). Pass another with ${option("chainRpcUrl")}.`,
        { code: "SignupPublicRpcUnreachable", values: { chain: name, reason }, option: "chainRpcUrl", cause },
      );
      if (isTimeout(error)) this.timeouts.set(id, { error, until: Date.now() + PROBATION_MS });
      throw error;
    });
  }
}
