import type { Command } from "commander";
import { command } from "./shared.ts";

export function addArtCommands(program: Command): void {
  program.commandsGroup("Art:");
  const art = program.command("art").description("turn pictures into metadata");
  command(
    art,
    "build <folder>",
    "write the tokens' metadata and CAR files, with no network",
    () => import("../commands/artBuild.ts"),
  )
    .requiredOption("--out <dir>", "where to write them")
    .option("--traits <file>", "a CSV or workbook with a row for each token")
    .option("--sheet <name>", "the sheet of a workbook")
    .option("--name <text>", "the collection's name")
    .option("--description <text>", "for the collection, and for tokens without their own")
    .option("--any-ids", "for editions or a mirror: ids need not run from 1 without a gap");
}
