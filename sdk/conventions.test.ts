// What keeps the library usable from any front end. Biome and tools/layers.ts check its imports.
import { readdirSync, readFileSync } from "node:fs";
import { sep } from "node:path";
import { parse } from "@babel/parser";
import { build } from "esbuild";
import { expect, test } from "vitest";

const SOURCES = readdirSync("sdk", { recursive: true, encoding: "utf8" })
  .map((file) => `sdk/${file.split(sep).join("/")}`)
  .filter((file) => /(?<!\.test|\.d)\.ts$/.test(file) && !file.startsWith("sdk/generated/"));
const NEUTRAL = SOURCES.filter((file) => !file.startsWith("sdk/node"));

function* nodesUnder(node) {
  if (node.type) yield node;
  for (const [key, child] of Object.entries(node))
    if (child && typeof child === "object" && !/comments$|^loc$/i.test(key)) yield* nodesUnder(child);
}

/** The places where `isFault` is true of a syntax node. */
function find(files, isFault) {
  return files.flatMap((file) => {
    const { program } = parse(readFileSync(file, "utf8"), { sourceType: "module", plugins: ["typescript"] });
    return [...nodesUnder(program)].filter(isFault).map(({ loc }) => `${file}:${loc.start.line}`);
  });
}

test("every error that a user can meet has a code", () => {
  const lacksCode = ({ type, callee, arguments: [, details] = [] }) =>
    type === "NewExpression" &&
    ["ColdmintError", "NotSentError"].includes(callee.name) &&
    (!details || (details.properties?.every(({ key }) => key && key.name !== "code") ?? false));
  expect(find(SOURCES, lacksCode)).toEqual([]);
});

test("no message spells a flag or a command", () => {
  const spellsOne = ({ type, value }) =>
    /(^|[\s(`])--[a-z]{2,}(-[a-z]+)*(?![\w:-])|`coldmint [a-z]/.test(
      type === "TemplateElement" ? value.cooked : type === "StringLiteral" ? value : "",
    );
  // One has CSS variables, and the other a marker that published sites already hold.
  const withMessages = NEUTRAL.filter((file) => !/contactSheet|hostHeaders/.test(file));
  expect(find(withMessages, spellsOne)).toEqual([]);
});

test("all of the library but sdk/node bundles for a browser", async () => {
  const contents = NEUTRAL.map((file, at) => `export * as file${at} from "./${file}";`).join("\n");
  const { errors } = await build({
    stdin: { contents, resolveDir: "." },
    bundle: true,
    platform: "browser",
    format: "esm",
    write: false,
    logLevel: "silent",
  }).catch((failure) => failure);
  expect(errors.map(({ text, location }) => `${location.file}: ${text}`)).toEqual([]);
});
