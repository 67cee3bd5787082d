import type { Problem } from "../../errors.ts";
import { plural, quote } from "../../text.ts";
import { checkDigits } from "../checksum.ts";
import type { Keccak } from "../tree.ts";
import { MAX_MEANINGFUL } from "./limits.ts";
import { otherChainOf } from "./otherChains.ts";

export const HAS_ADDRESS = /0x[0-9a-f]{40}/i;
const NEEDS_NO_CLEANING = /^[\w.,]*$/;
/** What may precede an address: a chain's short name as Safe writes it (EIP-3770), or an EIP-681 or CAIP-10 prefix. */
export const CHAIN_PREFIX =
  "(?:eth|ethereum|sep|base|basesep|oeth|op|arb1|arb|matic|pol|gno|bnb|avax|zksync|linea|scr|eip155:\\d{1,20}):";
/** Dune writes "\x" for "0x". */
const ADDRESS = new RegExp(`^(?:0x|\\\\{1,2}x|${CHAIN_PREFIX}0x)?([0-9a-f]{40})$`, "i");
/** What a spreadsheet shows for a formula that failed, in any language. */
const ERROR_VALUE = /^#(N\/[AD]|NV|[\p{L}/0_¡¿ ]{2,16}[!?])$|^Err:\d{3}$/iu;

/** Removes what copying and pasting leave around a cell: invisible characters, spaces and quotes. */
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

/** Pads a number such as 1.250, whose point is known to be decimal, so that it cannot be read as 1250. */
export function exactNumber(text: string): string {
  return /^[1-9]\d{0,2}\.\d{3}$/.test(text) ? `${text}0` : text;
}

/** Whether someone meant this cell as an address, whether or not it is valid. */
export function resemblesAddress(cell: string): boolean {
  if (cell.length > MAX_MEANINGFUL) return false;
  return (
    ADDRESS.test(cell) ||
    /^[0o][x×х]\S*$|^(?=.*[a-z])(?=.*\d)[0-9a-z]{32,}$|^\d{40}$|^\S+\.eth$|^\d[.,]\d+e\+4\d$/i.test(cell) ||
    /^[0o]x[0-9a-f]{20}/i.test(cell)
  );
}

/** Whether the cell is a whole address or an ENS name, without checking its checksum. */
export function isAddressOrName(cell: string): boolean {
  return ADDRESS.test(cell) || /^\S{1,255}\.eth$/i.test(cell);
}

type AddressCell = { digits: string } | { ensName: string } | { fault: Problem };

export function readAddress(cell: string, keccak: Keccak): AddressCell {
  // Nearly every cell has the usual form, which can be recognized without the slower regex.
  const digits = cell.length === 42 && cell.startsWith("0x") ? cell.slice(2) : ADDRESS.exec(cell)?.[1];
  const verdict = digits && checkDigits(keccak, digits);
  if (!digits || verdict === "notHex")
    return /^[^\s@/:,;]{1,255}\.\p{L}{2,63}$/u.test(cell) ? { ensName: cell } : { fault: diagnose(cell) };

  if (verdict === "valid") return { digits };
  return {
    fault: addressProblem(
      "RowAddressChecksum",
      cell,
      "fails its checksum, so a character is probably wrong. Copy it again from the wallet.",
    ),
  };
}

/** Says why a cell is not an address. */
function diagnose(cell: string): Problem {
  const copyAgain = "Copy it again from the wallet.";
  if (!cell)
    return { message: "the address is missing. Add it, or delete the row.", code: "RowAddressMissing" };
  if (isErrorValue(cell))
    return {
      message: `the address is the spreadsheet's error ${quote(cell)}. Fix its formula, or type the address.`,
      code: "RowAddressFormulaError",
      values: { cell },
    };
  // This may be a private key, so neither the message nor its values repeat it.
  if (/^(0x)?[0-9a-f]{64}$/i.test(cell))
    return {
      message:
        "this has 64 digits, and an address has 40: it is a hash, another chain's address or a private key. Ask for their Ethereum address.",
      code: "RowAddressIsHashOrKey",
    };
  const chain = cell.length <= MAX_MEANINGFUL && otherChainOf(cell);
  if (chain)
    return addressProblem(
      "RowAddressOfOtherChain",
      cell,
      `is a ${chain} address, which cannot hold tokens here. Ask for their Ethereum address.`,
      { chain },
    );
  if (/^ox/i.test(cell))
    return addressProblem(
      "RowAddressStartsWithO",
      cell,
      "starts with the letter O. An address starts with a zero: 0x.",
    );
  if (/^\d([.,]\d+)?e\+?\d\d$/i.test(cell))
    return addressProblem(
      "RowAddressBecameNumber",
      cell,
      "is an address that a spreadsheet turned into a number. Format the column as text, and paste it again.",
    );
  if (/0x[0-9a-f]{40}\b/i.test(cell))
    return addressProblem(
      "RowAddressWithText",
      cell,
      "holds more than an address. Keep one address in the cell, and nothing else.",
    );
  if (!resemblesAddress(cell))
    return addressProblem(
      "RowNotAnAddress",
      cell,
      "is not an address. Write 0x and 40 hex digits, or delete the row.",
    );

  const digits = cell.replace(/^0x/i, "");
  const stray = /[^0-9a-f]/iu.exec(digits)?.[0];
  if (stray) {
    const shown = /o/i.test(stray) ? "the letter O" : quote(stray);
    return addressProblem("RowAddressNotHex", cell, `has ${shown}, which is not a hex digit. ${copyAgain}`, {
      character: stray,
    });
  }
  return addressProblem(
    "RowAddressLength",
    cell,
    `has ${plural(digits.length, "digit")}, and an address has 40. ${copyAgain}`,
    { digits: digits.length },
  );
}

function addressProblem(code: string, cell: string, reason: string, values?: Problem["values"]): Problem {
  return { message: `${quote(cell)} ${reason}`, code, values: { cell: shortCell(cell), ...values } };
}

/** Cuts a cell for a problem's values to the length that `quote` shows of it. */
export function shortCell(cell: string): string {
  return cell.slice(0, 70);
}
