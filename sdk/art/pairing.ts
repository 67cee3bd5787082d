// Says how pictures, ids and traits were paired, so that a person can catch what no rule can. These notes are stored in
// `art.json`, so they name no option, and no path that depends on the working folder.
import { basename } from "pathe";
import type { Problem } from "../errors.ts";
import { firstFew, printable, quote } from "../text.ts";
import type { Pairing, TokenDraft } from "./types.ts";

const note = (code: string, message: string, values?: Problem["values"]): Problem => ({
  code,
  message,
  ...(values && { values }),
});

export const PAIRING = {
  eachPicture: () => note("EachPictureIsToken", "each one is a token"),
  picturesFromColumn: (column: string) =>
    note("PicturesFromColumn", `named in the column ${quote(column)}`, { column }),
  picturesFromImage: () => note("PicturesFromImage", "named in each token's JSON"),
  picturesBySameName: () => note("PicturesBySameName", "by the name of each JSON file"),
  picturesById: () => note("PicturesById", "by the id in their names"),
  picturesInOrder: () => note("PicturesInOrder", "given to the tokens in the order of their names"),

  idsFromNames: (isHex: boolean) =>
    note("IdsFromFileNames", `from the files' names${isHex ? ", read as hex" : ""}`, { isHex }),
  idsFromOrderOfNames: () => note("IdsFromOrderOfNames", "counted from 1, in the order of the files' names"),
  idsFromPosition: () => note("IdsFromPosition", "counted from 1, in the order that the tokens are listed"),
  idsFromKeys: () => note("IdsFromKeys", "from the keys of the JSON object"),
  idsFromColumn: (column: string) => note("IdsFromColumn", `from the column ${quote(column)}`, { column }),
  idsFromField: (name: string) => note("IdsFromField", `from the field ${quote(name)}`, { name }),
  renumbered: (before: Problem, firstId: bigint, lastId: bigint, fields: string[]) =>
    note(
      "IdsRenumbered",
      `${before.message} (${firstId} to ${lastId}), then renumbered from 1${fields.length ? `, also in ${firstFew(fields.map(quote))}` : ""}`,
      { before, firstId: String(firstId), lastId: String(lastId), fields },
    ),

  noTraits: () => note("NoTraits", "none, since there is neither a sheet nor JSON"),
  traitsFromColumns: (columns: string[]) =>
    note(
      "TraitsFromColumns",
      columns.length
        ? `from the columns ${firstFew(columns.map(quote), columns.length, 20)}`
        : "none in the sheet",
      { columns },
    ),
  traitsFromJsonFiles: () => note("TraitsFromJsonFiles", "from each token's JSON file"),
  traitsFromList: (file: string) => note("TraitsFromList", `from ${printable(file)}`, { file }),
};

/** The first two tokens and the last, since a pairing that is off shows at one of the ends. */
export function examplesOf(tokens: TokenDraft[]): Pairing["examples"] {
  return tokens
    .filter((_, at) => at < 2 || at === tokens.length - 1)
    .map(({ id, picture, fields, place: { file, line } }) => ({
      id: String(id),
      picture: picture?.relativePath ?? "",
      ...(typeof fields.name === "string" && { name: fields.name }),
      ...(file !== picture?.path && { describedIn: basename(file) + (line ? `:${line}` : "") }),
    }));
}

/** The pairing as labelled lines of text. */
export function describePairing({ pictures, ids, traits, examples }: Pairing): [string, string][] {
  return [
    ["Pictures", pictures.message],
    ["Ids", ids.message],
    ["Traits", traits.message],
    ...examples.map(({ id, picture, name, describedIn }): [string, string] => [
      `Token ${id}`,
      printable(`${picture}${describedIn ? ` with ${describedIn}` : ""}`) +
        (name ? `, named ${quote(name)}` : ""),
    ]),
  ];
}
