// Turns a sheet's cells into a token's `attributes`.
import { isErrorValue } from "../allowlist/read/cells.ts";
import type { Row } from "../allowlist/read/types.ts";
import type { Problem } from "../errors.ts";
import { quote } from "../text.ts";
import { type AttributeColumns, attributeColumns } from "./attributes/attributeColumns.ts";
import { type SheetFormat, TRAIT_TYPES, type TraitType, typedValue } from "./attributes/typedValue.ts";

export { isAttributeColumn, repeatedColumn } from "./attributes/attributeColumns.ts";

type Attribute = { display_type?: string; trait_type?: string; value: unknown; max_value?: number };
type Report = (problem: Problem) => void;

export type AttributeReader = {
  /** Leaves out the rows that only add an attribute to an earlier row's token. Call it before `read`. */
  tokenRows(rows: Row[]): Row[];
  read(row: Row): Attribute[];
};

/** `header` has the name of each column that holds a trait, and undefined for an id, a file or another field. */
export function attributeReader(
  header: { line: number; cells: (string | undefined)[] },
  format: SheetFormat,
  report: (line: number, problem: Problem) => void,
): AttributeReader {
  const attributes = attributeColumns(header.cells, (problem) => report(header.line, problem));
  // A sheet with just one pair of "trait_type" and "value" columns has a row for each attribute.
  const pairs = attributes.filter(({ at }) => at.trait_type !== undefined);
  const repeating = pairs.length === 1 ? pairs[0] : undefined;
  const laterRows = new Map<Row, Row[]>();

  const readFrom = ({ line, cells }: Row, columns: AttributeColumns): Attribute[] =>
    readAttribute(cells, columns, format, (problem) => report(line, problem));

  function tokenRows(rows: Row[]): Row[] {
    if (!repeating) return rows;
    // A first column without a name holds row numbers.
    const ignored = new Set([...Object.values(repeating.at), header.cells[0] === "" ? 0 : -1]);
    const firstRows = new Map<string, Row>();
    let previous: Row | undefined;
    return rows.filter((row) => {
      const others = row.cells.flatMap((cell, index) => (cell && !ignored.has(index) ? [[index, cell]] : []));
      const key = JSON.stringify(others);
      const first = others.length ? firstRows.get(key) : previous;
      // A broken row stays on its own, so that it is reported.
      const isLater = first && !row.fault && !row.cells.some(isErrorValue);
      previous = isLater ? first : row;
      if (isLater) laterRows.get(first)?.push(row);
      else {
        firstRows.set(key, row);
        laterRows.set(row, []);
      }
      return !isLater;
    });
  }

  return {
    tokenRows,
    read: (row) =>
      attributes.flatMap((columns) =>
        columns === repeating
          ? [row, ...(laterRows.get(row) ?? [])].flatMap((one) => readFrom(one, columns))
          : readFrom(row, columns),
      ),
  };
}

function readAttribute(
  cells: string[],
  columns: AttributeColumns,
  format: SheetFormat,
  report: Report,
): Attribute[] {
  const { at } = columns;
  const cellAt = (index = -1): string => cells[index] ?? "";
  const [value, max, trait] = [
    cellAt(at.value),
    cellAt(at.max_value),
    columns.trait ?? cellAt(at.trait_type),
  ];
  if (!value || isErrorValue(value)) return [];
  if (/^(attributes?|traits|properties)$/i.test(trait) && /^\[\s*[{\]]|^\{/.test(value))
    return readJsonCell(value, trait, report);

  const named = trait ? { trait_type: trait } : {};
  const asked = columns.type ?? cellAt(at.display_type).toLowerCase();
  const type = asked || (max && "ranking");
  if (!type || type === "string") return [{ ...named, value }];
  if (!TRAIT_TYPES.includes(type as TraitType)) {
    report({
      message: `the display_type ${quote(type)} does not exist. Write one of ${TRAIT_TYPES.join(", ")}, or leave the cell empty for text.`,
      code: "TraitsDisplayTypeUnknown",
      values: { type, choices: TRAIT_TYPES },
    });
    return [];
  }
  const numberIn = (cell: string): number | undefined => {
    const read = typedValue(cell, type as TraitType, trait, format);
    if (typeof read === "number") return read;
    report(read);
    return undefined;
  };
  return [
    {
      ...(type !== "ranking" && { display_type: type }),
      ...named,
      value: numberIn(value),
      ...(max && { max_value: numberIn(max) }),
    },
  ];
}

/** Reads a cell that holds all of a token's attributes as JSON, in an array or as an object of names and values. */
function readJsonCell(cell: string, column: string, report: Report): Attribute[] {
  const isFlat = (item: unknown): item is Record<string, unknown> =>
    item?.constructor === Object &&
    Object.values(item).every(
      (value) =>
        !(value instanceof Object) &&
        (typeof value !== "number" || Math.abs(value) <= Number.MAX_SAFE_INTEGER),
    );
  try {
    const parsed: unknown = JSON.parse(cell);
    if (Array.isArray(parsed) && parsed.every((item) => isFlat(item) && "value" in item)) return parsed;
    if (isFlat(parsed) && !("value" in parsed))
      return Object.entries(parsed).map(([trait, value]) => ({ trait_type: trait, value }));
  } catch {}
  report({
    message: `${quote(cell)}, in the column ${quote(column)}, is not a JSON list of attributes. Write [{"trait_type": "Wing", "value": "Red"}] with double quotes, also around a number of over 15 digits, or give each trait a column of its own.`,
    code: "TraitsCellNotAttributes",
    values: { column },
  });
  return [];
}
