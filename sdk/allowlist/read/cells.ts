import { plural, quote } from "../../text.ts";
import { hasValidChecksum } from "../checksum.ts";
import type { Keccak } from "../tree.ts";

const NEEDS_NO_CLEANING = /^[\w.,]*$/;
const ADDRESS = /^(?:0[xX])?([0-9a-fA-F]{40})$/;

/** A cell without what copying and pasting leave around it: invisible characters, spaces and quotes. */
export function cleanCell(cell: string): string {
  if (NEEDS_NO_CLEANING.test(cell)) return cell;
  // Joiners are part of emoji, and so of some ENS names.
  const invisible = /\p{Extended_Pictographic}.*\.eth\b/iu.test(cell)
    ? /(?!\u200d)\p{Cf}/gu
    : /\p{Cf}|\p{Variation_Selector}/gu;
  return (
    cell
      .replace(invisible, "")
      // biome-ignore lint/suspicious/noControlCharactersInRegex: DOS ends a file with \x1a
      .replace(/^[\s\x1a]+|[\s\x1a]+$/g, "")
      .replace(/^=?["'“‘`](.*)["'”’`]$|^'(.*)$/, "$1$2")
      .trim()
  );
}

export function filledWidth(cells: readonly string[]): number {
  return cells.findLastIndex(Boolean) + 1;
}

/** Writes a number whose point is known to be decimal so that it cannot pass for a thousands separator. */
export function exactNumber(text: string): string {
  return /^[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
}

/** Whether someone meant this cell as an address, rightly written or not. */
export function resemblesAddress(cell: string): boolean {
  return (
    /^[0o][x×х]\S*$|^(?=.*[a-z])(?=.*\d)[0-9a-z]{32,}$|^\d{40}$|^\S+\.eth$|^\d[.,]\d+e\+4\d$/i.test(cell) ||
    /^[0o]x[0-9a-f]{20}/i.test(cell)
  );
}

/** Whether the cell is a whole address or an ENS name, its checksum aside. */
export function isAddressOrName(cell: string): boolean {
  return ADDRESS.test(cell) || /^\S+\.eth$/i.test(cell);
}

export type AddressCell = { digits: string } | { ensName: string } | { fault: string };

export function readAddress(cell: string, keccak: Keccak): AddressCell {
  const digits = ADDRESS.exec(cell)?.[1];
  if (!digits) return /^[^\s@/:,;]+\.\p{L}{2,}$/u.test(cell) ? { ensName: cell } : { fault: diagnose(cell) };

  const isMixedCase = digits !== digits.toLowerCase() && digits !== digits.toUpperCase();
  if (!isMixedCase || hasValidChecksum(keccak, digits)) return { digits };
  return {
    fault: `${quote(cell)} fails its checksum, so a character is probably wrong. Copy it again from the wallet.`,
  };
}

function diagnose(cell: string): string {
  const copyAgain = "Copy it again from the wallet.";
  const shown = quote(cell);
  if (!cell) return "the address is missing. Add it, or delete the row.";
  if (/^ox/i.test(cell)) return `${shown} starts with the letter O. An address starts with a zero: 0x.`;
  if (/^\d([.,]\d+)?e\+?\d\d$/i.test(cell))
    return `${shown} is an address that a spreadsheet turned into a number. Format the column as text, and paste it again.`;
  if (/0x[0-9a-f]{40}\b/i.test(cell))
    return `${shown} holds more than an address. Keep one address in the cell, and nothing else.`;
  if (!resemblesAddress(cell))
    return `${shown} is not an address. Write 0x and 40 hex digits, or delete the row.`;

  const digits = cell.replace(/^0x/i, "");
  const stray = /[^0-9a-f]/iu.exec(digits)?.[0];
  if (stray)
    return `${shown} has ${/o/i.test(stray) ? "the letter O" : quote(stray)}, which is not a hex digit. ${copyAgain}`;
  return `${shown} has ${plural(digits.length, "digit")}, and an address has 40. ${copyAgain}`;
}
