/** Links that open a page in the browsers of wallet apps. */
export function walletLinks(page: string): { name: string; url: string }[] {
  // If the app is not installed, the wallet's web server receives the link. The fragment may hold a pass, so it is
  // left out.
  const { origin, host, pathname, search } = new URL(page);
  const encoded = encodeURIComponent(origin + pathname + search);
  return [
    { name: "MetaMask", url: `https://link.metamask.io/dapp/${host}${pathname}${search}` },
    { name: "Coinbase Wallet", url: `https://go.cb-w.com/dapp?cb_url=${encoded}` },
    { name: "Trust Wallet", url: `https://link.trustwallet.com/open_url?coin_id=60&url=${encoded}` },
    { name: "Phantom", url: `https://phantom.app/ul/browse/${encoded}?ref=${encodeURIComponent(origin)}` },
  ];
}
