// Which of a sheet's columns gives the ids and the pictures, and where the advice in a refusal leads.
import { describe, expect, test } from "vitest";
import { silent } from "../reporter.ts";
import { readText } from "../storage/files.ts";
import { memoryStorage } from "../storage/memoryStorage.ts";
import { buildArt } from "./buildArt.ts";

/** Lists each token's picture and its traits' values, in the order of the ids. A space in `sheet` ends a row. */
async function build(sheet: string, { stems = "1 2 3", ...options } = {}) {
  const storage = memoryStorage();
  for (const stem of stems.split(" ")) await storage.write(`art/${stem}.svg`, `<svg id="${stem}"/>`);
  await storage.write("traits", sheet.replaceAll(" ", "\n"));
  const art = await buildArt({ storage, folder: "art", traits: "traits", out: "out", ...options }, silent);
  const tokens = art.tokens.map(async ({ id, picture }) => {
    const { attributes } = JSON.parse(await readText(storage, `out/metadata/${id}.json`));
    const stem = art.archives[0].files[picture].replace(/^\.\.\/art\/|\.svg$/g, "");
    return [stem, ...attributes.map(({ value }) => value)].join(":");
  });
  return (await Promise.all(tokens)).join(" ");
}

async function refusalOf(sheet: string, options = {}) {
  const error = await build(sheet, options).then(
    (built) => expect.unreachable(`Built ${built}`),
    (thrown) => thrown,
  );
  expect(error.values.problems).toHaveLength(1);
  return error.values.problems[0];
}

describe("a weakly named column of ids", () => {
  // The last two columns have the result if it is named as a trait, and if it is named as the id.
  test.each([
    ["Number", "Index,Number 1,3 2,1 3,2", "1:3 2:1 3:2", "1:2 2:3 3:1"],
    ["Number", "Number,Edition 3,1 1,2 2,3", "1:3 2:1 3:2", "1:2 2:3 3:1"],
    ["Number", "name,Number K#1,3 K#2,1 K#3,2", "1:3 2:1 3:2", "1 2 3"],
    ["#", "#,name,Fur 1,K#3,c 2,K#1,a 3,K#2,b", "1:2:a 2:3:b 3:1:c", "1:c 2:a 3:b"],
    ["Edition", "file,Edition 1.svg,3 2.svg,1 3.svg,2", "1:3 2:1 3:2", "2 3 1"],
  ])("%s is questioned in %j", async (column, sheet, asTrait, asId) => {
    const { code, message } = await refusalOf(sheet);
    expect(code).toBe("TraitsIdsDisagree");
    expect(message).toContain(`name it "attributes[${column}]"`);
    expect(await build(sheet.replace(column, `attributes[${column}]`))).toBe(asTrait);
    expect(await build(sheet.replace(column, "tokenID"))).toBe(asId);
  });

  test.each([
    ["one name has no number", "name,Number K#1,3 King,1 K#3,2", {}],
    ["a column has the pictures' stems", "#,slug 1,k3 2,k1 3,k2", { stems: "k1 k2 k3" }],
    ["only the other column fits the pictures", "Index,Number 0,3 1,1 2,2", { stems: "0 1 2" }],
  ])("is questioned when %s", async (_, sheet, options) => {
    expect((await refusalOf(sheet, options)).code).toBe("TraitsIdsDisagree");
  });

  test("is not replaced by the rows' order when the files are in another", async () => {
    expect((await refusalOf("#,file 1,3 2,1 3,2")).message).toContain('put the ids in a column "tokenID"');
    expect(await build("tokenID,file 3,3 1,1 2,2")).toBe("1 2 3");
  });

  test("is never lost to renumbering when it holds numbers on shirts", async () => {
    const sheet = "file,Number 1,23 2,7 3,10";
    for (const renumber of [false, true])
      expect((await refusalOf(sheet, { renumber })).message).toMatch(/^(?!.*renumber).*attributes\[Number\]/);
    expect(await build(sheet.replace("Number", "attributes[Number]"))).toBe("1:23 2:7 3:10");

    const [unnumbered, options] = ["file,Number a,23 b,7", { stems: "a b", renumber: true }];
    expect((await refusalOf(unnumbered, options)).code).toBe("TraitsIdsMayBeTrait");
    expect(await build(unnumbered.replace("Number", "attributes[Number]"), options)).toBe("a:23 b:7");
    expect(await build(unnumbered.replace("Number", "tokenID"), options)).toBe("b a");
  });

  test.each([
    ["everything agrees", "Edition,name,file 2,K#2,2 1,K#1,1 3,K#3,3", "1 2 3", {}],
    ["the files count from 0", "Edition,file 2,1 1,0", "0 1", { stems: "0 1" }],
    ["a camera named the files", "#,file 1,img_52 2,img_40", "img_52 img_40", { stems: "img_40 img_52" }],
    [
      "the other numbers are no ids",
      "Number,name,Serial 2,Apollo11,90 1,Route66,75 3,U9,80",
      "1:75 2:90 3:80",
      {},
    ],
    ["pandas counted the rows", "index,edition 0,3 1,1 2,2", "1:1 2:2 3:0", {}],
    ["the pictures have the same gaps", "Number,Fur 9,b 4,a", "4:a 9:b", { stems: "4 9", renumber: true }],
  ])("is read when %s", async (_, sheet, tokens, options) => {
    expect(await build(sheet, options)).toBe(tokens);
  });
});

test.each([
  ["Index,NFT 1,3 2,1 3,2", ["Index", "NFT"]],
  ["name,Rank Fox,3 Owl,1 Cat,2", []],
  ["name,Level,Nummer Fox,2,3 Owl,3,1 Cat,1,2", ["Nummer"]],
])("for %j, the columns suggested as the id are %j", async (sheet, columns) => {
  expect(await refusalOf(sheet)).toMatchObject({ code: "TraitsHaveNoPictureColumn", values: { columns } });
});

test.each([
  ["Color A B C", "0:A 1:B 2:C"],
  ["Color;Size A;1,5 B;2,5 C;3,5", "0:A:1,5 1:B:2,5 2:C:3,5"],
  ["Kites Color,Size A,S B,M C,L", "0:A:S 1:B:M 2:C:L"],
])("%j, which has only traits, is paired in order on request", async (sheet, tokens) => {
  const stems = "0 1 2";
  expect(await refusalOf(sheet, { stems })).toMatchObject({ option: "pairBy" });
  expect(await build(sheet, { stems, pairBy: "order" })).toBe(tokens);
});

test("a token's row is not taken for the header", async () => {
  await expect(build("A B C", { pairBy: "order" })).rejects.toMatchObject({ code: "TraitsHeaderNotFound" });
});

test("two columns can name the picture if they agree", async () => {
  const link = (stem: number) => `ipfs://NewUriToReplace/${stem}.svg`;
  const options = { stems: "1 2" };
  expect(await build(`id,image,file_url 1,2.svg,${link(2)} 2,,${link(1)}`, options)).toBe("2 1");
  const differing = `id,image,file_url 1,1.svg,${link(2)} 2,2.svg,${link(1)}`;
  expect((await refusalOf(differing, options)).code).toBe("TraitsColumnRepeated");
});
