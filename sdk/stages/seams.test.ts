import { readdirSync, readFileSync } from "node:fs";
import { expect, it } from "vitest";

const FOLDERS = ["sdk", "react", "app", "scripts", "services"];
/** The kinds' own code, the types that declare their fields, generated code, and tests. */
const EXEMPT =
  /^(sdk\/stages\/(burn|auction)\/|app\/_mint\/cards\/(burn|auction)\.tsx|sdk\/(drop|stages)\/types\.ts|sdk\/generated\/)|\.test\.tsx?$|node_modules/;
/** The tables, which import each kind and so name it. */
const TABLES =
  /^(sdk\/stages\/(audits|claims|configs|escrows|plans|rules|traits)|app\/_mint\/cards\/cards)\.ts$/;

const FIELD = "(burn|auction|burner|purse|sales|startPrice)";
const USES = [
  String.raw`[\w)\]]\??\.${FIELD}\b`,
  String.raw`[{,]\s*${FIELD}\s*(,[^{}]*|: \w+[^{}]*)?}\s*(=|\) =>|:)`,
  `"${FIELD}" in `,
  '(=== |!== |case )"(burn|auction)"',
].map((source) => new RegExp(source));
const IMPORT = /(from |import\()"[^"]*\/(burn|auction)[/.]/;

function knowsAKind(file: string, source: string): boolean {
  return USES.some((use) => use.test(source)) || (!TABLES.test(file) && IMPORT.test(source));
}

it("keeps what is particular to burns and auctions in their own folders and cards", () => {
  const files = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map(
      (file) => `${folder}/${file.replaceAll("\\", "/")}`,
    ),
  ).filter((file) => /\.tsx?$/.test(file) && !EXEMPT.test(file));
  expect(files).toContain("scripts/commands/claim.ts");
  expect(
    files.filter((file) => knowsAKind(file, readFileSync(file, "utf8"))),
    "Ask a trait, or a function in one of the stage tables, instead.",
  ).toEqual([]);
});

it.each([
  "if (stage.auction) return;",
  "drop.stages[at]?.burn?.collection",
  "stages.some(({ auction }) => auction)",
  "const { name, sales } = stage;",
  '"burn" in stage',
  'kind === "auction"',
  'import { auctionPrice } from "../stages/auction/price.ts";',
])("notices `%s`", (source) => {
  expect(knowsAKind("sdk/any.ts", source)).toBe(true);
});
