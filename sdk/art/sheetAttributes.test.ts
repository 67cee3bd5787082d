import { describe, expect, onTestFinished, test, vi } from "vitest";
import { rawWorkbook, workbook } from "../../e2e/fixtures/lists/workbook.ts";
import { silent } from "../reporter.ts";
import { readText } from "../storage/files.ts";
import { memoryStorage } from "../storage/memoryStorage.ts";
import { buildArt } from "./buildArt.ts";

const trait = (trait_type: string, value: unknown) => ({ trait_type, value });
const MARCH_1 = 1_709_251_200;

/** Each token's attributes, from a sheet about this many pictures. */
async function attributesOf(sheet: string | Uint8Array, count = 1) {
  const storage = memoryStorage();
  for (let id = 1; id <= count; id++)
    await storage.write(`art/${id}.png`, Buffer.from(`\x89PNG\r\n\x1a\n${id}`, "latin1"));
  await storage.write("traits", sheet);
  const { tokens } = await buildArt({ storage, folder: "art", traits: "traits", out: "out" }, silent);
  const files = await Promise.all(tokens.map(({ id }) => readText(storage, `out/metadata/${id}.json`)));
  return files.map((text) => JSON.parse(text as string).attributes);
}

async function refusalOf(sheet: string | Uint8Array) {
  const error = await attributesOf(sheet).then(
    () => expect.unreachable("It was built."),
    (thrown) => thrown,
  );
  return error.values.problems[0];
}

const oneCell = (column: string, cell: string, separator = ",") =>
  `id${separator}"${column}"\n1${separator}"${cell.replaceAll('"', '""')}"`;
const readCell = async (...given: Parameters<typeof oneCell>) =>
  (await attributesOf(oneCell(...given)))[0][0].value;

describe("a sheet that was made from JSON", () => {
  const moth = [trait("Wing", "Red"), trait("Eye", "Round")];

  test.each([
    "attributes/#/@",
    "attributes.#.@",
    "attributes[#].@",
    "attributes[#][@]",
    "attributes__#__@",
    "attributes_#_@",
    "attributes__@__00#",
    "metadata.attributes.#.@",
    "traits/#/@",
    "@_#",
    "@",
  ])("with columns like %s", async (pattern) => {
    const header = ["0", "1"].flatMap((index) =>
      ["trait_type", "value"].map((key) => pattern.replace("#", index).replace("@", key)),
    );
    expect(await attributesOf(`id,${header}\n1,Wing,Red,Eye,Round\n2,Eye,Narrow,,`, 2)).toEqual([
      moth,
      [trait("Eye", "Narrow")],
    ]);
  });

  test.each([
    "id,Trait 1 Type,Trait 2 Type,Trait 1 Value,Trait 2 Value\n1,Wing,Eye,Red,Round",
    "id,Trait 1,Value 1,Trait 2,Value 2\n1,Wing,Red,Eye,Round",
    "id,attributes.Wing,attributes/Eye\n1,Red,Round",
    oneCell("attributes", JSON.stringify(moth)),
    oneCell("attributes", '{"Wing": "Red", "Eye": "Round"}'),
  ])("%j", async (sheet) => expect(await attributesOf(sheet)).toEqual([moth]));

  test.each([
    "name,image,attributes__trait_type,attributes__value\nA,1.png,Wing,Red\n,,Eye,Round\nB,2.png,Wing,Blue",
    ",id,trait_type,value\n0,1,Wing,Red\n1,2,Wing,Blue\n2,1,Eye,Round",
  ])("with a row for each attribute: %j", async (sheet) =>
    expect(await attributesOf(sheet, 2)).toEqual([moth, [trait("Wing", "Blue")]]),
  );

  test("keeps each attribute's display_type and max_value", async () => {
    const header = "attributes__trait_type,attributes__value,attributes__display_type,attributes__max_value";
    const rows = `1,Code,007,,\n,Level,5,,9\n,Power,-2.5,boost_number,\n,Born,${MARCH_1},date,\n,,Plain,,`;
    expect((await attributesOf(`id,${header}\n${rows}`))[0]).toEqual([
      trait("Code", "007"),
      { ...trait("Level", 5), max_value: 9 },
      { ...trait("Power", -2.5), display_type: "boost_number" },
      { ...trait("Born", MARCH_1), display_type: "date" },
      { value: "Plain" },
    ]);
  });

  test.each([
    ["id,attributes/0/trait_type\n1,Wing", "TraitsValueColumnMissing", 1],
    ["id,attributes/0/value,attributes/0/rarity\n1,Red,3", "TraitsColumnIsPath", 1],
    ["id,attributes[0]\n1,Red", "TraitsColumnIsPath", 1],
    ["id,properties/files/0/uri\n1,1.mp4", "TraitsColumnIsPath", 1],
    ["id,Level,display_type\n1,5,number", "TraitsColumnIsPath", 1],
    ["id,Value,trait_type,value\n1,High,Wing,Red", "TraitsColumnsUnpaired", 1],
    ["id,attributes[Level]:integer\n1,5", "TraitsTypeUnknown", 1],
    ["id,Level,Level:number\n1,5,5", "TraitsColumnRepeated", 1],
    ["id,trait_type,value,display_type\n1,Wing,Red,\n,Eye,5,stars", "TraitsDisplayTypeUnknown", 3],
    ["id,trait_type,value\n1,Wing,Red\n1,Eye,#REF!", "TraitsCellIsError", 3],
    [oneCell("attributes", "[{'trait_type': 'Wing', 'value': 'Red'}]"), "TraitsCellNotAttributes", 2],
  ])("refuses %j", async (sheet, code, line) =>
    expect(await refusalOf(sheet)).toMatchObject({ code, values: { line } }),
  );
});

