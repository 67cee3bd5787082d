// Makes a token of each picture, when there is neither a sheet nor JSON.
import { findStrays } from "./findStrays.ts";
import type { MediaIndex } from "./MediaIndex.ts";
import { areDistinct, compareIds, readPlainIds, withoutExtension } from "./numbersInNames.ts";
import { PAIRING } from "./pairing.ts";
import { adviseSetting } from "./settings.ts";
import type { ArtBuild, Findings, MediaFile, Reading } from "./types.ts";

/** `cover` is the picture that the collection's own metadata names. It is no token unless it is named like the others. */
export function numberPictures(
  build: ArtBuild,
  media: MediaIndex,
  findings: Findings,
  cover?: MediaFile,
): Reading {
  const strays = build.pairBy === "order" ? new Set<MediaFile>() : findStrays(media.pictures);
  const { text, ...origin } = adviseSetting(build, "pairBy", "order");
  for (const stray of strays)
    if (stray !== cover)
      findings.problem(
        { file: media.use(stray).path, line: 0 },
        {
          message: `this may not be a token: its name does not fit the others, or repeats one. Move it out, or name it "placeholder" if it is shown before the reveal, or "collection" if it stands for the collection. If every picture is a token, ${text}.`,
          code: "ArtPictureMayBeStray",
          ...origin,
        },
      );

  const pictures = media.pictures.filter((picture) => !strays.has(picture));
  const { ids: numbers, isHex } = readPlainIds(pictures.map(({ name }) => withoutExtension(name)));
  const numbered = pictures.map((picture, at) => ({ picture, number: numbers[at] }));
  // The order of the names is not that of the numbers if they are in hex, or in several folders.
  if (areDistinct(numbers) && (isHex || build.pairBy !== "order"))
    numbered.sort((a, b) => compareIds(a.number as bigint, b.number as bigint));
  const keepsNumbers = build.anyIds && !numbers.includes(undefined);
  const tokens = numbered.map(({ picture, number }, at) => {
    const place = { file: picture.path, line: 0 };
    return {
      id: keepsNumbers ? (number as bigint) : BigInt(at + 1),
      place,
      picture: media.use(picture),
      animation: media.findAnimationFor(picture, place),
      fields: {},
    };
  });
  const moved = tokens.find(({ id }, at) => (numbered[at]?.number ?? id) !== id);
  if (moved && !build.renumber)
    findings.warn({
      message: `Tokens are numbered from 1 in the order of the file names, so ${moved.picture.relativePath} is token ${moved.id}. Check whether a picture is missing or is there twice.`,
      code: "ArtNumberIsNotId",
      values: { file: moved.picture.relativePath, id: String(moved.id) },
    });
  const hasOwnIds = !moved && !numbers.includes(undefined);
  const ids = hasOwnIds ? PAIRING.idsFromNames(isHex) : PAIRING.idsFromOrderOfNames();
  return { tokens, pairing: { pictures: PAIRING.eachPicture(), ids, traits: PAIRING.noTraits() } };
}
