import type { Config } from "../config/schema.ts";
import { isCollectionToken } from "../config/tokens.ts";
import { isRetiredGateway } from "../published/mediaUrl.ts";

export type Advice = { name: string; message: string; mend: string };

/** The site's settings that do for a rehearsal, and not for a launch. */
export function* adviseOnSite({ site = {}, token, stages }: Config): Generator<Advice> {
  const gateways = site.ipfsGateway ?? [];
  const uris = !isCollectionToken(token)
    ? []
    : [token.art ? "ipfs://" : token.baseURI, token.reveal?.placeholderURI];
  // Metadata on a web server, and a gate collection's, often has its pictures on IPFS.
  const mayUseIpfs =
    uris.some(Boolean) || stages.some((stage) => "collection" in stage) || /^ipfs:/i.test(site.image ?? "");
  if (gateways.some(isRetiredGateway)) {
    yield {
      name: "gateways",
      message: "site.ipfsGateway names ipfs.io or dweb.link, which are retired and so are passed over.",
      mend: "Name a gateway of your own, such as your pinning service's.",
    };
  } else if (!gateways.length && mayUseIpfs) {
    yield {
      name: "gateways",
      message: "Anything on IPFS will load through public gateways, which limit their rate.",
      mend: "For a real launch, set site.ipfsGateway to your own, such as your pinning service's.",
    };
  }
  if (!site.walletConnectProjectId) {
    yield {
      name: "phones",
      message:
        "Without WalletConnect, visitors on a phone only get links that open the page in a wallet's own browser.",
      mend: "Set site.walletConnectProjectId.",
    };
  }
}
