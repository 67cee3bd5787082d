import { toDecimal } from "../amounts.ts";
import type { Reporter } from "../reporter.ts";
import { exists } from "../storage/files.ts";
import type { Storage } from "../storage/types.ts";
import { csvLine } from "../text.ts";
import type { Holding } from "./types.ts";

const HEADER = csvLine(["address", "balance"]);

/** An earlier snapshot at `out` is replaced, since it can be taken again. Any other file is kept under another name. */
export async function writeHolders(
  storage: Storage,
  out: string,
  rows: Holding[],
  decimals: number,
  reporter: Reporter,
): Promise<void> {
  const old = await storage.read(out);
  if (old?.length && new TextDecoder().decode(old.subarray(0, HEADER.length)) !== HEADER) {
    let kept = `${out}.old`;
    while (await exists(storage, kept)) kept += ".old";
    await storage.write(kept, old);
    reporter.warn({
      message: `${out} was not a snapshot, so its content was moved to ${kept}.`,
      code: "SnapshotOutputMoved",
      values: { out, kept },
      option: "out",
    });
  }
  await storage.write(out, [
    HEADER,
    ...rows.map(({ address, balance }) => csvLine([address, toDecimal(balance, decimals)])),
  ]);
}
