// Reads tokens from the JSON that a generator wrote. Every field is kept, except for the links to the art.
import { basename } from "pathe";
import type { Problem } from "../errors.ts";
import { quote } from "../text.ts";
import { findJsonTokens } from "./findJsonTokens.ts";
import { fileInLink, isFinishedLink, relink, roleOfLink } from "./links.ts";
import type { MediaIndex } from "./MediaIndex.ts";
import { linkedPictures, pairJsonTokens, pictureLinkOf } from "./pairJsonTokens.ts";
import { nameOf, stemOf } from "./scanFolder.ts";
import { adviseSetting } from "./settings.ts";
import type { ArtBuild, Findings, JsonToken, MediaFile, Reading, TokenDraft } from "./types.ts";

export async function readJsonTokens(
  build: ArtBuild,
  files: string[],
  media: MediaIndex,
  findings: Findings,
): Promise<Reading> {
  const problems: Parameters<Findings["problem"]>[] = [];
  const held: Findings = { ...findings, problem: (...problem) => problems.push(problem) };
  const { tokens, ids, traits } = await findJsonTokens(files, build, media, held);
  const { pictures, how } = pairJsonTokens(tokens, build, media, held);
  const drafts = tokens.map((token, at) => tokenOf(token, pictures[at], build, media, held));

  // Each step goes through all the files, but a person fixes one file after another.
  const order = new Map(files.map((file, at) => [file, at]));
  problems.sort(([a], [b]) => (order.get(a.file) ?? 0) - (order.get(b.file) ?? 0));
  for (const problem of problems) findings.problem(...problem);
  return { tokens: drafts, pairing: { pictures: how, ids, traits } };
}

function tokenOf(
  token: JsonToken,
  picture: MediaFile | undefined,
  build: ArtBuild,
  media: MediaIndex,
  findings: Findings,
): TokenDraft {
  const { id, place, json } = token;
  const { image: _, animation_url, ...fields } = json;
  const report = (problem: Problem): void => findings.problem(place, problem);
  // An empty name would replace the default one.
  if (!fields.name) delete fields.name;

  const link = typeof animation_url === "string" ? animation_url : "";
  const animation = findAnimation(token, link, picture, build, media, report);
  const keepsLink = !animation && /^(https?|ipfs|ar):/i.test(link) && isFinishedLink(link);
  const name = roleOfLink(link) ? basename(fileInLink(link)) : link;
  if (link && !animation && !keepsLink)
    report({
      message: `there is no video, sound or page ${quote(name)}. Add it to the folder, or remove "animation_url".`,
      code: "ArtJsonAnimationNotFound",
      values: { name },
    });
  if (fields.attributes !== undefined && !Array.isArray(fields.attributes))
    report({
      message:
        '"attributes" is not an array, so marketplaces would show no traits. Write [{ "trait_type": …, "value": … }].',
      code: "ArtAttributesNotArray",
    });
  if (!picture) return { id, place, fields };
  const own = {
    picture: { file: picture, link: pictureLinkOf(json) },
    animation: animation && { file: animation, link },
  };
  return {
    id,
    place,
    picture,
    animation,
    fields: { ...relink(fields, own, report), ...(keepsLink && { animation_url: link }) },
  };
}

/** Renaming leaves "animation_url" out of date just as it does "image", so the two must follow the same rule. */
function findAnimation(
  { json, place }: JsonToken,
  link: string,
  picture: MediaFile | undefined,
  build: ArtBuild,
  media: MediaIndex,
  report: (problem: Problem) => void,
): MediaFile | undefined {
  const linked = link ? media.named("animation", fileInLink(link)) : [];
  if (!picture) return linked.map((file) => media.use(file))[0];
  const pictureLink = pictureLinkOf(json) ?? "";
  const stemIn = (text: string): string => stemOf(nameOf(fileInLink(text)));
  const isStale =
    stemIn(link) === stemIn(pictureLink) && !linkedPictures(pictureLink, media).includes(picture);
  const [namesake] = media.named("animation", picture.stem);
  const isDisputed = namesake && linked[0] && !linked.some(({ stem }) => stem === picture.stem);
  if (!linked[0] || (isDisputed && (isStale || build.pairBy === "name")))
    return media.findAnimationFor(picture, place);
  if (isDisputed && !build.pairBy) {
    const [named, beside] = [linked[0].relativePath, media.use(namesake).relativePath];
    const { text, ...origin } = adviseSetting(build, "pairBy", "name");
    report({
      message: `its "animation_url" names ${quote(named)}, but ${quote(beside)} has its picture's name. If the names are right, ${text}. If the links are, ${adviseSetting(build, "pairBy", "image").text}.`,
      code: "ArtAnimationDisputed",
      values: { named, beside },
      ...origin,
    });
  }
  return media.pickOne(linked, link, place);
}
