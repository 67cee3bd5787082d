import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

const FOLDERS = ["sdk", "react", "app", "scripts", "services"];
/** The World's own folders, the tables that list it, generated code, and tests. */
const EXEMPT = /\/world\/|^(sdk|react)\/extensions[/.]|^sdk\/generated\/|\.test\.tsx?$|node_modules/;

/** These commands have a `--world` flag, or list delegations in the World. */
const DIRECT_IMPORTERS = [
  "scripts/commands/delegateGrant.ts",
  "scripts/commands/delegateList.ts",
  "scripts/commands/delegateRevoke.ts",
];
/** The site publishes the World's log index, and the local demo deploys a World. */
const DIRECT_FOLDERS = /^sdk\/(site|node\/local)\//;

test("general code reaches a MUD World only through the tables in sdk/extensions", () => {
  const importers = FOLDERS.flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" }).map(
      (file) => `${folder}/${file.replaceAll("\\", "/")}`,
    ),
  )
    .filter((file) => /\.tsx?$/.test(file) && !EXEMPT.test(file) && !DIRECT_FOLDERS.test(file))
    .filter((file) => /(from |import\()"[^"]*\/world\//.test(readFileSync(file, "utf8")));
  expect(importers.sort()).toEqual(DIRECT_IMPORTERS);
});
