import { type Chain, type Client, createClient, type Transport } from "viem";
import { getChainId } from "viem/actions";
import { ColdmintError, summarize } from "../errors.ts";
import { registerUrl } from "../secrets.ts";
import { option } from "../wording.ts";
import { chainById } from "./chains.ts";
import { type Fork, markIfFork } from "./fork.ts";
import { keepInStep } from "./inStep.ts";
import { isLocalChain } from "./local.ts";
import { rpcTransport } from "./rpcTransport.ts";

export type ChainClient = Client<Transport, Chain> & { fork?: Fork };

/**
 * Creates a client for whichever chain the RPC serves. `custom` describes that chain if it has the same id.
 * `urlOption` is the option that an error tells the user to check.
 */
export async function connect(
  rpcUrls: string | readonly string[],
  custom?: Chain,
  urlOption = "rpcUrl",
): Promise<ChainClient> {
  const urls = [rpcUrls].flat();
  if (!urls.every((url) => /^https?:\/\//i.test(url) && URL.canParse(url))) {
    throw new ColdmintError(`The RPC URL must start with http:// or https://. Check ${option(urlOption)}.`, {
      code: "RpcUrlMalformed",
      option: urlOption,
    });
  }
  for (const url of urls) registerUrl(url);
  const transport = rpcTransport(urls);
  const id = await getChainId(createClient({ transport })).catch((cause: unknown) => {
    throw new ColdmintError(
      `The RPC did not answer (${summarize(cause)}). Check ${option(urlOption)}, and that the node is running.`,
      { code: "RpcUnreachable", values: { reason: summarize(cause) }, option: urlOption, cause },
    );
  });
  const chain = custom?.id === id ? custom : chainById(id);
  const client = createClient({
    chain,
    transport: keepInStep(transport),
    cacheTime: 0,
    pollingInterval: isLocalChain(id) ? 100 : 2000,
  });
  return markIfFork(client);
}
