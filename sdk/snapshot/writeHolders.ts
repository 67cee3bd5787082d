import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { toDecimal } from "../amounts.ts";
import { replaceFile } from "../node/disk/atomic.ts";
import type { Reporter } from "../reporter.ts";
import { csvLine } from "../text.ts";
import type { Holding } from "./types.ts";

const HEADER = csvLine(["address", "balance"]);

/** An earlier snapshot can be taken again. Any other file in its place is kept under another name. */
export function writeHolders(out: string, rows: Holding[], decimals: number, reporter: Reporter): void {
  const old = existsSync(out) ? readFileSync(out, "utf8") : "";
  if (old && !old.startsWith(HEADER)) {
    let kept = `${out}.old`;
    while (existsSync(kept)) kept += ".old";
    copyFileSync(out, kept);
    reporter.warn(`${out} was no snapshot, so what it held is now in ${kept}.`);
  }
  replaceFile(out, [
    HEADER,
    ...rows.map(({ address, balance }) => csvLine([address, toDecimal(balance, decimals)])),
  ]);
}
