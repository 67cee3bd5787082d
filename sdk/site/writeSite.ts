import { cpSync, existsSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, relative, resolve } from "node:path";
import { filesIn, readBuiltList } from "../allowlist/builtList.ts";
import type { ShardedList } from "../allowlist/formats/sharded.ts";
import { writeShardedList } from "../allowlist/writeList.ts";
import type { EarlyProject } from "../config/project.ts";
import { ColdmintError } from "../errors.ts";
import { replaceFolder, requireReplaceable } from "../node/disk/atomic.ts";
import { listFolder, type Store } from "../project/record.ts";
import type { DeployedRecord } from "../project/workspace.ts";
import { APP_MANIFEST_FILE, listPath, MANIFEST_FILE, type Manifest } from "../published/manifest.ts";
import { mediaUrl } from "../published/mediaUrl.ts";
import type { Reporter } from "../reporter.ts";
import { toJson } from "../text.ts";
import { LOG_INDEX_FOLDER, type LogIndex } from "../world/logIndex.ts";
import { writeLogIndex } from "../world/writeLogIndex.ts";
import { isRemote } from "./createManifest.ts";
import { HOST_FILES, writeHostFiles } from "./hostFiles.ts";

type SiteContent = {
  project: EarlyProject;
  store: Store;
  /** Missing for a sign-up's site before the deploy, which has no lists. */
  record?: DeployedRecord;
  manifest: Manifest;
  /** The config's lists, which may not be live yet. */
  upcoming: ShardedList[];
  clues?: LogIndex & { block: bigint };
  /** A built site to use in place of ours. */
  template?: string;
};

const BUILT_SITE = join(createRequire(import.meta.url).resolve("coldmint/package.json"), "../dist/site");

/** Writes the built site with a drop's manifest, picture and lists. */
export async function writeSite(folder: string, content: SiteContent, reporter: Reporter): Promise<void> {
  const { project, store, record, manifest, upcoming, clues, template = BUILT_SITE } = content;
  if (!existsSync(join(template, "index.html")))
    throw new ColdmintError(`There is no built site in ${template}. In a checkout, run \`npm run build\`.`);
  const ours = [...readdirSync(template), MANIFEST_FILE, "lists", LOG_INDEX_FOLDER];
  requireReplaceable(
    folder,
    (entry) =>
      HOST_FILES.includes(entry) ||
      (existsSync(join(folder, MANIFEST_FILE)) && (ours.includes(entry) || /^artwork\.\w+$/.test(entry))),
  );

  await replaceFolder(folder, async (draft) => {
    cpSync(template, draft, { recursive: true });
    manifest.world = clues && writeLogIndex(draft, clues);
    writeFileSync(join(draft, MANIFEST_FILE), toJson(manifest));
    copyImage(project, manifest, draft);
    describePages(draft, manifest, project.config.site?.url);
    describeApp(draft, manifest);
    for (const root of manifest.lists) {
      const [saved, published] = [listFolder(store, root), join(draft, listPath(root))];
      const list = upcoming.find((one) => one.root === root);
      if (list && record) {
        await store.storage.writeFolder(published, (sink) =>
          writeShardedList(
            list,
            sink,
            { decimals: record.token.decimals, priceDecimals: record.token.priceDecimals },
            reporter,
          ),
        );
        continue;
      }
      await readBuiltList(filesIn({ ...store, folder: saved })).catch((cause: Error) => {
        throw new ColdmintError(
          `The saved list ${relative(".", saved)} is damaged. Restore it from version control or the published site.\n${cause.message}`,
          { cause },
        );
      });
      cpSync(saved, published, { recursive: true });
    }
    writeHostFiles(draft, folder, manifest.lists);
  });
}

function copyImage({ config, folder }: EarlyProject, manifest: Manifest, site: string): void {
  const image = config.site?.image;
  if (!image || !manifest.image || isRemote(image)) return;
  if (!existsSync(resolve(folder, image)))
    throw new ColdmintError(
      `site.image: there is no picture at ${image}. Check the path, which is relative to the config.`,
    );
  writeFileSync(join(site, manifest.image), readFileSync(resolve(folder, image)));
}

/** Link previews run no script, so the title and picture go into the pages themselves. */
function describePages(site: string, manifest: Manifest, url: string | undefined): void {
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

  for (const page of readdirSync(site, { recursive: true, encoding: "utf8" })) {
    if (!page.endsWith(".html")) continue;
    const html = readFileSync(join(site, page), "utf8");
    writeFileSync(
      join(site, page),
      html.replace("</head>", () => `<title>${escapeHtml(title)}</title>${tags.join("")}</head>`),
    );
  }
}

/** Safe lists an app by this name, and refuses one without a description. */
function describeApp(site: string, { title, description = `Claim from ${title}.` }: Manifest): void {
  const file = join(site, APP_MANIFEST_FILE);
  if (!existsSync(file)) return;
  let app: object;
  try {
    app = JSON.parse(readFileSync(file, "utf8"));
  } catch (cause) {
    throw new ColdmintError(`The template's ${APP_MANIFEST_FILE} is not valid JSON. Mend it.`, { cause });
  }
  writeFileSync(file, toJson({ ...app, name: title, description }));
}

function escapeHtml(text: string): string {
  return text.replace(/[&<>"']/g, (character) => `&#${character.charCodeAt(0)};`);
}
