import type { Chain } from "viem";
import { isLocalChain } from "../chain/local.ts";
import type { Config } from "../config/schema.ts";
import { isCollectionToken } from "../config/tokens.ts";
import type { Problem } from "../errors.ts";
import { isRetiredGateway } from "../published/mediaUrl.ts";
import { option } from "../wording.ts";
import { worldsOf } from "../world/config.ts";
import { isRemote } from "./createManifest.ts";

/** `name` is the check that `doctor` lists it under. */
type Advice = Problem & { name: string; fix: string };

/** Finds the site's settings that are good enough for a rehearsal, but not for a launch. */
export function* adviseOnSite({ site = {}, token, stages }: Config): Generator<Advice> {
  const gateways = site.ipfsGateway ?? [];
  const uris = !isCollectionToken(token)
    ? []
    : [token.art ? "ipfs://" : token.baseURI, token.reveal?.placeholderURI];
  // Metadata on a web server often has its pictures on IPFS, and so does a gate collection's.
  const mayUseIpfs =
    uris.some(Boolean) || stages.some((stage) => "collection" in stage) || /^ipfs:/i.test(site.image ?? "");
  if (gateways.some(isRetiredGateway)) {
    yield {
      name: "gateways",
      code: "SiteGatewayRetired",
      field: "site.ipfsGateway",
      message:
        "site.ipfsGateway names ipfs.io or dweb.link. These gateways are retired, so the site skips them.",
      fix: "Name a gateway of your own, such as your pinning service's.",
    };
  } else if (!gateways.length && mayUseIpfs) {
    yield {
      name: "gateways",
      code: "SiteGatewaysPublic",
      field: "site.ipfsGateway",
      message: "Anything on IPFS will load through public gateways, which are rate-limited.",
      fix: "For a real launch, set site.ipfsGateway to your own, such as your pinning service's.",
    };
  }
  if (!site.walletConnectProjectId) {
    yield {
      name: "phones",
      code: "SiteWalletConnectMissing",
      field: "site.walletConnectProjectId",
      message:
        "Without WalletConnect, visitors on a phone only get links that open the page in a wallet's own browser.",
      fix: "Set site.walletConnectProjectId.",
    };
  }
}

/** What the creator should know about a mint site that was just built. `rpcUrl` is the RPC that it was built with. */
export function* findSiteWarnings(
  config: Config,
  chain: Chain,
  { hasClient, rpcUrl }: { hasClient: boolean; rpcUrl?: string },
): Generator<Problem> {
  const { site = {} } = config;
  if (!hasClient && worldsOf(config).length)
    yield {
      code: "SiteLogIndexMissing",
      option: "rpcUrl",
      message: `Without ${option("rpcUrl")}, the site lacks the World's holders and delegations, so players may have to type them.`,
    };
  yield* findRpcWarnings(site.rpcUrl, chain, rpcUrl);
  if (site.image && !isRemote(site.image) && !site.url)
    yield {
      code: "SitePreviewNeedsUrl",
      field: "site.url",
      message: "Set site.url, or link previews will not find the picture.",
    };
  for (const { code, field, message, fix } of adviseOnSite(config))
    yield { code, field, message: `${message} ${fix}` };
}

function* findRpcWarnings(published: string[] | undefined, chain: Chain, own?: string): Generator<Problem> {
  const field = "site.rpcUrl";
  if (isLocalChain(chain.id)) {
    if (!published)
      yield {
        code: "SiteRpcLocal",
        field,
        message: `The site looks for the chain at ${chain.rpcUrls.default.http[0]}. Set site.rpcUrl if it is elsewhere.`,
      };
  } else if (!published) {
    yield {
      code: "SiteRpcPublic",
      values: { chain: chain.name },
      field,
      message: `Visitors will use ${chain.name}'s public RPC, which may fail under launch traffic. Set site.rpcUrl.`,
    };
  } else if (own && published.includes(own)) {
    yield {
      code: "SiteRpcShared",
      field,
      message:
        "site.rpcUrl is also the RPC that you deploy with, and the site publishes it. If it holds a key, use one that is limited to the site's domain.",
    };
  }
}
