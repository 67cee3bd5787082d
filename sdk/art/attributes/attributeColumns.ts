// Works out from a sheet's header which columns make up each attribute.
import type { Problem } from "../../errors.ts";
import { firstFew, quote } from "../../text.ts";
import { TRAIT_TYPES, type TraitType } from "./typedValue.ts";

type Key = "trait_type" | "value" | "display_type" | "max_value";

/** One attribute. `at` has the column of each of its keys. Its name and type are in the header, or else in cells. */
export type AttributeColumns = { trait?: string; type?: TraitType; at: Partial<Record<Key, number>> };

/** What a column's name says. Columns with the same `group` belong to one attribute. */
type Meaning = Omit<AttributeColumns, "at"> & { group: string; key: Key };

const BRACKETED = /^attributes?\s*\[([^\]]*|.*(?=\]$))\](?:\s*:\s*(\w+))?$/i;
/** How a tool that turns JSON into a sheet starts the name of anything inside `attributes`. */
const PATH_START = /^(?:[a-z_]*(?:metadata|properties)(?:[/.]|__?))?(?:attributes?|traits)(?:[/.[]|__)/i;
const KEY_WORDS =
  /^(?:\w*metadata|properties)?(attributes?|traits?)??(trait|attribute|traittype|traitname|type|name|value|displaytype|maxvalue)$/;
const TYPE_SUFFIX = new RegExp(`^(.*\\S):( ?)(${[...TRAIT_TYPES, "max_value"].join("|")})$`, "i");
/** No name that has a special meaning is longer, so no regex needs to run on a longer one. */
const MAX_NAME_LENGTH = 300;

/** Whether a column's name says that it holds a trait, so that it is never an id, a file or another field. */
export function isAttributeColumn(name: string): boolean {
  if (name.length > MAX_NAME_LENGTH) return /^attributes?\s*\[/i.test(name);
  return BRACKETED.test(name) || PATH_START.test(name) || !!splitSuffix(name);
}

/** Returns the attributes in the order of their first columns. `header` has no name for a column that holds no trait. */
export function attributeColumns(
  header: readonly (string | undefined)[],
  report: (problem: Problem) => void,
): AttributeColumns[] {
  const flattened = flattenedMeanings(header, report);
  const groups = new Map<string, AttributeColumns>();
  for (const [index, name] of header.entries()) {
    if (!name) continue;
    const meaning = flattened.get(index) ?? namedMeaning(name);
    if ("code" in meaning) report(meaning);
    else if (meaning.trait !== "") {
      const { group, key, trait, type } = meaning;
      const attribute = groups.get(group) ?? { trait, at: {} };
      if (key in attribute.at) report(repeatedColumn(name));
      groups.set(group, { trait, type: type ?? attribute.type, at: { ...attribute.at, [key]: index } });
    }
  }
  for (const { at } of groups.values()) {
    if (at.value !== undefined) continue;
    const column = header[Object.values(at)[0] as number] as string;
    report({
      message: `the column ${quote(column)} describes a trait, but no column has that trait's value. Add that column, or remove this one.`,
      code: "TraitsValueColumnMissing",
      values: { column },
    });
  }
  return [...groups.values()];
}

export function repeatedColumn(column: string): Problem {
  return {
    message: `the column ${quote(column)} has the same meaning as an earlier one. Remove one of them or, if this is a trait, name it "attributes[…]".`,
    code: "TraitsColumnRepeated",
    values: { column },
  };
}

/** Finds columns such as "attributes/0/trait_type" and "Trait 1 Value", by their positions. */
function flattenedMeanings(
  header: readonly (string | undefined)[],
  report: (problem: Problem) => void,
): Map<number, Meaning> {
  const families = new Map<string, { isCertain: boolean; columns: Map<Key, number[]> }>();
  for (const [index, name] of header.entries()) {
    const key = name && keyOf(name);
    if (!key) continue;
    const [isPath, number] = [PATH_START.test(name), name.match(/\d+/g)?.map(Number).join()];
    const family = families.get(`${isPath} ${number}`) ?? { isCertain: false, columns: new Map() };
    families.set(`${isPath} ${number}`, family);
    family.isCertain ||= (isPath && !!number) || /trait_type/.test(name);
    if (!family.columns.has(key)) family.columns.set(key, []);
    family.columns.get(key)?.push(index);
  }

  const meanings = new Map<number, Meaning>();
  for (const [id, { isCertain, columns }] of families) {
    // "Value" and "Trait Type" are ordinary traits, unless they come as a pair.
    if (!isCertain && !(columns.has("trait_type") && columns.has("value"))) continue;
    // A header may repeat "trait_type, value" for each attribute, which is clear only if it repeats them all.
    const isEven = new Set([...columns.values()].map(({ length }) => length)).size === 1;
    if (!isEven) report(unevenColumns([...columns.values()].flat().map((index) => header[index] as string)));
    for (const [key, indexes] of columns)
      for (const [repeat, index] of indexes.entries())
        meanings.set(index, { group: `flattened ${id} ${repeat}`, key });
  }
  return meanings;
}

function keyOf(column: string): Key | undefined {
  if (column.length > MAX_NAME_LENGTH || splitSuffix(column)) return undefined;
  // "attributes[Value]" is a trait named Value, and "attributes[0][value]" is a path.
  if (BRACKETED.test(column) && !column.includes("][")) return undefined;
  const [, isInAttribute, word = ""] =
    KEY_WORDS.exec(column.toLowerCase().replace(/[\d\s_./[\]|'"#-]/g, "")) ?? [];
  if (word === "value") return "value";
  if (word === "displaytype") return "display_type";
  if (word === "maxvalue") return "max_value";
  return isInAttribute || /^(trait|attribute)/.test(word) ? "trait_type" : undefined;
}

/** Reads a column that is named after its trait: "Wing", "attributes[Wing]", "attributes.Wing" or "Level:number". */
function namedMeaning(column: string): Meaning | Problem {
  const meaning = (trait: string, suffix?: string): Meaning =>
    suffix === "max_value"
      ? { group: `trait ${trait}`, key: "max_value", trait }
      : { group: `trait ${trait}`, key: "value", trait, type: suffix as TraitType };
  if (column.length > MAX_NAME_LENGTH)
    return meaning(/^attributes?\s*\[(.*)\]$/i.exec(column)?.[1]?.trim() ?? column);

  const [, bracketed, suffix] = BRACKETED.exec(column) ?? [];
  const typed = splitSuffix(column);
  if (suffix && !typed) return unknownType(column, suffix);
  if (bracketed !== undefined && !/^0$|^\d+\]\[/.test(bracketed))
    return meaning(bracketed.trim(), typed?.suffix);

  const name = typed?.name ?? column;
  const inPath = PATH_START.test(name) ? name.replace(PATH_START, "") : undefined;
  const isUnknownPath =
    inPath === undefined
      ? /^properties([/.[]|__)|^[a-z_]+(\/\d+\/|\.\d+\.[a-z]|\[\d+\][.[]|__\d+__|\/0$|\[0\]$)|display_type/.test(
          name,
        )
      : /^\d+($|[\]/._])|^$|[/.[\]]\S|__/.test(inPath);
  if (!isUnknownPath) return meaning(inPath ?? name, typed?.suffix);
  return {
    message: `the column ${quote(column)} looks like a part of some JSON, and not like a trait's name. Remove it or, to publish it as a trait, give it the trait's name, such as "Wing" or "Level:number".`,
    code: "TraitsColumnIsPath",
    values: { column },
  };
}

/** Splits "Level:number". "Ticket: Number" reads as a label, so after a space only lower case asks for a type. */
function splitSuffix(column: string): { name: string; suffix: string } | undefined {
  const [, name, space, suffix = ""] = TYPE_SUFFIX.exec(column) ?? [];
  const isLabel = space && suffix !== suffix.toLowerCase() && !BRACKETED.test(column);
  return name && !isLabel ? { name, suffix: suffix.toLowerCase() } : undefined;
}

function unknownType(column: string, type: string): Problem {
  return {
    message: `the column ${quote(column)} asks for the type ${quote(type)}, which does not exist. Write one of ${TRAIT_TYPES.join(", ")}, or no type for text.`,
    code: "TraitsTypeUnknown",
    values: { column, type, choices: TRAIT_TYPES },
  };
}

function unevenColumns(columns: string[]): Problem {
  return {
    message: `it is not clear which of the columns ${firstFew(columns.map(quote))} belong together. Number them, as in "attributes/0/trait_type" and "attributes/0/value", and write "attributes[Value]" for a trait named Value.`,
    code: "TraitsColumnsUnpaired",
    values: { columns },
  };
}
