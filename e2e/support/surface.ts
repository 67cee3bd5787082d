import type { Command } from "commander";
import { format as formatAbiItem } from "ox/AbiItem";
import { createProgram } from "../../scripts/program.ts";
import * as library from "../../sdk/index.ts";

/** What programs are written against, a line each: the library's exports, the contracts' ABIs, commands and flags. */
export function publicSurface(): string[] {
  const exported = Object.entries(library).flatMap(([name, value]) => [
    `export ${name}`,
    ...(Array.isArray(value) ? value.map((item) => `${name}: ${formatAbiItem(item)}`) : []),
  ]);
  return [...exported, ...usageOf(createProgram(), "")];
}

function usageOf(command: Command, above: string): string[] {
  const name = `${above}${command.name()}`;
  return [
    name,
    ...command.options.map(({ long }) => `${name} ${long}`),
    ...command.commands.flatMap((below) => usageOf(below, `${name} `)),
  ];
}
