import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useContext, useEffect, useState } from "react";
import { DropLoader, useDrop } from "../../react/DropLoader.tsx";
import { QUERY_DEFAULTS, SiteContext, useSite } from "../../react/site.ts";
import { useSlowNotice } from "../../react/useSlowNotice.ts";
import { AddressLink } from "../_ui/Address.tsx";
import { Failure, Loading, Notice } from "../_ui/Notice.tsx";
import { ConnectButton, WrongChainNotice } from "../_wallet/ConnectButton.tsx";
import { WalletProvider } from "../_wallet/WalletProvider.tsx";
import { applyAccent } from "./accent.ts";

const PAGES = { "": "Mint", delegate: "Delegate", pass: "Pass" };
const SIGNUP = "signup";

export function Shell({ children }: { children: ReactNode }): ReactNode {
  const [queries] = useState(
    () =>
      new QueryClient({ defaultOptions: { queries: QUERY_DEFAULTS, mutations: { networkMode: "always" } } }),
  );
  return (
    <QueryClientProvider client={queries}>
      <DropLoader site="./">
        <Frame>{children}</Frame>
      </DropLoader>
    </QueryClientProvider>
  );
}

function Frame({ children }: { children: ReactNode }): ReactNode {
  const site = useContext(SiteContext);
  const { drop, error, refetch } = useDrop();
  useEffect(() => {
    if (!site) return;
    document.title = site.manifest.title;
    applyAccent(site.manifest.accent);
    if (site.manifest.isUndeployed && currentPage() !== SIGNUP) location.replace(`${site.url}${SIGNUP}/`);
  }, [site]);

  if (!site)
    return (
      <main className="page">
        {error ? <Failure error={error} retry={refetch} /> : <Loading>Loading…</Loading>}
      </main>
    );
  const needsDrop = currentPage() !== SIGNUP;
  return (
    <WalletProvider>
      <Header />
      <main className="page">
        {needsDrop && <WrongChainNotice />}
        <SlowNotice />
        {needsDrop && error && (
          <Failure
            error={error}
            lead={drop ? "This page may be out of date." : "The drop could not be read."}
            retry={refetch}
          />
        )}
        {drop || !needsDrop ? children : <Placeholder />}
      </main>
      <Footer />
    </WalletProvider>
  );
}

function SlowNotice(): ReactNode {
  const notice = useSlowNotice();
  return (
    notice && (
      <Notice tone="warning">
        <p>{notice}</p>
      </Notice>
    )
  );
}

function currentPage(): string {
  return location.pathname.slice(new URL(document.baseURI).pathname.length).replace(/\/?(index\.html)?$/, "");
}

function Header(): ReactNode {
  const { manifest } = useSite();
  const page = currentPage();
  const pages = { ...(!manifest.isUndeployed && PAGES), ...(manifest.signupUrl && { [SIGNUP]: "Sign up" }) };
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
          {Object.entries(pages).map(([path, name]) => (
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
  if (manifest.isUndeployed)
    return (
      <footer className="footer">
        <p>Made with Coldmint.</p>
      </footer>
    );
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
