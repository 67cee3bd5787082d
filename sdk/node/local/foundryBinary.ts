import { createRequire } from "node:module";
import { ColdmintError } from "../../errors.ts";

/** The path of a native Foundry program, which npm installs in a package for this platform. */
export function foundryBinary(tool: "anvil" | "forge"): string {
  const name = `@foundry-rs/${tool}-${process.platform}-${process.arch === "x64" ? "amd64" : process.arch}`;
  try {
    const wrapper = createRequire(import.meta.url).resolve(`@foundry-rs/${tool}/package.json`);
    return createRequire(wrapper).resolve(`${name}/bin/${tool}${process.platform === "win32" ? ".exe" : ""}`);
  } catch (cause) {
    throw new ColdmintError(
      `${tool} is missing: it comes in the optional package ${name}. Install again, and do not let npm omit optional packages.`,
      { code: "FoundryBinaryMissing", values: { tool, package: name }, cause },
    );
  }
}
