import type { ForeignFormat } from "./foreign.ts";

export async function loadForeignFormat(format: "openzeppelin" | "merkletreejs"): Promise<ForeignFormat> {
  return format === "openzeppelin"
    ? (await import("./openzeppelin.ts")).openzeppelin
    : (await import("./merkletreejs.ts")).merkletreejs;
}
