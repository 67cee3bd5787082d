import { extname } from "pathe";
import { formatCount, plural } from "../text.ts";
import { command } from "../wording.ts";
import { typeByExtension } from "./mediaTypes.ts";
import { describePairing } from "./pairing.ts";
import type { BuiltArt, TraitCounts } from "./types.ts";

const STYLE = `
  :root { color-scheme: light dark; --line: color-mix(in srgb, CanvescapeHtml 18%, Canvas); }
  body { max-width: 75rem; margin: 2rem auto; padding: 0 1rem; font: 0.9375rem/1.5 system-ui, sans-serif; overflow-wrap: anywhere; }
  h1, h2 { font-family: Georgia, serif; font-weight: 400; }
  h2 { margin-top: 2.5rem; }
  a { color: inherit; }
  .traits, .tokens { display: grid; gap: 1.5rem; align-items: start; padding: 0; list-style: none; }
  .traits { grid-template-columns: repeat(auto-fill, minmax(15rem, 1fr)); }
  .tokens { grid-template-columns: repeat(auto-fill, minmax(8.5rem, 1fr)); gap: 1rem; }
  .tokens li { content-visibility: auto; contain-intrinsic-size: auto 12rem; }
  img { display: block; width: 100%; aspect-ratio: 1; object-fit: contain; margin-bottom: 0.25rem; background: var(--line); }
  table { width: 100%; border-collapse: collapse; }
  caption { font-weight: 600; text-align: left; }
  td { padding: 0.125rem 0; border-top: 1px solid var(--line); }
  td + td { width: 3.75rem; text-align: right; font-variant-numeric: tabular-nums; }
`;

/** An HTML page that shows every token and each trait's counts. Its server must also serve the art under /ipfs/. */
export function contactSheet(title: string, art: BuiltArt): string {
  const { tokens, traits, warnings } = art;
  const [pictures, metadata, covers] = (["pictures", "metadata", "covers"] as const).map((wanted) =>
    art.archives.find(({ name }) => name === wanted),
  );
  const tile = (folder: string | undefined, picture: string, caption: string): string =>
    `<li><img loading="lazy" alt="" src="/ipfs/${folder}/${picture}">${caption}</li>`;
  const tiles = tokens.map(({ id, name, picture, animation }) => {
    const label = new RegExp(`\\b${id}$`).test(name) ? name : `${id}: ${name}`;
    const playLink = animation ? ` · <a href="/ipfs/${pictures?.cid}/${animation}">play</a>` : "";
    return tile(
      pictures?.cid,
      picture,
      `<a href="/ipfs/${metadata?.cid}/${id}${art.uriSuffix}">${escapeHtml(label)}</a>${playLink}`,
    );
  });
  const isPicture = (name: string): boolean => typeByExtension(extname(name).slice(1))?.role === "picture";
  const coverTiles = Object.keys(covers?.files ?? {})
    .filter(isPicture)
    .map((name) =>
      tile(covers?.cid, name, name.startsWith("placeholder") ? "Before a reveal" : "The collection"),
    );
  const section = (heading: string, list: string, items: string[]): string =>
    items.length ? `<h2>${heading}</h2><ul class="${list}">${items.join("")}</ul>` : "";

  return `<!doctype html><html lang="en"><head><meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1"><link rel="icon" href="data:,">
<title>${escapeHtml(title)}: contact sheet</title><style>${STYLE}</style></head><body><main>
<h1>${escapeHtml(title)}</h1>
<p>${plural(tokens.length, "token")}, as they will be published. Each name links to its metadata. After a change, restart <code>${escapeHtml(command("dev").replaceAll("`", ""))}</code>.</p>
${section(
  "Warnings",
  "warnings",
  warnings.map((warning) => `<li>${escapeHtml(warning)}</li>`),
)}
${section(
  "How the files were paired",
  "pairing",
  (art.pairing ? describePairing(art.pairing) : []).map((line) => `<li>${escapeHtml(line.join(": "))}</li>`),
)}
${section(
  "Traits",
  "traits",
  traits.map((trait) => tableOf(trait, tokens.length)),
)}
${section("Tokens", "tokens", tiles)}
${section("Covers", "tokens", coverTiles)}
</main></body></html>`;
}

function tableOf({ trait, values }: TraitCounts[number], tokens: number): string {
  const rows = values.map(
    ({ value, count }) =>
      `<tr><td>${escapeHtml(value)}</td><td>${formatCount(count)}</td><td>${((100 * count) / tokens).toFixed(1)}%</td></tr>`,
  );
  return `<li><table><caption>${escapeHtml(trait || "Without a name")}</caption>${rows.join("")}</table></li>`;
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
