import { existsSync } from "node:fs";
import { join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { coldmint, coldmintJson, scratchFolder } from "../../e2e/support/command.ts";

const folder = scratchFolder({
  ...Object.fromEntries(Array.from({ length: 10 }, (_, at) => [`art/${at + 1}.svg`, `<svg id="${at}"/>`])),
  "good.csv": `id,Fur\n${Array.from({ length: 10 }, (_, at) => `${10 - at},Grey\n`).join("")}`,
  "bad.csv": "id,file\n1,lost.svg\n3,3.svg\n",
});
const options = { cwd: folder.path };
afterAll(() => folder.remove());

test("--json has the URIs, the archives, and the hash that `provenance` gives", async () => {
  const [built, { hash }] = await Promise.all([
    coldmintJson(["art", "build", "art", "--traits", "good.csv", "--out", "out"], options),
    coldmintJson(["provenance", "art"], options),
  ]);
  const uri = (name: string) => expect.stringMatching(new RegExp(`^ipfs://bafy[a-z2-7]{55}/${name}$`));
  expect(built).toEqual({
    baseURI: uri(""),
    uriSuffix: ".json",
    placeholderURI: uri("placeholder.json"),
    contractURI: uri("collection.json"),
    provenanceHash: hash,
    tokens: 10,
    cars: ["out/pictures.car", "out/metadata.car", "out/covers.car", "out/collection.car"],
    secretCars: ["out/pictures.car", "out/metadata.car"],
    traits: [{ trait: "Fur", values: [{ value: "Grey", count: 10 }] }],
    pairing: {
      pictures: { code: "PicturesById", message: "by the id in their names" },
      ids: { code: "IdsFromColumn", message: 'from the column "id"', values: { column: "id" } },
      traits: { code: "TraitsFromColumns", message: 'from the columns "Fur"', values: { columns: ["Fur"] } },
      examples: [
        { id: "1", picture: "1.svg", describedIn: "good.csv:11" },
        { id: "2", picture: "2.svg", describedIn: "good.csv:10" },
        { id: "10", picture: "10.svg", describedIn: "good.csv:2" },
      ],
    },
    out: "out",
  });
  for (const car of built.cars) expect(existsSync(join(folder.path, car)), car).toBe(true);
});

test("says which archives are secret", async () => {
  const { stdout } = await coldmint(["art", "build", "art", "--out", "plain"], options);
  expect(stdout).toMatch(/^Tokens +10, from 1 to 10$/m);
  expect(stdout).toMatch(/^Secret until a reveal +plain\/pictures.car, plain\/metadata.car$/m);
});

test("fails with every problem, and writes nothing", async () => {
  const { code, stderr } = await coldmint(
    ["art", "build", "art", "--traits", "bad.csv", "--out", "no"],
    options,
  );
  expect(code).toBe(1);
  expect(stderr).toMatch(/bad.csv:2: .*"lost.svg".*\nbad.csv:3: .*gap.*\nart\/1.svg: no token has/);
  expect(existsSync(join(folder.path, "no"))).toBe(false);
});