test("a column that asks for no type stays text, under its own name", async () => {
  const names = [
    "Level",
    "Value",
    "Max Value",
    "Trait 1",
    "Type",
    "Born (date)",
    "Ticket: Number",
    "No.1",
    "HP/100",
  ];
  const bracketed = ["value", "Level:number", "2024", "a[b]"];
  const all = [...names, ...bracketed];
  const header = [...names, ...bracketed.map((name) => `attributes[${name}]`)];
  expect((await attributesOf(`id,${header}\n1,${all.map(() => "5")}`))[0]).toEqual(
    all.map((name) => trait(name, "5")),
  );
});

describe("a column with a type", () => {
  test("gives a number and its display_type", async () => {
    const header =
      "id,Level:number,Level:max_value,attributes[Name]:ranking,Luck: boost_percentage,Born:date";
    expect(await attributesOf(`${header}\n1,0,10,3,12.5%,2024-03-01\n2,,10,,,`, 2)).toEqual([
      [
        { display_type: "number", ...trait("Level", 0), max_value: 10 },
        trait("Name", 3),
        { display_type: "boost_percentage", ...trait("Luck", 12.5) },
        { display_type: "date", ...trait("Born", MARCH_1) },
      ],
      [],
    ]);
  });

  test.each(
    Object.entries({
      "1,5": 1.5,
      "1.250": 1.25,
      "1,250,000": 1_250_000,
      "−3": -3,
      "1.2e-05": 0.000012,
      "1.2000E+04": 12_000,
    }),
  )("reads the number %s", async (cell, value) => expect(await readCell("Level:number", cell)).toBe(value));

  test.each(["Pacific/Kiritimati", "America/Los_Angeles"])("reads the same dates in %s", async (zone) => {
    vi.stubEnv("TZ", zone);
    onTestFinished(() => void vi.unstubAllEnvs());
    const hoursAfterMarch1 = {
      "2024/3/1": 0,
      "1 March 2024": 0,
      "Mar 1st, 2024": 0,
      "2024-03-01 00:00:00": 0,
      "1709251200000": 0,
      "13/03/2024": 288,
      "03/13/2024": 288,
      "03.03.2024": 48,
      "2024-03-01T17:00:00.000Z": 17,
      "2024-03-01 17:00+0130": 15.5,
      "2024-03-01 5:00 PM UTC-05:00": 22,
    };
    for (const [cell, hours] of Object.entries(hoursAfterMarch1))
      expect(await readCell("Born:date", cell), cell).toBe(MARCH_1 + hours * 3600);
  });

  test.each([
    ["Level:number", "1,250", ",", [1250, 1.25]],
    ["Level:number", "1.250", ";", [1250, 1.25]],
    ["Born:date", "01/03/2024", ",", [MARCH_1, MARCH_1 - 58 * 86_400]],
    ["Born:date", "2024-03-01 01:00", ",", [MARCH_1 + 3600]],
  ])("asks about %s %s, and each answer that it offers works", async (column, cell, separator, values) => {
    const { message } = await refusalOf(oneCell(column, cell, separator));
    const answers = (/Write (\S+)(?: or (\S+)\.$)?/.exec(message) ?? []).slice(1).filter(Boolean);
    expect(await Promise.all(answers.map((answer) => readCell(column, answer, separator)))).toEqual(values);
  });

  test.each([
    ["Level:number", "5 kg", "TraitsNumberInvalid"],
    ["Level:number", "1.23E+17", "TraitsNumberInvalid"],
    ["Level:number", "9007199254740993", "TraitsNumberTooLong"],
    ["Level:number", "0.12345678901234567891", "TraitsNumberTooLong"],
    ["Born:date", "2023-02-29", "TraitsDateInvalid"],
    ["Born:date", "2024-03-01T24:30Z", "TraitsDateInvalid"],
    ["Born:date", "1/3/24", "TraitsDateInvalid"],
    ["Born:date", "45352", "TraitsDateInvalid"],
  ])("refuses %s %s", async (column, cell, code) =>
    expect((await refusalOf(oneCell(column, cell))).code).toBe(code),
  );

  test("asks about a workbook's fraction in a percentage", async () => {
    const withLuck = (luck: string | number) =>
      workbook({
        Tokens: [
          ["id", "Luck:boost_percentage"],
          [1, luck],
        ],
      });
    expect((await refusalOf(withLuck(0.1))).message).toContain("could be 10% or 0.1%");
    expect((await attributesOf(withLuck("0.1%")))[0][0].value).toBe(0.1);
  });

  test("reads a workbook's days from either of its epochs, and asks about its times", async () => {
    const text = (value: string) => `<c t="inlineStr"><is><t>${value}</t></is></c>`;
    const withDay = (day: number, date1904: number) =>
      rawWorkbook(
        `<row>${text("id")}${text("Born:date")}</row><row>${text("1")}<c s="0"><v>${day}</v></c></row>`,
        {
          "xl/styles.xml": '<styleSheet><cellXfs><xf numFmtId="14"/></cellXfs></styleSheet>',
          "xl/workbook.xml": `<workbook><workbookPr date1904="${date1904}"/><sheets><sheet name="List" id="r0"/></sheets></workbook>`,
        },
      );
    expect((await attributesOf(withDay(45_352, 0)))[0][0].value).toBe(MARCH_1);
    expect((await attributesOf(withDay(43_890, 1)))[0][0].value).toBe(MARCH_1);
    expect((await refusalOf(withDay(45_352.5, 0))).code).toBe("TraitsTimeHasNoZone");
  });
});
