import { Zip, ZipPassThrough } from "fflate";
import { chunksOf } from "./content.ts";
import type { FileSink } from "./types.ts";

/** The earliest date that a zip can hold. A fixed one gives the same files the same zip. */
const MODIFIED = new Date(1980, 0, 1);

/**
 * Streams the files that `fill` adds into a zip, which goes to `output` a chunk at a time. They are not compressed,
 * since pictures and CAR files, which are most of the bytes, would not shrink.
 */
export async function writeZip<T>(
  output: (chunk: Uint8Array) => void | Promise<void>,
  fill: (sink: FileSink) => Promise<T>,
): Promise<T> {
  const ready: Uint8Array[] = [];
  const zip = new Zip((error, chunk) => {
    if (error) throw error;
    ready.push(chunk);
  });
  async function flush(): Promise<void> {
    for (const chunk of ready.splice(0)) await output(chunk);
  }

  const result = await fill({
    async add(path, content) {
      const file = Object.assign(new ZipPassThrough(path), { mtime: MODIFIED });
      zip.add(file);
      for await (const chunk of chunksOf(content)) {
        file.push(new Uint8Array(chunk));
        await flush();
      }
      file.push(new Uint8Array(), true);
    },
  });
  zip.end();
  await flush();
  return result;
}
