import type { Wallet as KitWallet } from "@rainbow-me/rainbowkit";
import type { Address, EIP1193Provider } from "viem";
import { getChainId } from "viem/actions";
import { createConnector, injected } from "wagmi";
import type { Site } from "../../react/site.ts";
import { recall, remember } from "../../react/storage.ts";
import { LOCAL_CHAIN_ID } from "../../sdk/chain/local.ts";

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
  async function request(call: { method: string }): Promise<unknown> {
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
      case "eth_sendTransaction":
        if ((await getChainId(client)) !== LOCAL_CHAIN_ID)
          throw new Error("A demo wallet sends only to a local chain.");
        return client.request(call as never);
      default:
        throw Object.assign(new Error(`A demo wallet does not support ${call.method}.`), { code: 4200 });
    }
  }
  return { request, on() {}, removeListener() {} } as EIP1193Provider;
}
