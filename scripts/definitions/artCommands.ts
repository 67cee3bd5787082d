import { type Command, Option } from "commander";
import { command, withConfig } from "./shared.ts";

export function addArtCommands(program: Command): void {
  program.commandsGroup("Art:");
  const art = program.command("art").description("turn pictures into metadata");
  command(
    art,
    "build <folder>",
    "build the tokens' metadata and CAR files from a folder of pictures, offline",
    () => import("../commands/artBuild.ts"),
  )
    .requiredOption("--out <dir>", "the folder to write them to")
    .option("--traits <file>", "a CSV or workbook with a row for each token")
    .option("--sheet <name>", "the sheet to read, if the traits are in a workbook")
    .option("--name <text>", "the collection's name")
    .option("--description <text>", "the description of the collection, and of tokens that have none")
    .option("--any-ids", "allow ids that have gaps or do not start at 1, as editions and mirror drops may")
    .option("--renumber", "number the tokens from 1, if their ids start elsewhere or have gaps")
    .addOption(
      new Option(
        "--pair-by <how>",
        "where it is unclear, find each token's picture by its JSON file's name, by its image link, or in order",
      ).choices(["name", "image", "order"]),
    );

  const publish = program.command("publish").description("upload the art or the site to IPFS");
  withService(
    withConfig(
      command(
        publish,
        "art",
        "upload the art, except what stays hidden until the reveal",
        () => import("../commands/publishArt.ts"),
      ),
    )
      .addOption(
        new Option(
          "--from <dir>",
          "upload the output of `art build` instead of the config's token.art",
        ).conflicts("config"),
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

/** The URL is checked later, since the parser's error would print it with any key that it holds. */
function withService(action: Command): Command {
  return action
    .addOption(
      new Option(
        "--service <name>",
        "the pinning service (default: the one whose PINATA_JWT, FILEBASE_TOKEN or KUBO_TOKEN is set)",
      ).choices(["pinata", "filebase", "kubo"]),
    )
    .option("--api-url <url>", "the service's API URL, if it is not the default one");
}
