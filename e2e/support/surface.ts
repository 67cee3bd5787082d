import { readdirSync } from "node:fs";
import type { Command } from "commander";
import { format as formatAbiItem } from "ox/AbiItem";
import * as hooks from "../../react/index.ts";
import { createProgram } from "../../scripts/program.ts";
import * as library from "../../sdk/index.ts";
import * as node from "../../sdk/node.ts";

/** What programs are written against, a line each: each entry's exports, the contracts' ABIs, pages, commands and flags. */
export function publicSurface(): string[] {
  const exported = Object.entries(library).flatMap(([name, value]) => [
    `export ${name}`,
    ...(Array.isArray(value) ? value.map((item) => `${name}: ${formatAbiItem(item)}`) : []),
  ]);
  const pages = readdirSync("dist/site", { recursive: true, encoding: "utf8" }).filter((file) =>
    /(index\.html|^embed\.js)$/.test(file),
  );
  return [
    ...exported,
    ...Object.keys(node).map((name) => `node export ${name}`),
    ...Object.keys(hooks).map((name) => `react export ${name}`),
    ...pages.map((page) => `site ${page}`),
    ...usageOf(createProgram(), ""),
  ];
}

function usageOf(command: Command, above: string): string[] {
  const name = `${above}${command.name()}`;
  return [
    name,
    ...command.options.map(({ long }) => `${name} ${long}`),
    ...command.commands.flatMap((below) => usageOf(below, `${name} `)),
  ];
}
