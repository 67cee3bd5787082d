import type { Wallet as KitWallet } from "@rainbow-me/rainbowkit";
import { type Address, type EIP1193Provider, toHex } from "viem";
import { getChainId, getTransactionCount } from "viem/actions";
import { createConnector, injected } from "wagmi";
import type { Site } from "../../react/site.ts";
import { recall, remember } from "../../react/storage.ts";
import { LOCAL_CHAIN_ID } from "../../sdk/chain/local.ts";
import { NotSentError } from "../../sdk/errors.ts";

const CHOSEN = "demoWallet";

/** The wallets of `coldmint dev`. They hold no keys: the local chain signs for them. */
export function demoWallets(site: Site): (() => KitWallet)[] {
  return (site.manifest.demo?.wallets ?? []).map(({ name, address }) => () => {
    const id = `demo-${address}`;
    const connector = injected({ target: { id, name, provider: providerFor(site, address) } });
    return {
      id,
      name,
      iconUrl: new URL("icon.svg", document.baseURI).href,
      iconBackground: "#16222b",
      installed: true,
      createConnector: (details) => createConnector((config) => ({ ...connector(config), ...details })),
    };
  });
}

function providerFor({ client }: Site, address: Address): EIP1193Provider {
  async function requireLocalChain(): Promise<void> {
    if ((await getChainId(client)) !== LOCAL_CHAIN_ID)
      throw new NotSentError("A demo wallet sends only to a local chain.");
  }
  /** Setting the nonce means that a request which the transport or the browser repeats cannot be mined twice. */
  async function send(transaction?: object): Promise<unknown> {
    await requireLocalChain();
    const nonce = toHex(await getTransactionCount(client, { address, blockTag: "pending" }));
    const call = { method: "eth_sendTransaction", params: [{ ...transaction, nonce }] };
    return client.request(call as never, { retryCount: 0 });
  }
  async function request(call: { method: string; params?: object[] }): Promise<unknown> {
    switch (call.method) {
      case "eth_chainId":
        return `0x${LOCAL_CHAIN_ID.toString(16)}`;
      case "eth_accounts":
        return recall(CHOSEN) === address ? [address] : [];
      case "eth_requestAccounts":
        remember(CHOSEN, address);
        return [address];
      case "wallet_revokePermissions":
        return remember(CHOSEN, undefined);
      case "eth_signTypedData_v4":
        await requireLocalChain();
        return client.request(call as never);
      case "eth_sendTransaction":
        return send(call.params?.[0]);
      default:
        throw Object.assign(new Error(`A demo wallet does not support ${call.method}.`), { code: 4200 });
    }
  }
  return { request, on() {}, removeListener() {} } as EIP1193Provider;
}
