// Generators repeat the link to a token's picture in other fields, with an address that is meant to be filled in later.
import { extname } from "pathe";
import type { Problem } from "../errors.ts";
import { quote } from "../text.ts";
import { isJsonObject } from "./exactJson.ts";
import { type MediaType, typeByExtension } from "./mediaTypes.ts";
import { nameOf, stemOf } from "./scanFolder.ts";
import type { MediaFile } from "./types.ts";

/** Stands for the link to a token's own picture or animation, until that has a CID. */
export class OwnLink {
  constructor(readonly role: MediaType["role"]) {}
}

/** The files that links may lead to, and the links by which the metadata named them, which may be out of date. */
export type OwnFiles = Partial<Record<MediaType["role"], { file: MediaFile; link?: string }>>;

const PLACEHOLDER =
  /NewUriToReplace|^(ipfs|ar|https?):\/\/([^/]+\/ipfs\/|ipfs\/)?([<[{]|your[-_ ]?(\w{1,20}[-_ ])?(cid|hash|ur[il])|(replace([-_ ]?(me|this)[\w-]*|[-_ ]with[\w-]*)?|cid([-_ ]\w+)?|todo)(\/|$))/i;
/** A CID has at least this many characters. */
const IPFS_WITHOUT_CID = /^ipfs:\/\/(?!(ipfs\/)?[a-z0-9]{46})/i;
const LINK_KEY = /(ur[il]|src|link|files|image)$/i;

/** Whether a text is a link that can be published as it is. */
export function isFinishedLink(text: string): boolean {
  return /^[a-z]+:\/\//i.test(text) && !PLACEHOLDER.test(text);
}

/** Whether a link or a path ends in a picture's or an animation's extension, and which. */
export function roleOfLink(link: string): MediaType["role"] | undefined {
  return typeByExtension(extname(fileInLink(link)).slice(1))?.role;
}

/** A link without its query. */
export function fileInLink(link: string): string {
  return link.includes("://") ? (link.split("?")[0] as string) : link;
}

/** Returns the fields with an `OwnLink` for each unfinished link to the token's files, and reports other unfinished links. */
export function relink(
  fields: Record<string, unknown>,
  own: OwnFiles,
  report: (problem: Problem) => void,
): Record<string, unknown> {
  function visit(value: unknown, path: string, key: string): unknown {
    if (Array.isArray(value)) return value.map((item, at) => visit(item, `${path}[${at}]`, key));
    if (isJsonObject(value))
      return Object.fromEntries(
        Object.entries(value).map(([name, item]) => [
          name,
          visit(item, path ? `${path}.${name}` : name, name),
        ]),
      );
    if (typeof value !== "string") return value;
    const isPlaceholder = PLACEHOLDER.test(value);
    const isLocalPath = LINK_KEY.test(key) && !value.includes(":");
    if (!isPlaceholder && !isLocalPath && !IPFS_WITHOUT_CID.test(value)) return value;

    const role = roleOfLink(value);
    const { file, link = "" } = (role && own[role]) || {};
    const stem = stemOf(nameOf(fileInLink(value)));
    const isInSentence = !isLocalPath && /\s/.test(value.slice(0, value.indexOf("://")));
    if (role && file && !isInSentence && [file.stem, stemOf(nameOf(fileInLink(link)))].includes(stem))
      return new OwnLink(role);
    if (isPlaceholder || (role && isLocalPath && /(ur[il]|files)$/i.test(key)))
      report({
        message: `${quote(path)} has ${quote(value)}, which would be a dead link. Write the real address, or remove the field.`,
        code: "ArtLinkUnfinished",
        values: { path, link: value },
      });
    return value;
  }
  return visit(fields, "", "") as Record<string, unknown>;
}
