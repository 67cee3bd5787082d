import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import { replaceFolder, requireReplaceable } from "../node/disk/atomic.ts";
import type { Reporter } from "../reporter.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { firstFew, plural } from "../text.ts";
import { countTraits, findNearTwins, findPrivateTraits } from "./countTraits.ts";
import { provenanceOfHashes } from "./provenance.ts";
import { type Art, readArt, type Token } from "./readArt.ts";
import { listFiles } from "./scanFolder.ts";
import type { Archive, ArtSource, BuiltArt, MediaFile } from "./types.ts";
import { type CarEntry, writeCar } from "./writeCar.ts";

export const ART_FILE = "art.json";

const SUFFIX = ".json";
const OURS = /^(art\.json|metadata|collection|(pictures|metadata|covers|collection)\.car)$/;
const PLAIN_PLACEHOLDER =
  '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64"><path d="M0 0h64v64H0z" fill="#1f3a4d"/><path d="M25 25a7 7 0 1 1 10 6c-2 1-3 3-3 6m0 6v1" fill="none" stroke="#f7f5f0" stroke-width="3" stroke-linecap="round"/></svg>\n';

/** Writes one archive, and gives it with its files' hashes. */
type Pack = (name: Archive["name"], entries: CarEntry[]) => Promise<Archive & { hashes: string[] }>;

/** Turns a folder of pictures into metadata and CAR files in `out`, or leaves `out` as it was. It needs no network. */
export async function buildArt(source: ArtSource, out: string, reporter: Reporter): Promise<BuiltArt> {
  requireReplaceable(out, (entry) => OURS.test(entry) && existsSync(join(out, ART_FILE)));
  const warnings: string[] = [];
  const paths = listFiles(source.folder, [out, ...(source.traits ? [source.traits] : [])]);
  const art = await readArt(source, paths, (warning) => warnings.push(warning));

  const built = await replaceFolder(out, async (draft) => {
    const archives: Archive[] = [];
    const pack: Pack = async (name, entries) => {
      const file = `${name}.car`;
      const { hashes, ...car } = await writeCar(join(draft, file), entries, (done) =>
        reporter.progress(`Packing the ${name}`, done, entries.length),
      );
      // If `out` is reached through a link, the draft is not as far from the pictures as it is.
      const files = Object.fromEntries(
        entries.map(({ name, path }) => [name, relative(path.startsWith(draft) ? draft : out, path)]),
      );
      const archive = { name, file, ...car, isSecret: name === "pictures" || name === "metadata", files };
      archives.push(archive);
      return { ...archive, hashes };
    };
    const { hashes, ...ofTokens } = await packTokens(art, source, draft, pack);
    const ofCollection = await packCollection(art, source, draft, pack);
    const traits = countTraits(art.tokens);
    warnings.push(
      ...findIdentical(art.tokens, hashes),
      ...findNearTwins(traits),
      ...findPrivateTraits(traits),
    );

    const whole = { version: FORMAT_VERSION, ...ofCollection, ...ofTokens, traits, archives, warnings };
    writeFileSync(join(draft, ART_FILE), JSON.stringify(whole));
    return whole;
  });
  for (const warning of warnings) reporter.warn(warning);
  return built;
}

