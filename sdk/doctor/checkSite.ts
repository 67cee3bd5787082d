import { zeroHash } from "viem";
import { ColdmintError } from "../errors.ts";
import type { Target } from "../project/target.ts";
import { APP_MANIFEST_FILE, listPath, MANIFEST_FILE, type Manifest } from "../published/manifest.ts";
import { fetchFromSite, findListFault, REPUBLISH, requireSiteOf } from "../published/publishedSite.ts";
import { createManifest } from "../site/createManifest.ts";
import { traitsOf } from "../stages/traits.ts";
import { quote, toJson } from "../text.ts";
import type { Launch } from "./checkDrop.ts";
import { attempt, type Finding, fail, notChecked, pass, warn } from "./findings.ts";

/** GitHub Pages caches everything this long, and cannot be told otherwise. */
const MAX_CACHED_SECONDS = 600;
const SET_HEADERS = "Have the host send what the site's _headers file says.";

/** The published site: its pages, its settings, its lists and its headers. */
export async function checkSite(launch: Launch, site: string, target?: Target): Promise<Finding[]> {
  const { record, drop } = launch;
  let manifest: Manifest;
  try {
    manifest = await requireSiteOf(site, record.chainId, drop.address);
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    return [
      fail("site", error.message, `Check site.url. ${REPUBLISH}`),
      ...["lists", "headers"].map((name) => notChecked(name, "The drop's site was not found.")),
    ];
  }
  return [
    ...(await attempt("site", () => checkPages(launch, site, manifest))),
    ...(await checkLists(launch, site, target)),
    ...(await attempt("headers", () => checkHeaders(site, manifest))),
  ];
}

async function checkPages(
  { workspace, record }: Launch,
  site: string,
  published: Manifest,
): Promise<Finding> {
  const page = await fetchFromSite(site, "");
  if (!page.response.ok) return fail("site", `${site}/ answers HTTP ${page.response.status}.`, REPUBLISH);
  const script = /<script[^>]* src="((?:\.\/)?_next\/[^"]+)"/.exec(page.text)?.[1];
  const loaded = script && (await fetchFromSite(site, script));
  if (loaded && (!loaded.response.ok || loaded.text.startsWith("<")))
    return fail(
      "site",
      `${site} lacks its scripts under _next/.`,
      "Upload the whole folder, with its .nojekyll.",
    );

  const wanted = createManifest(workspace.config, workspace.client.chain, record, []);
  const { lists: _lists, listPrices: _prices, ...settings } = wanted;
  const stale = (Object.keys(settings) as (keyof Manifest)[]).filter(
    (field) => toJson(wanted[field]) !== toJson(published[field]),
  );
  // What was checked is the config's RPCs, so a site with others is not known to work.
  if (toJson(published.chain.rpcUrls) !== toJson(wanted.chain.rpcUrls))
    return fail("site", `${site} uses other RPCs than the config names.`, REPUBLISH);
  return stale.length
    ? warn("site", `${site} differs from the config in: ${stale.join(", ")}.`, REPUBLISH)
    : pass("site", `${site} serves this drop, with the config's settings.`);
}

async function checkLists({ drop }: Launch, site: string, target?: Target): Promise<Finding[]> {
  const live = drop.stages.filter((stage) => traitsOf(stage).hasList && !stage.closed);
  const upcoming = [...(target?.lists ?? [])].filter(
    ([, list]) => !live.some(({ root }) => root === list.root),
  );
  const lists = [
    ...live.map(({ name, root }) => ({ root, what: `The live list of ${quote(name)}` })),
    ...upcoming.map(([name, { root }]) => ({ root, what: `The config's new list of ${quote(name)}` })),
  ];
  const findings: Finding[] = [];
  for (const { root, what } of lists) {
    const fault = await findListFault(site, root);
    findings.push(
      fault
        ? fail("lists", `${what} is not whole on the site. ${fault}`, REPUBLISH)
        : pass("lists", `${what} is whole on the site.`),
    );
  }
  return findings;
}

async function checkHeaders(site: string, { lists }: Manifest): Promise<Finding[]> {
  const get = async (path: string): Promise<Response> => (await fetchFromSite(site, path)).response;
  const shared = [
    MANIFEST_FILE,
    APP_MANIFEST_FILE,
    ...lists.slice(-1).map((root) => `${listPath(root)}/index.json`),
  ];
  const [page, missing, ...files] = (await Promise.all(
    ["", `${listPath(zeroHash)}/index.json`, ...shared].map(get),
  )) as [Response, Response, Response, ...Response[]];
  const closed = shared.filter(
    (_, at) => files[at]?.ok && !files[at].headers.has("access-control-allow-origin"),
  );
  // Under a CID nothing ever changes, so caching for good is right.
  const canChange = !page.headers.get("x-ipfs-path")?.startsWith("/ipfs/");
  const ancestors = /frame-ancestors([^;]*)/i.exec(page.headers.get("content-security-policy") ?? "")?.[1];
  const blocksSafe =
    ancestors === undefined
      ? page.headers.has("x-frame-options")
      : !/(^|\s)(\*|https:|(https:\/\/)?(app|\*)\.safe\.global)(\s|$)/.test(ancestors);

  const findings = [
    canChange &&
      isCachedLong(files[0]) &&
      fail("headers", `${MANIFEST_FILE} is cached for long, so visitors would miss a change.`, SET_HEADERS),
    canChange &&
      isCachedLong(missing) &&
      fail("headers", "A missing list is cached for long, so a new one would stay missing.", SET_HEADERS),
    closed.length > 0 &&
      warn("headers", `Other sites, such as Safe, cannot read ${closed.join(", ")} (CORS).`, SET_HEADERS),
    blocksSafe &&
      warn(
        "headers",
        "Safe cannot show the site in its frame.",
        "Remove X-Frame-Options, and allow https://app.safe.global in any frame-ancestors.",
      ),
  ].filter((finding) => finding !== false);
  return findings.length ? findings : [pass("headers", "Caching, CORS and framing are as the site needs.")];
}

function isCachedLong({ headers }: Response): boolean {
  const control = headers.get("cache-control") ?? "";
  const ages = [...control.matchAll(/\b(?:s-maxage|max-age)=(\d+)/gi)].map(([, seconds]) => Number(seconds));
  return !/no-cache|no-store/i.test(control) && ages.some((seconds) => seconds > MAX_CACHED_SECONDS);
}
