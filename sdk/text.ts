/** A whole number with thousands separators. */
export function formatCount(value: number | bigint): string {
  return String(value).replace(/\B(?=(\d{3})+$)/g, ",");
}

/** A count with its noun, such as "1 row" or "2 rows". */
export function plural(count: number | bigint, one: string, many = `${one}s`): string {
  return `${formatCount(count)} ${Number(count) === 1 ? one : many}`;
}

/** The first few items, and how many more there are. */
export function firstFew(items: readonly string[], total = items.length, shown = 5): string {
  const rest = total - Math.min(items.length, shown);
  return items.slice(0, shown).join(", ") + (rest > 0 ? ` and ${formatCount(rest)} more` : "");
}

/** Escapes the control characters in untrusted text, so that it cannot control a terminal or reverse the line. */
export function printable(text: string): string {
  return text.replace(/[\p{Cc}\p{Cf}]/gu, (character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
}

/** A heading, and indented lines below it. */
export function indentUnder(heading: string, lines: readonly string[]): string[] {
  return [heading, ...lines.map((line) => `  ${line}`)];
}

/** Joins a message's lines. A line break within one of them came with a path or other text, and is escaped. */
export function printableLines(lines: string | readonly string[]): string {
  return [lines].flat().map(printable).join("\n");
}

/** Untrusted text in quotes, escaped and cut to a length that fits in a message. */
export function quote(text: string): string {
  return `"${printable(text.length > 70 ? `${text.slice(0, 70)}…` : text)}"`;
}

/** One line of a CSV. A cell that a spreadsheet would run as a formula is marked as text. */
export function csvLine(cells: readonly (string | number | bigint)[]): string {
  const escaped = cells.map((cell) => {
    const text = /^\s*[=+\-@]|^[\t\r]/.test(String(cell)) ? `'${cell}` : String(cell);
    return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  });
  return `${escaped.join(",")}\n`;
}

/** JSON in which big numbers are decimal strings. */
export function toJson(value: unknown, indent = 2): string {
  return JSON.stringify(value, (_, item) => (typeof item === "bigint" ? item.toString() : item), indent);
}
