// Reads the collection's own metadata, such as Sugar's collection.json or the contract.json that OpenSea describes.
import { isFinishedLink, relink } from "./links.ts";
import type { MediaIndex } from "./MediaIndex.ts";
import { withoutExtension } from "./numbersInNames.ts";
import { linkedPictures } from "./pairJsonTokens.ts";
import { asObject, readJsonFile } from "./readJsonFile.ts";
import { nameOf } from "./scanFolder.ts";
import type { ArtBuild, Findings, MediaFile } from "./types.ts";

export type CollectionJson = {
  /** The picture that it names, or that has its name. */
  picture?: MediaFile;
  /** Its fields, once it is known which picture stands for the collection. */
  fieldsWith(cover: MediaFile | undefined): Record<string, unknown>;
};

export async function readCollectionJson(
  file: string,
  { storage }: ArtBuild,
  media: MediaIndex,
  findings: Findings,
): Promise<CollectionJson> {
  const { image, ...fields } = asObject(await readJsonFile(storage, file, findings), file, findings);
  const link = typeof image === "string" ? image : "";
  return {
    picture: linkedPictures(link, media)[0] ?? media.named("picture", withoutExtension(nameOf(file)))[0],
    fieldsWith: (cover) =>
      relink(
        { ...fields, ...(!cover && isFinishedLink(link) && { image }) },
        { picture: cover && { file: cover, link } },
        (problem) => findings.problem({ file, line: 0 }, problem),
      ),
  };
}
