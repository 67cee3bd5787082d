import { type Command, Option } from "commander";
import { command, withConfig } from "./shared.ts";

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

  const publish = program.command("publish").description("upload the art or the site to IPFS");
  withService(
    withConfig(
      command(publish, "art", "upload the art that may be seen", () => import("../commands/publishArt.ts")),
    )
      .addOption(
        new Option("--from <dir>", "what `art build` wrote, in place of token.art").conflicts("config"),
      )
      .option("--revealed", "also upload the tokens' pictures and metadata, which anyone can then see"),
  );
  withService(
    command(
      publish,
      "site [dir]",
      "upload the folder that `site` wrote (default: site)",
      () => import("../commands/publishSite.ts"),
    ),
  );
}

/** The URL is checked later, since the parser's complaint would print a key in it. */
function withService(action: Command): Command {
  return action
    .addOption(
      new Option(
        "--service <name>",
        "where to upload (default: the one whose PINATA_JWT, FILEBASE_TOKEN or KUBO_TOKEN is set)",
      ).choices(["pinata", "filebase", "kubo"]),
    )
    .option("--api-url <url>", "its API, if not the usual one");
}
