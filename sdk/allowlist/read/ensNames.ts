import { ColdmintError } from "../../errors.ts";
import type { Reporter } from "../../reporter.ts";
import { encodingOf, isZip } from "../../storage/decodeText.ts";
import { readText, writeJson } from "../../storage/files.ts";
import { FORMAT_VERSION, parseStored } from "../../stored.ts";
import { plural, quote } from "../../text.ts";
import { option } from "../../wording.ts";
import type { RowCollector } from "./RowCollector.ts";
import type { ListSource, ReadOptions } from "./types.ts";

const LOOKUPS_AT_ONCE = 5;

/** Adds the file's rows that hold ENS names. A saved address is always used, so that a rebuild has the same root. */
export async function addNamedRows(
  source: ListSource,
  collector: RowCollector,
  options: ReadOptions,
  reporter: Reporter,
): Promise<void> {
  const rows = collector.namedRows.splice(0);
  if (!rows.length) return;
  const { normalizeName } = await import("../../chain/ensName.ts");
  const isLegacyText = encodingOf(source.bytes) === "windows-1252" && !isZip(source.bytes);
  const isUncertain = (name: string): boolean => isLegacyText && /\P{ASCII}/u.test(name);
  const { hasOwnAddresses } = await import("../../chain/lookUpName.ts");
  const chainId = hasOwnAddresses(options.chainId) ? options.chainId : undefined;
  const { saved, savedFor } = await readSaved(source);
  const isForOtherChain = saved.size > 0 && savedFor !== chainId;
  if (isForOtherChain && (chainId || options.chainId === 1)) {
    reporter.warn({
      message: `${source.ensFile} holds the names' addresses for chain ${savedFor ?? 1}, and they may have others on chain ${options.chainId}. Delete it to resolve them again.`,
      code: "SavedNamesForOtherChain",
      values: { file: source.ensFile, savedFor: savedFor ?? 1, chainId: options.chainId },
    });
  }

  const names = rows.flatMap(({ name }) => (isUncertain(name) ? [] : (normalizeName(name) ?? [])));
  const unknown = [...new Set(names)].filter((name) => !saved.has(name));
  if (options.ensRpcUrl && unknown.length) {
    const resolve = await (await import("../../chain/ens.ts")).createEnsResolver(options.ensRpcUrl, chainId);
    const savedBefore = saved.size;
    try {
      for (let at = 0; at < unknown.length; at += LOOKUPS_AT_ONCE) {
        reporter.progress("Resolving ENS names", at, unknown.length);
        await Promise.all(
          unknown.slice(at, at + LOOKUPS_AT_ONCE).map(async (name) => {
            const address = await resolve(name);
            if (address) saved.set(name, address);
          }),
        );
      }
    } finally {
      if (saved.size > savedBefore && !options.readOnly) {
        await writeJson(source.storage, source.ensFile, {
          version: FORMAT_VERSION,
          chainId: isForOtherChain ? savedFor : chainId,
          names: Object.fromEntries([...saved].sort()),
        });
        reporter.note(
          `Resolved ${plural(saved.size - savedBefore, "ENS name")}, and saved the addresses in ${source.ensFile}. Keep it with the list.`,
        );
      }
    }
  }

  for (const { line, name, quota, price } of rows) {
    const normalized = normalizeName(name);
    const address = saved.get(normalized ?? "");
    const reject = (code: string, reason: string, option?: string): void =>
      collector.reject(line, name, { message: `${quote(name)} ${reason}`, code, values: { name }, option });
    if (isUncertain(name))
      reject("RowNameEncoding", "may be misread, since the file is in a legacy code page. Save it as UTF-8.");
    else if (!normalized)
      reject("RowNameInvalid", "is neither an address nor a valid ENS name. Replace it with the address.");
    else if (address) collector.add(line, address.slice(2), quota, price);
    else if (options.ensRpcUrl)
      reject(
        "RowNameHasNoAddress",
        "resolves to no address. Check its spelling, or replace it with the address.",
      );
    else
      reject(
        "RowNameNeedsRpc",
        `is a name. Replace it with its address, or resolve it with ${option("ensRpcUrl")}.`,
        "ensRpcUrl",
      );
  }
}

async function readSaved({
  storage,
  ensFile: file,
}: ListSource): Promise<{ saved: Map<string, string>; savedFor?: number }> {
  const text = await readText(storage, file);
  if (text === undefined) return { saved: new Map() };
  const fix = "Delete it to resolve the names again.";
  const { names = {}, chainId } = parseStored<{ names?: Record<string, string>; chainId?: number }>(
    text,
    file,
    fix,
  );
  for (const [name, address] of Object.entries(names)) {
    if (!/^0x[0-9a-fA-F]{40}$/.test(address))
      throw new ColdmintError(`${file} has no valid address for ${quote(name)}. ${fix}`, {
        code: "SavedNameInvalid",
        values: { file, name },
      });
  }
  return { saved: new Map(Object.entries(names)), savedFor: chainId };
}
