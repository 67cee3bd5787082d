import type { ForeignFormat, ForeignFormatName } from "./foreign.ts";

export async function loadForeignFormat(format: ForeignFormatName): Promise<ForeignFormat> {
  return format === "openzeppelin"
    ? (await import("./openzeppelin.ts")).openzeppelin
    : (await import("./merkletreejs.ts")).merkletreejs;
}
