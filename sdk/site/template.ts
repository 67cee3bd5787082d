// The template is the built Next.js app. It is the same for every drop, until the drop's title and picture are added.
import { join } from "pathe";
import { ColdmintError } from "../errors.ts";
import { APP_MANIFEST_FILE, type Manifest } from "../published/manifest.ts";
import { mediaUrl } from "../published/mediaUrl.ts";
import { bytesOf } from "../storage/content.ts";
import { exists, readChunks } from "../storage/files.ts";
import type { Content, Folder } from "../storage/types.ts";
import { toJson } from "../text.ts";

export async function requireTemplate({ storage, folder }: Folder): Promise<void> {
  if (await exists(storage, join(folder, "index.html"))) return;
  throw new ColdmintError(`There is no built site in ${folder}. In a checkout, run \`npm run build\`.`, {
    code: "SiteTemplateMissing",
    values: { folder },
    option: "template",
  });
}

/** One of the template's files, as it should be in this drop's site. */
export async function readTemplateFile(
  { storage, folder }: Folder,
  path: string,
  manifest: Manifest,
  siteUrl: string | undefined,
): Promise<Content> {
  const chunks = readChunks(storage, join(folder, path));
  if (path !== APP_MANIFEST_FILE && !path.endsWith(".html")) return chunks;
  // A page may rely on its byte-order mark to state its encoding.
  const text = new TextDecoder("utf-8", { ignoreBOM: true }).decode(await bytesOf(chunks));
  return path === APP_MANIFEST_FILE ? withAppName(text, manifest) : withPreviewTags(text, manifest, siteUrl);
}

/** Link previews run no scripts, so the title and picture must be in the HTML itself. */
function withPreviewTags(html: string, manifest: Manifest, url: string | undefined): string {
  const { title, description, image } = manifest;
  const picture = image && (mediaUrl(manifest, image, url?.replace(/\/?$/, "/")) ?? image);
  const tags = [
    ["name", "description", description],
    ["property", "og:type", "website"],
    ["property", "og:title", title],
    ["property", "og:description", description],
    ["property", "og:url", url],
    ["property", "og:image", picture],
    ["name", "twitter:card", picture ? "summary_large_image" : "summary"],
  ].flatMap(([key, name, content]) =>
    content ? `<meta ${key}="${name}" content="${escapeHtml(content)}"/>` : [],
  );
  return html.replace("</head>", () => `<title>${escapeHtml(title)}</title>${tags.join("")}</head>`);
}

/** Safe lists an app by the name in this file, and refuses an app without a description. */
function withAppName(json: string, { title, description = `Claim from ${title}.` }: Manifest): string {
  try {
    return toJson({ ...JSON.parse(json), name: title, description });
  } catch (cause) {
    throw new ColdmintError(`The template's ${APP_MANIFEST_FILE} is not valid JSON. Fix its syntax.`, {
      code: "SiteTemplateManifestInvalid",
      values: { file: APP_MANIFEST_FILE },
      option: "template",
      cause,
    });
  }
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
