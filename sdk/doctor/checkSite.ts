import type { Drop } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import type { Target } from "../project/target.ts";
import type { Manifest } from "../published/manifest.ts";
import {
  fetchFromSite,
  findListProblem,
  republishAdvice,
  requireSiteOf,
} from "../published/publishedSite.ts";
import { createManifest } from "../site/createManifest.ts";
import { traitsOf } from "../stages/traits.ts";
import { quote, toJson } from "../text.ts";
import type { Launch } from "./checkDrop.ts";
import { checkHeaders } from "./checkHeaders.ts";
import { attempt, type Finding, fail, notChecked, pass, warn } from "./findings.ts";

/** Checks the published site's pages, settings, lists and headers. */
export async function checkSite(
  { workspace: { config, client }, record, drop }: Launch,
  site: string,
  target?: Target,
): Promise<Finding[]> {
  let manifest: Manifest;
  try {
    manifest = await requireSiteOf(site, record.chainId, drop.address);
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    const { code, values, message } = error;
    return [
      fail("site", { code, values, message, field: "site.url", fix: `Check site.url. ${republishAdvice()}` }),
      ...["lists", "headers"].map((name) =>
        notChecked(name, { code: "SkippedWithoutSite", message: "The drop's site was not found." }),
      ),
    ];
  }
  return [
    ...(await attempt(
      "site",
      async () =>
        (await findPageFailure(site)) ??
        checkSettings(site, manifest, createManifest(config, client.chain, record, [])),
    )),
    ...(await checkLists(site, drop, target)),
    ...(await attempt("headers", () => checkHeaders(site, manifest))),
  ];
}

/** Loads the front page and its first script. */
async function findPageFailure(site: string): Promise<Finding | undefined> {
  const { response, text } = await fetchFromSite(site, "");
  if (!response.ok)
    return fail("site", {
      code: "SitePageFails",
      values: { site, status: response.status },
      message: `${site}/ answers HTTP ${response.status}.`,
      fix: republishAdvice(),
    });
  const script = /<script[^>]* src="((?:\.\/)?_next\/[^"]+)"/.exec(text)?.[1];
  const loaded = script && (await fetchFromSite(site, script));
  if (!loaded || (loaded.response.ok && !loaded.text.startsWith("<"))) return undefined;
  return fail("site", {
    code: "SiteScriptsMissing",
    values: { site },
    message: `${site} lacks its scripts under _next/.`,
    fix: "Upload the whole folder, with its .nojekyll.",
  });
}

function checkSettings(site: string, published: Manifest, wanted: Manifest): Finding {
  // Only the config's RPCs were checked, so a site that uses others is not known to work.
  if (toJson(published.chain.rpcUrls) !== toJson(wanted.chain.rpcUrls))
    return fail("site", {
      code: "SiteRpcsDiffer",
      values: { site },
      field: "site.rpcUrl",
      message: `${site} uses different RPCs from those in the config.`,
      fix: republishAdvice(),
    });
  const { lists: _lists, listPrices: _prices, ...settings } = wanted;
  const stale = (Object.keys(settings) as (keyof Manifest)[]).filter(
    (field) => toJson(wanted[field]) !== toJson(published[field]),
  );
  return stale.length
    ? warn("site", {
        code: "SiteSettingsStale",
        values: { site, settings: stale },
        message: `${site} differs from the config in: ${stale.join(", ")}.`,
        fix: republishAdvice(),
      })
    : pass("site", {
        code: "SiteMatchesConfig",
        values: { site },
        message: `${site} serves this drop, with the config's settings.`,
      });
}

async function checkLists(site: string, drop: Drop, target?: Target): Promise<Finding[]> {
  const live = drop.stages.filter((stage) => traitsOf(stage).hasList && !stage.closed);
  const upcoming = [...(target?.lists ?? [])].filter(
    ([, list]) => !live.some(({ root }) => root === list.root),
  );
  const lists = [
    ...live.map(({ name, root }) => ({ stage: name, root, isLive: true })),
    ...upcoming.map(([name, { root }]) => ({ stage: name, root, isLive: false })),
  ];
  const findings: Finding[] = [];
  for (const list of lists) {
    const what = `${list.isLive ? "The live list" : "The config's new list"} of ${quote(list.stage)}`;
    const problem = await findListProblem(site, list.root);
    findings.push(
      problem
        ? fail("lists", {
            code: "SiteListIncomplete",
            values: { ...list, problems: [problem] },
            message: `${what} is not complete on the site. ${problem.message}`,
            fix: republishAdvice(),
          })
        : pass("lists", {
            code: "SiteListComplete",
            values: list,
            message: `${what} is complete on the site.`,
          }),
    );
  }
  return findings;
}
