import { existsSync, readFileSync } from "node:fs";
import { ColdmintError } from "../../errors.ts";
import { replaceJson } from "../../node/disk/atomic.ts";
import type { Reporter } from "../../reporter.ts";
import { encodingOf, isZip } from "../../storage/decodeText.ts";
import { FORMAT_VERSION, parseStored } from "../../stored.ts";
import { plural, quote } from "../../text.ts";
import type { Intake } from "./RowCollector.ts";
import type { ListSource, ReadOptions } from "./types.ts";

const LOOK_UPS_AT_ONCE = 5;

/** Adds the file's rows that hold ENS names. A saved answer wins, so that a rebuild gives the same root. */
export async function addNamedRows(
  source: ListSource,
  intake: Intake,
  options: ReadOptions,
  reporter: Reporter,
): Promise<void> {
  const rows = intake.namedRows.splice(0);
  if (!rows.length) return;
  const { normalizeName } = await import("../../chain/ensName.ts");
  const isLegacyText = encodingOf(source.bytes) === "windows-1252" && !isZip(source.bytes);
  const isUncertain = (name: string): boolean => isLegacyText && /\P{ASCII}/u.test(name);
  const { hasOwnAddresses } = await import("../../chain/lookUpName.ts");
  const chainId = hasOwnAddresses(options.chainId) ? options.chainId : undefined;
  const { saved, savedFor } = readSaved(source.ensFile);
  const isForOtherChain = saved.size > 0 && savedFor !== chainId;
  if (isForOtherChain && (chainId || options.chainId === 1)) {
    reporter.warn(
      `${source.ensFile} holds the names' addresses for chain ${savedFor ?? 1}, and they may have others on chain ${options.chainId}. Delete it to resolve them again.`,
    );
  }

  const names = rows.flatMap(({ name }) => (isUncertain(name) ? [] : (normalizeName(name) ?? [])));
  const unknown = [...new Set(names)].filter((name) => !saved.has(name));
  if (options.ensRpcUrl && unknown.length) {
    const resolve = await (await import("../../chain/ens.ts")).createEnsResolver(options.ensRpcUrl, chainId);
    const savedBefore = saved.size;
    try {
      for (let at = 0; at < unknown.length; at += LOOK_UPS_AT_ONCE) {
        reporter.progress("Resolving ENS names", at, unknown.length);
        await Promise.all(
          unknown.slice(at, at + LOOK_UPS_AT_ONCE).map(async (name) => {
            const address = await resolve(name);
            if (address) saved.set(name, address);
          }),
        );
      }
    } finally {
      if (saved.size > savedBefore && !options.readOnly) {
        replaceJson(source.ensFile, {
          version: FORMAT_VERSION,
          chainId: isForOtherChain ? savedFor : chainId,
          names: Object.fromEntries([...saved].sort()),
        });
        reporter.note(
          `Resolved ${plural(saved.size - savedBefore, "ENS name")}, and saved the answers in ${source.ensFile}. Keep it with the list.`,
        );
      }
    }
  }

  for (const { line, name, quota, price } of rows) {
    const normalized = normalizeName(name);
    const address = saved.get(normalized ?? "");
    const reject = (reason: string): void => intake.reject(line, name, `${quote(name)} ${reason}`);
    if (isUncertain(name))
      reject("may be misread, since the file is in a legacy code page. Save it as UTF-8.");
    else if (!normalized) reject("is neither an address nor a valid ENS name. Replace it with the address.");
    else if (address) intake.add(line, address.slice(2), quota, price);
    else if (options.ensRpcUrl)
      reject("resolves to no address. Check its spelling, or replace it with the address.");
    else reject("is a name. Replace it with its address, or resolve it with --ens-rpc-url.");
  }
}

function readSaved(file: string): { saved: Map<string, string>; savedFor?: number } {
  if (!existsSync(file)) return { saved: new Map() };
  const mend = "Delete it to resolve the names again.";
  const { names = {}, chainId } = parseStored<{ names?: Record<string, string>; chainId?: number }>(
    readFileSync(file, "utf8"),
    file,
    mend,
  );
  for (const [name, address] of Object.entries(names)) {
    if (!/^0x[0-9a-fA-F]{40}$/.test(address))
      throw new ColdmintError(`${file} has no valid address for ${quote(name)}. ${mend}`);
  }
  return { saved: new Map(Object.entries(names)), savedFor: chainId };
}
