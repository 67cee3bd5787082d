// `embed.js`: the `MintButton` as the element <coldmint-mint>, with a React and a wagmi of its own.
import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useContext } from "react";
import { createRoot, type Root } from "react-dom/client";
import { type Config, createConfig, createStorage, WagmiContext } from "wagmi";
import { reconnect } from "wagmi/actions";
import { MintButton, type MintButtonProps } from "./button/MintButton.tsx";
import { DropLoader } from "./DropLoader.tsx";
import { WagmiWallet } from "./DropProvider.tsx";
import { type Site, SiteContext } from "./site.ts";

const NAME = "coldmint-mint";
// `document.currentScript` is null when this is loaded as a module.
const script = document.currentScript ?? document.querySelector('script[src*="embed.js"]');
const ownSite = script instanceof HTMLScriptElement ? new URL(".", script.src).href : "./";
const queries = new QueryClient();

class MintElement extends HTMLElement {
  static readonly observedAttributes = ["site", "stage"];
  private root: Root | undefined;

  connectedCallback(): void {
    const shadow = this.shadowRoot ?? this.attachShadow({ mode: "open" });
    const container = document.createElement("div");
    shadow.replaceChildren(container);
    this.root = createRoot(container);
    this.attributeChangedCallback();
  }

  disconnectedCallback(): void {
    this.root?.unmount();
    this.root = undefined;
  }

  attributeChangedCallback(): void {
    this.root?.render(
      <QueryClientProvider client={queries}>
        <DropLoader site={this.getAttribute("site") ?? ownSite}>
          <WithWallets
            stage={this.getAttribute("stage") ?? undefined}
            onClaimed={(detail) => this.dispatchEvent(new CustomEvent("claimed", { detail, bubbles: true }))}
          />
        </DropLoader>
      </QueryClientProvider>,
    );
  }
}

function WithWallets(props: MintButtonProps): ReactNode {
  const client = useContext(SiteContext)?.client;
  if (!client) return <MintButton {...props} />;
  // Not WagmiProvider, which reconnects on every render.
  return (
    <WagmiContext value={walletsFor(client)}>
      <WagmiWallet>
        <MintButton {...props} />
      </WagmiWallet>
    </WagmiContext>
  );
}

const configs = new Map<number, Config>();

/** The elements of one chain share a wallet, found by EIP-6963. Its storage is kept apart from the page's own. */
function walletsFor(client: Site["client"]): Config {
  const known = configs.get(client.chain.id);
  if (known) return known;
  const storage = createStorage({ key: NAME, storage: pageStorage() });
  const config = createConfig({ chains: [client.chain], client: () => client, storage });
  configs.set(client.chain.id, config);
  reconnect(config);
  return config;
}

/** In a sandboxed frame, even reading `localStorage` throws. */
function pageStorage(): Storage | undefined {
  try {
    return localStorage;
  } catch {
    return undefined;
  }
}

if (!customElements.get(NAME)) customElements.define(NAME, MintElement);
