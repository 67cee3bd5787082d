import { relative, resolve } from "pathe";
import { MAX_METADATA_BYTES } from "../jsonLimits.ts";
import type { Reporter } from "../reporter.ts";
import type { FileSink } from "../storage/types.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { ART_FILE } from "./artFile.ts";
import { countTraits } from "./countTraits.ts";
import { stringifyExactJson } from "./exactJson.ts";
import { findIdenticalPictures, findPrivateTraits, findSimilarTraits } from "./findWarnings.ts";
import { metadataTooLarge } from "./limits.ts";
import { OwnLink } from "./links.ts";
import { provenanceOfHashes } from "./provenance.ts";
import type { Art } from "./readArt.ts";
import {
  type Archive,
  type ArtBuild,
  ArtError,
  type ArtSource,
  type BuiltArt,
  type MediaFile,
  type Place,
  problemAt,
} from "./types.ts";
import { type CarEntry, writeCar } from "./writeCar.ts";

const URI_SUFFIX = ".json";
const DEFAULT_PLACEHOLDER = {
  extension: "svg",
  path: "collection/placeholder.svg",
  text: '<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64"><path d="M0 0h64v64H0z" fill="#1f3a4d"/><path d="M25 25a7 7 0 1 1 10 6c-2 1-3 3-3 6m0 6v1" fill="none" stroke="#f7f5f0" stroke-width="3" stroke-linecap="round"/></svg>\n',
};

/** Writes one archive. An entry with `text` is also written as a file of its own, at its `path` in the output. */
type Pack = (name: Archive["name"], entries: CarEntry[]) => Promise<{ cid: string; hashes: string[] }>;

/**
 * Writes the metadata, the CAR files and `art.json` to a sink. The bytes are the same for every sink, storage and
 * working folder. `art.json` has the pictures' paths relative to `build.out`, where the files are meant to end up.
 */
export async function packArt(
  art: Art,
  build: ArtBuild,
  sink: FileSink,
  reporter: Reporter,
): Promise<BuiltArt> {
  const { storage } = build;
  const workingFolder = await storage.realPath(".");
  const relativeToOut = relativeTo(resolve(workingFolder, build.out), workingFolder);
  const archives: Archive[] = [];
  const written = new Set<string>();
  const pack: Pack = async (name, entries) => {
    for (const { path, text } of entries) {
      if (text === undefined || written.has(path)) continue;
      written.add(path);
      await sink.add(path, text);
    }
    const file = `${name}.car`;
    const { cid, bytes, hashes } = await writeCar(sink, file, {
      storage,
      entries,
      onProgress: (done, total) => reporter.progress(`Packing the ${name}`, done, total),
    });
    const files = Object.fromEntries(
      entries.map(({ name, path, text }) => [name, text === undefined ? relativeToOut(path) : path]),
    );
    archives.push({ name, file, cid, bytes, isSecret: name === "pictures" || name === "metadata", files });
    return { cid, hashes };
  };

  const { hashes, ...ofTokens } = await packTokens(art, build, pack);
  const ofCollection = await packCollection(art, build, pack);
  const traits = countTraits(art.tokens);
  const problems = [
    ...art.warnings,
    ...findIdenticalPictures(art.tokens, hashes),
    ...findSimilarTraits(traits),
    ...findPrivateTraits(traits),
  ];
  // These messages are stored, so none may name an option or a command, whose spelling depends on the front end.
  const warnings = problems.map(({ message }) => message);
  const built = {
    version: FORMAT_VERSION,
    ...ofCollection,
    ...ofTokens,
    traits,
    pairing: art.pairing,
    archives,
    warnings,
  };
  await sink.add(ART_FILE, JSON.stringify(built));
  for (const problem of problems) reporter.warn(problem);
  return built;
}

