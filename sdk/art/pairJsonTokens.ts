// A token's JSON can point to a picture in two ways: by its own file name, and by a link such as "image". Renaming files
// changes the first and not the second, so where they disagree, neither is trusted unless the other cannot be right.
import type { Problem } from "../errors.ts";
import { quote } from "../text.ts";
import { isJsonObject } from "./exactJson.ts";
import { fileInLink, roleOfLink } from "./links.ts";
import type { MediaIndex } from "./MediaIndex.ts";
import { idsInNames, withoutExtension } from "./numbersInNames.ts";
import { PAIRING } from "./pairing.ts";
import { picturesById } from "./picturesById.ts";
import { nameOf } from "./scanFolder.ts";
import { adviseSetting } from "./settings.ts";
import type { ArtBuild, Findings, JsonToken, MediaFile } from "./types.ts";

type Candidates = JsonToken & {
  link?: string;
  /** The pictures that the link names. */
  linked: MediaFile[];
  /** The pictures that have the JSON file's name or the token's id: "7.png" or, in a series, "Moth007.png". */
  namesakes: MediaFile[];
  /** The namesakes or, if there are none, the pictures with the id in their names. */
  byName: MediaFile[];
};

/** The link to a token's picture, from whichever field its generator uses. */
export function pictureLinkOf(json: Record<string, unknown>): string | undefined {
  if (typeof json.image === "string" && json.image) return json.image;
  const { files } = isJsonObject(json.properties) ? json.properties : { files: [] };
  const listed = Array.isArray(files) ? files.map((file) => file?.uri ?? file) : [];
  return [json.image_url, json.imageUrl, json.file_url, ...listed].find(
    (link) => typeof link === "string" && roleOfLink(link) === "picture",
  );
}

/** Returns each token's picture. There are none if the pairing is in doubt, which is then reported. */
export function pairJsonTokens(
  tokens: JsonToken[],
  build: ArtBuild,
  media: MediaIndex,
  findings: Findings,
): { pictures: (MediaFile | undefined)[]; how: Problem } {
  const byId = picturesById(
    tokens.map(({ id }) => id),
    media.pictures,
    build,
  );
  // A number in a few names, as in "Apollo 11", is no id.
  const isSeries =
    tokens.filter(({ id, isCounted }) => !isCounted && byId.of(id).length).length > tokens.length / 2;
  const all = tokens.map((token): Candidates => {
    const link = pictureLinkOf(token.json);
    const sameName = media.named("picture", token.stem ?? String(token.id));
    const byName = sameName.length && build.pairBy !== "order" ? sameName : byId.of(token.id);
    const namesakes = isSeries ? byName : sameName;
    return { ...token, link, linked: link ? linkedPictures(link, media) : [], namesakes, byName };
  });
  const conflicts = all.filter(
    ({ linked, namesakes }) =>
      linked.length && namesakes.length && !linked.some((one) => namesakes.includes(one)),
  );
  const pairBy = build.pairBy ?? (conflicts.length ? settle(all) : "image");
  const allLinked = new Set(all.flatMap(({ linked }) => linked));
  const found = all.map(({ link, linked, byName }) => {
    // A link that leads nowhere gives way to the name, unless another token's link leads to that picture.
    const mustUseLink = link && (build.pairBy || byName.some((one) => allLinked.has(one)));
    return pairBy === "image" && (linked.length || mustUseLink) ? linked : byName;
  });
  const how = describe(all, found, build, media);

  const lacking = all.find((_, at) => !found[at]?.length);
  if (!pairBy || (lacking && byId.doubt)) {
    if (!pairBy) for (const token of conflicts) findings.problem(token.place, conflictOf(token, build));
    else if (byId.doubt) findings.problem({ file: build.folder, line: 0 }, byId.doubt);
    media.excuseUnused();
    return { pictures: [], how };
  }
  if (conflicts[0] && pairBy === "name" && !build.pairBy) findings.warn(staleLinkWarning(conflicts[0]));
  const pictures = all.map(({ id, link, place, linked }, at) => {
    const wanted = link && found[at] === linked ? link : `${id}.png`;
    if (!found[at]?.length)
      findings.problem(place, {
        message: `there is no picture for this token, such as ${quote(nameOf(wanted))}. Add it to the folder.`,
        code: "ArtJsonHasNoPicture",
        values: { id: String(id), name: nameOf(wanted) },
      });
    return media.pickOne(found[at], wanted, place);
  });
  return { pictures, how };
}