async function packTokens(
  { tokens }: Art,
  source: ArtSource,
  draft: string,
  pack: Pack,
): Promise<Pick<BuiltArt, "baseURI" | "uriSuffix" | "provenanceHash" | "tokens"> & { hashes: string[] }> {
  const entryOf = (id: bigint, { extension, path }: MediaFile): CarEntry => ({
    name: `${id}.${extension}`,
    path,
  });
  const pictures = await pack("pictures", [
    ...tokens.map(({ id, picture }) => entryOf(id, picture)),
    ...tokens.flatMap(({ id, animation }) => (animation ? entryOf(id, animation) : [])),
  ]);
  const listed = tokens.map(({ id, fields, picture, animation }) => ({
    id: String(id),
    name: String(fields.name ?? `${source.name ?? ""} #${id}`.trim()),
    picture: entryOf(id, picture).name,
    animation: animation && entryOf(id, animation).name,
  }));

  const documents = listed.map(({ id, name, picture, animation }, at): [string, object] => [
    `${id}${SUFFIX}`,
    {
      name: source.shuffled ? undefined : name,
      description: source.description,
      image: `ipfs://${pictures.cid}/${picture}`,
      animation_url: animation && `ipfs://${pictures.cid}/${animation}`,
      ...tokens[at]?.fields,
    },
  ]);
  const { cid } = await pack("metadata", writeDocuments(join(draft, "metadata"), documents));
  const hashes = pictures.hashes.slice(0, tokens.length);
  return {
    baseURI: `ipfs://${cid}/`,
    uriSuffix: SUFFIX,
    provenanceHash: provenanceOfHashes(hashes),
    tokens: listed,
    hashes,
  };
}

/** What may be seen before a reveal. Nothing in it leads to the tokens' art. */
async function packCollection(
  { placeholder, teaser, cover, tokens }: Art,
  { name, description, shuffled }: ArtSource,
  draft: string,
  pack: Pack,
): Promise<Pick<BuiltArt, "placeholderURI" | "contractURI">> {
  const folder = join(draft, "collection");
  mkdirSync(folder);
  const plain = { extension: "svg", path: join(folder, "placeholder.svg") };
  if (!placeholder) writeFileSync(plain.path, PLAIN_PLACEHOLDER);
  const [hidden, shown] = [placeholder ?? plain, cover ?? placeholder ?? plain];
  const [hiddenName, shownName] = [`placeholder.${hidden.extension}`, `collection.${shown.extension}`];
  const plays = teaser && { name: `placeholder.${teaser.extension}`, path: teaser.path };
  const covers = await pack("covers", [
    { name: hiddenName, path: hidden.path },
    { name: shownName, path: shown.path },
    ...(plays ? [plays] : []),
  ]);

  const unrevealed = (title: string | undefined): object => ({
    name: title ? `${title}, not revealed yet` : "Not revealed yet",
    description,
    image: `ipfs://${covers.cid}/${hiddenName}`,
    animation_url: plays && `ipfs://${covers.cid}/${plays.name}`,
  });
  const entries = writeDocuments(folder, [
    ...(shuffled ? tokens : []).map(({ id }): [string, object] => [
      `${id}${SUFFIX}`,
      unrevealed(`${name ?? ""} #${id}`.trim()),
    ]),
    ["placeholder.json", unrevealed(name)],
    ["collection.json", { name, description, image: `ipfs://${covers.cid}/${shownName}` }],
  ]);
  const { cid } = await pack("collection", entries);
  return {
    placeholderURI: `ipfs://${cid}/${shuffled ? "" : "placeholder.json"}`,
    contractURI: `ipfs://${cid}/collection.json`,
  };
}

function writeDocuments(folder: string, documents: [name: string, content: object][]): CarEntry[] {
  mkdirSync(folder, { recursive: true });
  return documents.map(([name, content]) => {
    const path = join(folder, name);
    writeFileSync(path, `${JSON.stringify(content, null, 2)}\n`);
    return { name, path };
  });
}

function findIdentical(tokens: Token[], hashes: string[]): string[] {
  const first = new Map<string, Token>();
  const pairs = tokens.flatMap((token, at) => {
    const earlier = first.get(hashes[at] as string);
    if (!earlier) first.set(hashes[at] as string, token);
    return earlier
      ? `${token.picture.path} (token ${token.id}) is ${earlier.picture.path} (token ${earlier.id})`
      : [];
  });
  return pairs.length
    ? [`${plural(pairs.length, "picture is", "pictures are")} identical to another: ${firstFew(pairs)}.`]
    : [];
}
