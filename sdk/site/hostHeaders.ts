// The cache and CORS headers, for the hosts that read them from a file. A creator's own rules there are kept.
import type { Hex } from "viem";
import { ColdmintError } from "../errors.ts";
import { isSameJson } from "../isSameJson.ts";
import { APP_MANIFEST_FILE, listPath, MANIFEST_FILE } from "../published/manifest.ts";
import { toJson } from "../text.ts";

type Rule = { path: string; headers: [name: string, value: string][] };

const ANY_ORIGIN: [string, string] = ["Access-Control-Allow-Origin", "*"];
const CACHE_FOREVER: [string, string] = ["Cache-Control", "public, max-age=31536000, immutable"];
const ALWAYS_REVALIDATE: [string, string] = ["Cache-Control", "public, max-age=0, must-revalidate"];
/** Cloudflare reads at most 100 rules. */
const MAX_CACHED_LISTS = 40;
/** This is a comment in the stored file, and not a message, so it is the same whichever front end writes it. */
const BEGIN = "# Begin Coldmint: `coldmint site` rewrites this block, and keeps what is outside it.";
const END = "# End Coldmint";

/** The paths that an embed or a host's hooks read from another origin. */
export const READ_BY_ANY_PAGE = /^\/(drop\.json$|embed\.js$|world\/|lists\/0x[0-9a-f]{64}\/)/;

/** Returns each file's new content, given the roots of the site's lists and the file's previous content. */
export const HEADER_FILES: Record<string, (roots: Hex[], before?: string) => string> = {
  _headers: headersFile,
  "vercel.json": vercelFile,
};

function rulesFor(roots: Hex[]): Rule[] {
  return [
    { path: `/${MANIFEST_FILE}`, headers: [ANY_ORIGIN, ALWAYS_REVALIDATE] },
    { path: `/${APP_MANIFEST_FILE}`, headers: [ANY_ORIGIN] },
    { path: "/embed.js", headers: [ANY_ORIGIN] },
    { path: "/icon.svg", headers: [ANY_ORIGIN] },
    { path: "/_next/static/*", headers: [CACHE_FOREVER] },
    { path: "/lists/*", headers: [ANY_ORIGIN] },
    { path: "/world/*", headers: [ANY_ORIGIN] },
    // Hosts apply a rule's headers to a 404 too. So a list that is not there yet must not match a rule that caches it.
    ...roots
      .slice(-MAX_CACHED_LISTS)
      .map((root) => ({ path: `/${listPath(root)}/*`, headers: [CACHE_FOREVER] })),
  ];
}

/** For Cloudflare Pages and Netlify. */
function headersFile(roots: Hex[], before = ""): string {
  const own = before.replace(/^# Begin Coldmint.*?^# End Coldmint/gms, "").trim();
  const ownRules = own.replace(/^\s*#.*/gm, "").split(/^(?=\s*\/)/m);
  // A host joins the values of two matching rules with a comma, and a browser refuses the origin "*, *".
  const isSet = (path: string, header: string): boolean =>
    ownRules.some((rule) => {
      const [pattern = "", ...lines] = rule.trim().split(/\s*\n\s*/);
      const [start = "", end] = pattern.split("*");
      const covers = end === undefined ? pattern === path : path.startsWith(start) && path.endsWith(end);
      return covers && lines.some((line) => line.toLowerCase().startsWith(`${header.toLowerCase()}:`));
    });
  const lines = rulesFor(roots).flatMap(({ path, headers }) => {
    const needed = headers.filter(([name]) => !isSet(path, name));
    return needed.length ? [path, ...needed.map(([name, value]) => `  ${name}: ${value}`)] : [];
  });
  return [...(own ? [own, ""] : []), BEGIN, ...lines, END, ""].join("\n");
}

function vercelFile(roots: Hex[], before = "{}"): string {
  const entriesFor = (some: Hex[]): object[] =>
    rulesFor(some).map(({ path, headers }) => ({
      source: path.replace("*", "(.*)"),
      headers: headers.map(([key, value]) => ({ key, value })),
    }));
  // JSON has no comments to mark our entries with, so they are recognised by their content.
  const written = [[], ...(before.match(/0x[0-9a-f]{64}/g) ?? []).map((root) => [root as Hex])].flatMap(
    entriesFor,
  );
  try {
    const { headers = [], ...settings } = JSON.parse(before);
    const own = headers.filter((entry: object) => !written.some((ours) => isSameJson(ours, entry)));
    return `${toJson({ ...settings, headers: [...entriesFor(roots), ...own] })}\n`;
  } catch (cause) {
    throw new ColdmintError(
      "The site's vercel.json is not valid, so the headers cannot be added to it. Fix it, or delete it.",
      { code: "SiteVercelFileInvalid", cause },
    );
  }
}
