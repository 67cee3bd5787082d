"use client";

import { QueryClient, QueryClientProvider, useQuery } from "@tanstack/react-query";
import { type ReactNode, useEffect, useState } from "react";
import { AddressLink } from "../_ui/Address.tsx";
import { Failure, Loading } from "../_ui/Notice.tsx";
import { ConnectButton, WrongChainNotice } from "../_wallet/ConnectButton.tsx";
import { WalletProvider } from "../_wallet/WalletProvider.tsx";
import { applyAccent } from "./accent.ts";
import { DropProvider } from "./DropProvider.tsx";
import { loadSite, SiteContext, useSite } from "./site.ts";

const PAGES = { "": "Mint", delegate: "Delegate", pass: "Pass" };

export function Shell({ children }: { children: ReactNode }): ReactNode {
  // The transport retries by itself. A request is tried even if the browser thinks that it is offline, so that it fails visibly.
  const [queries] = useState(
    () =>
      new QueryClient({
        defaultOptions: {
          queries: { retry: false, staleTime: 3000, networkMode: "always" },
          mutations: { networkMode: "always" },
        },
      }),
  );
  return (
    <QueryClientProvider client={queries}>
      <SiteLoader>{children}</SiteLoader>
    </QueryClientProvider>
  );
}

function SiteLoader({ children }: { children: ReactNode }): ReactNode {
  const {
    data: site,
    error,
    refetch,
  } = useQuery({
    queryKey: ["site"],
    queryFn: loadSite,
    staleTime: Number.POSITIVE_INFINITY,
    structuralSharing: false,
  });
  useEffect(() => {
    if (!site) return;
    document.title = site.manifest.title;
    applyAccent(site.manifest.accent);
  }, [site]);

  if (!site)
    return (
      <main className="page">
        {error ? <Failure error={error} retry={refetch} /> : <Loading>Loading…</Loading>}
      </main>
    );
  return (
    <SiteContext value={site}>
      <WalletProvider>
        <Header />
        <main className="page">
          <WrongChainNotice />
          <DropProvider fallback={<Placeholder />}>{children}</DropProvider>
        </main>
        <Footer />
      </WalletProvider>
    </SiteContext>
  );
}

function Header(): ReactNode {
  const { manifest } = useSite();
  const page = location.pathname
    .slice(new URL(document.baseURI).pathname.length)
    .replace(/\/?(index\.html)?$/, "");
  return (
    <header>
      {manifest.demo && (
        <p className="demo-bar">A demo on a local chain. Connect a demo wallet: nothing here costs money.</p>
      )}
      <div className="header">
        <a className="wordmark" href="./">
          {manifest.title}
        </a>
        <nav aria-label="Pages">
          {Object.entries(PAGES).map(([path, name]) => (
            <a key={path} href={`${path || "."}/`} aria-current={page === path ? "page" : undefined}>
              {!path && manifest.isAirdrop ? "Claim" : name}
            </a>
          ))}
        </nav>
        <ConnectButton />
      </div>
    </header>
  );
}

function Placeholder(): ReactNode {
  const { manifest } = useSite();
  return (
    <div className="narrow">
      <h1>{manifest.title}</h1>
      <Loading>Waiting for {manifest.chain.name}…</Loading>
    </div>
  );
}

function Footer(): ReactNode {
  const { manifest } = useSite();
  return (
    <footer className="footer">
      <p>
        Contract <AddressLink address={manifest.address} /> on {manifest.chain.name}
      </p>
      <p>
        <a href="dashboard/">Dashboard</a> · Made with Coldmint, whose contracts are unaudited.
      </p>
    </footer>
  );
}
