import { promisify } from "node:util";
import { Parser } from "saxen";
import yauzl from "yauzl";
import { ColdmintError } from "../../../errors.ts";
import { cellTooLong, MAX_CELL_LENGTH, MAX_UNPACKED_BYTES } from "../limits.ts";

/** Tags come without their namespace. `close` gets the text since the last tag. */
export type XmlHandlers = {
  open?(tag: string, attribute: (name: string) => string | undefined): void;
  close?(tag: string, text: string): void;
};

const MAX_FILES = 10_000;

export function unpacksTooLarge(name: string): ColdmintError {
  return new ColdmintError(
    `${name} unpacks to more than ${MAX_UNPACKED_BYTES / 1e6} MB, which is the limit for a workbook. Save the list's sheet as CSV.`,
  );
}

/** The XML files in a workbook, read as streams. The unzipper holds each to the size that the archive states. */
export class Archive {
  private room = MAX_UNPACKED_BYTES;

  private constructor(
    private readonly name: string,
    private readonly zip: yauzl.ZipFile,
    private readonly entries: Map<string, yauzl.Entry>,
  ) {}

  static async open(name: string, bytes: Uint8Array): Promise<Archive> {
    const zip = await promisify<Buffer, yauzl.Options, yauzl.ZipFile>(yauzl.fromBuffer)(Buffer.from(bytes), {
      lazyEntries: true,
    });
    if (zip.entryCount > MAX_FILES) throw new Error("It has too many files.");
    const entries = new Map<string, yauzl.Entry>();
    await new Promise((done, fail) => {
      zip.on("end", done).on("error", fail);
      zip.on("entry", (entry: yauzl.Entry) => {
        entries.set(entry.fileName.toLowerCase(), entry);
        zip.readEntry();
      });
      zip.readEntry();
    });
    const unpacked = [...entries].reduce(
      (sum, [path, entry]) => sum + (path.endsWith(".xml") ? entry.uncompressedSize : 0),
      0,
    );
    if (unpacked > MAX_UNPACKED_BYTES) throw unpacksTooLarge(name);
    return new Archive(name, zip, entries);
  }

  has(path: string): boolean {
    return this.entries.has(path.toLowerCase());
  }

  async read(path: string, { open, close }: XmlHandlers): Promise<void> {
    const entry = this.entries.get(path.toLowerCase());
    if (!entry) throw new Error(`It lacks ${path}.`);
    // Many sheets can name one file.
    this.room -= entry.uncompressedSize;
    if (this.room < 0) throw unpacksTooLarge(this.name);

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

    const stream = await promisify<yauzl.Entry, NodeJS.ReadableStream>(
      this.zip.openReadStream.bind(this.zip),
    )(entry);
    const decoder = new TextDecoder();
    for await (const chunk of stream) {
      unparsed += chunk.length;
      if (unparsed > 2 * MAX_CELL_LENGTH) throw cellTooLong(this.name);
      parser.write(decoder.decode(chunk as Buffer, { stream: true }));
    }
    parser.end();
  }
}
