import { zeroHash } from "viem";
import { APP_MANIFEST_FILE, listPath, MANIFEST_FILE, type Manifest } from "../published/manifest.ts";
import { fetchFromSite } from "../published/publishedSite.ts";
import { command } from "../wording.ts";
import { canInspectCors } from "./canInspectCors.ts";
import { type Finding, fail, notChecked, pass, warn } from "./findings.ts";

/** GitHub Pages caches everything for this long, and has no setting to change that. */
const MAX_CACHED_SECONDS = 600;
const SET_HEADERS = "Have the host send the headers that the site's _headers file lists.";

/** Checks the published site's headers for caching, CORS and framing. */
export async function checkHeaders(site: string, { lists }: Manifest): Promise<Finding[]> {
  if (!canInspectCors())
    return [
      notChecked("headers", {
        code: "HeadersNotReadable",
        message: "A browser does not let a page read another site's headers.",
        fix: `Run ${command("doctor")}.`,
      }),
    ];
  const get = async (path: string): Promise<Response> => (await fetchFromSite(site, path)).response;
  const crossOriginPaths = [
    MANIFEST_FILE,
    APP_MANIFEST_FILE,
    ...lists.slice(-1).map((root) => `${listPath(root)}/index.json`),
  ];
  const [page, missingList, ...files] = (await Promise.all(
    ["", `${listPath(zeroHash)}/index.json`, ...crossOriginPaths].map(get),
  )) as [Response, Response, Response, ...Response[]];
  const withoutCors = crossOriginPaths.filter(
    (_, at) => files[at]?.ok && !files[at].headers.has("access-control-allow-origin"),
  );
  // The files under a CID never change, so it is right to cache them forever.
  const canChange = !page.headers.get("x-ipfs-path")?.startsWith("/ipfs/");

  const findings = [
    canChange &&
      isCachedLong(files[0]) &&
      fail("headers", {
        code: "ManifestCachedTooLong",
        message: `${MANIFEST_FILE} is cached for too long, so visitors would miss a change.`,
        fix: SET_HEADERS,
      }),
    canChange &&
      isCachedLong(missingList) &&
      fail("headers", {
        code: "MissingListCachedTooLong",
        message:
          "A missing list is cached for too long, so a new list would still seem to be missing after its upload.",
        fix: SET_HEADERS,
      }),
    withoutCors.length > 0 &&
      warn("headers", {
        code: "SiteCorsMissing",
        values: { paths: withoutCors },
        message: `Other sites, such as Safe, cannot read ${withoutCors.join(", ")} (CORS).`,
        fix: SET_HEADERS,
      }),
    blocksSafeFrame(page) &&
      warn("headers", {
        code: "SiteBlocksSafeFrame",
        message: "Safe cannot show the site in its frame.",
        fix: "Remove X-Frame-Options, and allow https://app.safe.global in any frame-ancestors.",
      }),
  ].filter((finding) => finding !== false);
  if (findings.length) return findings;
  return [
    pass("headers", {
      code: "SiteHeadersCorrect",
      message: "The headers for caching, CORS and framing are right.",
    }),
  ];
}

function isCachedLong({ headers }: Response): boolean {
  const control = headers.get("cache-control") ?? "";
  const ages = [...control.matchAll(/\b(?:s-maxage|max-age)=(\d+)/gi)].map(([, seconds]) => Number(seconds));
  return !/no-cache|no-store/i.test(control) && ages.some((seconds) => seconds > MAX_CACHED_SECONDS);
}

function blocksSafeFrame({ headers }: Response): boolean {
  const ancestors = /frame-ancestors([^;]*)/i.exec(headers.get("content-security-policy") ?? "")?.[1];
  return ancestors === undefined
    ? headers.has("x-frame-options")
    : !/(^|\s)(\*|https:|(https:\/\/)?(app|\*)\.safe\.global)(\s|$)/.test(ancestors);
}