async function packTokens(
  { tokens }: Art,
  source: ArtSource,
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

  const documents = listed.map(({ id, name, picture, animation }, index) => {
    const links = {
      picture: `ipfs://${pictures.cid}/${picture}`,
      animation: animation && `ipfs://${pictures.cid}/${animation}`,
    };
    const content = {
      name: source.shuffled ? undefined : name,
      description: source.description,
      image: links.picture,
      animation_url: links.animation,
      ...tokens[index]?.fields,
    };
    return jsonEntry("metadata", `${id}${URI_SUFFIX}`, content, links, tokens[index]?.place);
  });
  const { cid } = await pack("metadata", documents);
  const hashes = pictures.hashes.slice(0, tokens.length);
  return {
    baseURI: `ipfs://${cid}/`,
    uriSuffix: URI_SUFFIX,
    provenanceHash: provenanceOfHashes(hashes),
    tokens: listed,
    hashes,
  };
}

/** Packs what is public before a reveal. Nothing in it links to the tokens' art. */
async function packCollection(
  { placeholder: ownPlaceholder, placeholderAnimation, cover: ownCover, collection, tokens }: Art,
  { name, description, fallbackDescription, shuffled }: ArtBuild,
  pack: Pack,
): Promise<Pick<BuiltArt, "placeholderURI" | "contractURI" | "plainContractURI">> {
  const entryOf = (stem: string, file: MediaFile | typeof DEFAULT_PLACEHOLDER): CarEntry => ({
    ...file,
    name: `${stem}.${file.extension}`,
  });
  const placeholder = entryOf("placeholder", ownPlaceholder ?? DEFAULT_PLACEHOLDER);
  const cover = entryOf("collection", ownCover ?? ownPlaceholder ?? DEFAULT_PLACEHOLDER);
  const animation = placeholderAnimation && entryOf("placeholder", placeholderAnimation);
  const covers = await pack("covers", [placeholder, cover, ...(animation ? [animation] : [])]);

  const unrevealed = (title: string | undefined): object => ({
    name: title ? `${title}, not revealed yet` : "Not revealed yet",
    description,
    image: `ipfs://${covers.cid}/${placeholder.name}`,
    animation_url: animation && `ipfs://${covers.cid}/${animation.name}`,
  });
  const links = { picture: `ipfs://${covers.cid}/${cover.name}` };
  const about = {
    name,
    description,
    image: links.picture,
    ...collection,
    ...(name && { name }),
    ...(description && { description }),
  };
  const { cid } = await pack("collection", [
    ...(shuffled ? tokens : []).map(({ id }) =>
      jsonEntry("collection", `${id}${URI_SUFFIX}`, unrevealed(`${name ?? ""} #${id}`.trim())),
    ),
    jsonEntry("collection", "placeholder.json", unrevealed(name)),
    jsonEntry("collection", "collection.json", about, links),
  ]);
  const placeholderURI = `ipfs://${cid}/${shuffled ? "" : "placeholder.json"}`;
  const contractURI = `ipfs://${cid}/collection.json`;
  if (about.description || !fallbackDescription) return { placeholderURI, contractURI };
  // This is an archive of its own, so that a change to the site's text never changes what a token shows.
  const described = await pack("about", [
    jsonEntry("about", "collection.json", { ...about, description: fallbackDescription }, links),
  ]);
  return {
    placeholderURI,
    contractURI: `ipfs://${described.cid}/collection.json`,
    plainContractURI: contractURI,
  };
}

function jsonEntry(
  folder: string,
  name: string,
  content: object,
  links: Partial<Record<OwnLink["role"], string>> = {},
  source: Place = { file: `${folder}/${name}`, line: 0 },
): CarEntry {
  const text = stringifyExactJson(content, (value) => (value instanceof OwnLink ? links[value.role] : value));
  const entry = { name, path: `${folder}/${name}`, text: `${text}\n` };
  if (new TextEncoder().encode(entry.text).length > MAX_METADATA_BYTES)
    throw new ArtError([problemAt(source, metadataTooLarge())]);
  return entry;
}

/** Returns a function that makes a file's path relative to `base`. It caches by folder, since most files share one. */
function relativeTo(base: string, workingFolder: string): (path: string) => string {
  const cache = new Map<string, string>();
  return (path) => {
    const nameStart = path.lastIndexOf("/") + 1;
    const folder = path.slice(0, nameStart);
    if (!cache.has(folder)) cache.set(folder, relative(base, resolve(workingFolder, folder)));
    return `${cache.get(folder)}/${path.slice(nameStart)}`;
  };
}
