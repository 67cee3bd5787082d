// Makes up folders of art in the shapes that generators and people give them, along with what each token is meant to get.
import fc from "fast-check";

export type Collection = {
  /** The pictures and JSON are in "art", and a sheet is "traits.csv". */
  files: Record<string, string>;
  /** In the order of the ids, from 1. A picture's content is unique. */
  meant: { picture: string; attributes?: { trait_type: string; value: string }[] }[];
  /** Whether there is nothing to ask about, so that it must build. */
  isPlain: boolean;
};

const WORDS = "willow oak yew alder pine birch fir cedar maple elm larch hazel".split(" ");
const STEMS = {
  number: (id: number) => `${id}`,
  padded: (id: number) => `${id}`.padStart(4, "0"),
  prefixed: (id: number) => `Moth${`${id}`.padStart(3, "0")}`,
  spaced: (id: number) => `moth (${id})`,
  versioned: (id: number) => `moth-${id}-v2`,
  dated: (id: number) => `2024 moth ${id}`,
  hex: (id: number) => id.toString(16).padStart(64, "0"),
  word: (id: number) => WORDS[id - 1] as string,
};

const options = fc.record({
  order: fc.integer({ min: 2, max: WORDS.length }).chain((count) => {
    const ids = Array.from({ length: count }, (_, at) => at + 1);
    return fc.shuffledSubarray(ids, { minLength: count });
  }),
  naming: fc.constantFrom(...(Object.keys(STEMS) as (keyof typeof STEMS)[])),
  subfolder: fc.constantFrom("", "images/", "final 2/"),
  stray: fc.constantFrom("", "", "", "", "", "hidden", "logo"),
  describedBy: fc.constantFrom("nothing", "sheet", "sheet", "files", "files", "list"),
  idName: fc.constantFrom("", "id", "tokenID", "edition", "Index", "#"),
  fileName: fc.constantFrom("", "", "file_name", "image", "media"),
  link: fc.constantFrom("", "ipfs://NewUriToReplace/", "https://example.com/7/"),
  isLinkStale: fc.constantFrom(false, false, true),
  jsonExtension: fc.constantFrom(".json", ".json", ""),
  separator: fc.constantFrom(",", ";", "\t"),
  isFlattened: fc.boolean(),
  value: fc.constantFrom("Red", "007", 'a "b", c; d', "é\nü", "1,250"),
});
type Options = typeof options extends fc.Arbitrary<infer T> ? T : never;

export const collections: fc.Arbitrary<Collection> = fc.noBias(options.filter(saysEveryId).map(collectionOf));

/** Pictures that are named with words have no ids, unless something else names the picture of each. */
function saysEveryId({ naming, describedBy, fileName }: Options): boolean {
  return naming !== "word" || (describedBy !== "nothing" && !!fileName);
}

function collectionOf(options: Options): Collection {
  const { order, naming, subfolder, stray, describedBy, idName, fileName, link, jsonExtension } = options;
  const stemOf = STEMS[naming];
  const pictureOf = (id: number | string) => `<svg id="${id}"/>`;
  const attributesOf = (id: number) => [
    { trait_type: "Tree", value: `${WORDS[id - 1]} wood` },
    { trait_type: "Wing", value: options.value },
  ];
  const files = Object.fromEntries(order.map((id) => [`art/${subfolder}${stemOf(id)}.svg`, pictureOf(id)]));
  if (stray) files[`art/${subfolder}${stray}.svg`] = pictureOf(stray);

  // Pairs of files that were shuffled by renaming them still link to their old names.
  const isStale = options.isLinkStale && describedBy === "files" && naming !== "word" && !!fileName;
  const jsonOf = (id: number) => ({
    name: `Moth #${id}`,
    ...(idName === "edition" && { edition: id }),
    ...(fileName && { image: `${link}${stemOf(isStale ? (order[id - 1] as number) : id)}.svg` }),
    attributes: attributesOf(id),
  });
  if (describedBy === "files")
    for (const id of order)
      files[`art/${naming === "word" ? id : stemOf(id)}${jsonExtension}`] = JSON.stringify(
        jsonOf(id),
        null,
        1,
      );
  if (describedBy === "list") files["art/_metadata.json"] = JSON.stringify(order.map(jsonOf), null, 1);
  if (describedBy === "sheet") files["traits.csv"] = sheetOf(options, attributesOf);

  const isUsual =
    describedBy === "sheet" ? idName === "id" || idName === "tokenID" : !isStale && !!jsonExtension;
  return {
    files,
    meant: order.map((_, at) => ({
      picture: pictureOf(at + 1),
      attributes: describedBy === "nothing" ? undefined : attributesOf(at + 1),
    })),
    isPlain: isUsual && !stray && ["number", "padded", "prefixed"].includes(naming),
  };
}

function sheetOf(
  { order, naming, idName, fileName, separator, isFlattened }: Options,
  attributesOf: (id: number) => { trait_type: string; value: string }[],
): string {
  // Without a column that is surely the id, rows that name their files are numbered from the top.
  const ids = fileName && ["", "Index"].includes(idName) ? order.toSorted((a, b) => a - b) : order;
  const rows = ids.map((id): Record<string, unknown> => {
    const traits = attributesOf(id).flatMap((attribute, at) =>
      isFlattened
        ? Object.entries(attribute).map(([key, text]) => [`attributes/${at}/${key}`, text])
        : [[attribute.trait_type, attribute.value]],
    );
    return {
      ...(idName && { [idName]: id }),
      name: `Moth #${id}`,
      ...(fileName && { [fileName]: `${STEMS[naming](id)}.svg` }),
      ...Object.fromEntries(traits),
    };
  });
  const lineOf = (cells: unknown[]) =>
    cells.map((cell) => `"${String(cell).replaceAll('"', '""')}"`).join(separator);
  return [Object.keys(rows[0] ?? {}), ...rows.map(Object.values)].map(lineOf).join("\n");
}
