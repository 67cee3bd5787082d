import { plural, quote } from "../../text.ts";
import { judgeDigits } from "../checksum.ts";
import type { Keccak } from "../tree.ts";
import { MAX_MEANINGFUL } from "./limits.ts";
import { otherChainOf } from "./otherChains.ts";

export const HAS_ADDRESS = /0x[0-9a-f]{40}/i;
const NEEDS_NO_CLEANING = /^[\w.,]*$/;
/** Before an address: a chain's short name as Safe writes it (EIP-3770), or EIP-681's and CAIP-10's forms. */
export const CHAIN_PREFIX =
  "(?:eth|ethereum|sep|base|basesep|oeth|op|arb1|arb|matic|pol|gno|bnb|avax|zksync|linea|scr|eip155:\\d{1,20}):";
/** Dune writes "\x" for "0x". */
const ADDRESS = new RegExp(`^(?:0x|\\\\{1,2}x|${CHAIN_PREFIX}0x)?([0-9a-f]{40})$`, "i");
/** What a spreadsheet shows for a formula that failed, in any language. */
const ERROR_VALUE = /^#(N\/[AD]|NV|[\p{L}/0_¡¿ ]{2,16}[!?])$|^Err:\d{3}$/iu;

/** A cell without what copying and pasting leave around it: invisible characters, spaces and quotes. */
export function cleanCell(cell: string): string {
  if (NEEDS_NO_CLEANING.test(cell)) return cell;
  if (cell.length > MAX_MEANINGFUL) {
    const trimmed = cell.trim();
    return trimmed.length > MAX_MEANINGFUL ? trimmed : cleanCell(trimmed);
  }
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

export function isErrorValue(cell: string): boolean {
  return ERROR_VALUE.test(cell);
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
  if (cell.length > MAX_MEANINGFUL) return false;
  return (
    ADDRESS.test(cell) ||
    /^[0o][x×х]\S*$|^(?=.*[a-z])(?=.*\d)[0-9a-z]{32,}$|^\d{40}$|^\S+\.eth$|^\d[.,]\d+e\+4\d$/i.test(cell) ||
    /^[0o]x[0-9a-f]{20}/i.test(cell)
  );
}

/** Whether the cell is a whole address or an ENS name, its checksum aside. */
export function isAddressOrName(cell: string): boolean {
  return ADDRESS.test(cell) || /^\S{1,255}\.eth$/i.test(cell);
}

type AddressCell = { digits: string } | { ensName: string } | { fault: string };

export function readAddress(cell: string, keccak: Keccak): AddressCell {
  // Nearly every cell has the usual form, which is told without the slower pattern.
  const digits = cell.length === 42 && cell.startsWith("0x") ? cell.slice(2) : ADDRESS.exec(cell)?.[1];
  const verdict = digits && judgeDigits(keccak, digits);
  if (!digits || verdict === "notHex")
    return /^[^\s@/:,;]{1,255}\.\p{L}{2,63}$/u.test(cell) ? { ensName: cell } : { fault: diagnose(cell) };

  if (verdict === "sound") return { digits };
  return {
    fault: `${quote(cell)} fails its checksum, so a character is probably wrong. Copy it again from the wallet.`,
  };
}

function diagnose(cell: string): string {
  const copyAgain = "Copy it again from the wallet.";
  const shown = quote(cell);
  if (!cell) return "the address is missing. Add it, or delete the row.";
  if (isErrorValue(cell))
    return `the address is the spreadsheet's error ${shown}. Mend its formula, or type the address.`;
  if (/^(0x)?[0-9a-f]{64}$/i.test(cell))
    return "this has 64 digits, and an address has 40: it is a hash, another chain's address or a private key. Ask for their Ethereum address.";
  const chain = cell.length <= MAX_MEANINGFUL && otherChainOf(cell);
  if (chain)
    return `${shown} is a ${chain} address, which cannot hold tokens here. Ask for their Ethereum address.`;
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
