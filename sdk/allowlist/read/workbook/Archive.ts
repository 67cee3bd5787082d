import { Parser } from "saxen";
import { ColdmintError } from "../../../errors.ts";
import { cellTooLong, MAX_CELL_LENGTH, MAX_UNPACKED_BYTES } from "../limits.ts";
import { listZip, unzipEntry, type ZipEntry } from "./zip.ts";

/** Tag names have no namespace prefix. `close` receives the text since the last tag. */
export type XmlHandlers = {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  close?(tag: string, text: string): void;
};

export function unpacksTooLarge(name: string): ColdmintError {
  return new ColdmintError(
    `${name} unpacks to more than ${MAX_UNPACKED_BYTES / 1e6} MB, which is the limit for a workbook. Save the list's sheet as CSV.`,
    { code: "WorkbookTooLarge", values: { file: name, limit: MAX_UNPACKED_BYTES } },
  );
}

/** Streams the XML files in a workbook. The limits use each file's declared size, which `unzipEntry` enforces. */
export class Archive {
  private readonly entries: Map<string, ZipEntry>;
  private remainingBytes = MAX_UNPACKED_BYTES;

  constructor(
    private readonly name: string,
    private readonly bytes: Uint8Array,
  ) {
    this.entries = new Map(listZip(bytes).map((entry) => [entry.path.toLowerCase(), entry]));
    const unpacked = [...this.entries].reduce(
      (sum, [path, { size }]) => sum + (path.endsWith(".xml") ? size : 0),
      0,
    );
    if (unpacked > MAX_UNPACKED_BYTES) throw unpacksTooLarge(name);
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  read(path: string, { open, close }: XmlHandlers): void {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry)
      throw new ColdmintError(`The workbook lacks ${path}.`, {
        code: "WorkbookPartMissing",
        values: { path },
      });
    // Every read is counted, since many sheets can point to the same file.
    this.remainingBytes -= Math.max(entry.size, entry.compressedSize);
    if (this.remainingBytes < 0) throw unpacksTooLarge(this.name);

    const parser = new Parser();
    const local = (tag: string): string => tag.slice(tag.indexOf(":") + 1);
    let text = "";
    let unparsed = 0;
    parser.on("openTag", (tag, attributes, decode) => {
      [text, unparsed] = ["", 0];
      open?.(local(tag), (name) => {
        const all = attributes();
        const value =
          all[name] ??
          (name === "id" ? all[Object.keys(all).find((key) => key.endsWith(":id")) ?? ""] : undefined);
        return value && decode(value);
      });
    });
    parser.on("text", (more, decode) => {
      text += decode(more);
    });
    parser.on("cdata", (more) => {
      text += more;
    });
    parser.on("closeTag", (tag) => close?.(local(tag), text));
    parser.on("error", (error) => {
      throw error;
    });

    const decoder = new TextDecoder();
    for (const chunk of unzipEntry(this.bytes, entry)) {
      unparsed += chunk.length;
      if (unparsed > 2 * MAX_CELL_LENGTH) throw cellTooLong(this.name);
      parser.write(decoder.decode(chunk, { stream: true }));
    }
    parser.end();
  }
}