/** Pictures are often converted to another format after their metadata is written. */
export function linkedPictures(link: string, media: MediaIndex): MediaFile[] {
  const exact = media.named("picture", fileInLink(link));
  return exact.length || !roleOfLink(link)
    ? exact
    : media.named("picture", withoutExtension(fileInLink(link)));
}

/** Decides between the names and the links, if only one of them can be meant. */
function settle(all: Candidates[]): "name" | "image" | undefined {
  const linked = new Set(all.flatMap((token) => token.linked));
  const namesakes = new Set(all.flatMap((token) => token.namesakes));
  const fallbacks = new Set(all.flatMap((token) => (token.linked.length ? [] : token.byName)));
  const linksFit =
    all.every((token) => token.linked.length || token.byName.some((one) => !linked.has(one))) &&
    [...namesakes].every((one) => linked.has(one) || fallbacks.has(one));
  const namesFit = all.every((token) => token.namesakes.length);
  const numbers = idsInNames(all.map(({ link = "" }) => withoutExtension(nameOf(fileInLink(link))))).ids;
  const shifts = new Set(all.map(({ id }, at) => (numbers[at] === undefined ? undefined : id - numbers[at])));
  const haveOneShift = shifts.size === 1 && !shifts.has(undefined);
  // One misnamed file does not prove the links right. Pictures that start at 0 beside JSON that starts at 1 do.
  const mostNamesFit = all.filter((token) => token.namesakes.length).length >= all.length / 2;
  const mayBeRenamed = namesFit || (mostNamesFit && !haveOneShift);
  // An entry's mere position in a list says nothing against its link.
  const haveOnlyPositions = all.every(({ stem, isCounted }) => stem === undefined && isCounted);
  if (linksFit) return mayBeRenamed && !haveOnlyPositions ? undefined : "image";
  if (!namesFit) return undefined;

  const isOneTemplate = all.length > 1 && new Set(all.map(({ link }) => link)).size === 1;
  const wereAllShifted = haveOneShift && [...linked].every((one) => namesakes.has(one));
  return isOneTemplate || wereAllShifted ? "name" : undefined;
}

function describe(all: Candidates[], found: MediaFile[][], { pairBy }: ArtBuild, media: MediaIndex): Problem {
  if (pairBy === "order") return PAIRING.picturesInOrder();
  if (all.some(({ linked }, at) => found[at] === linked)) return PAIRING.picturesFromImage();
  const haveSameNames = all.every(({ stem }) => stem !== undefined && media.named("picture", stem).length);
  return haveSameNames ? PAIRING.picturesBySameName() : PAIRING.picturesById();
}

function conflictOf({ id, stem, linked, namesakes }: Candidates, build: ArtBuild): Problem {
  const [image = "", namesake = ""] = [linked[0]?.relativePath, namesakes[0]?.relativePath];
  const { text: byName, ...origin } = adviseSetting(build, "pairBy", "name");
  const link = stem === undefined ? `the image link of the id ${id}` : "its image link";
  return {
    message: `${link} names ${quote(image)}, but ${quote(namesake)} is named after this token. If the pictures were renamed after the links were written, ${byName}. If the links are right, ${adviseSetting(build, "pairBy", "image").text}.`,
    code: "ArtPictureDisputed",
    values: { id: String(id), image, namesake },
    ...origin,
  };
}

function staleLinkWarning({ link = "", namesakes }: Candidates): Problem {
  const picture = namesakes[0]?.relativePath ?? "";
  return {
    message: `The "image" links do not fit the pictures, so each token has the picture of its own name: ${quote(picture)}, for one, and not ${quote(link)}.`,
    code: "ArtImageLinksStale",
    values: { picture, link },
  };
}
