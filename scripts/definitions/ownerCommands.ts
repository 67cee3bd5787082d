import { type Command, Option } from "commander";
import { address, wholeNumber } from "./parsers.ts";
import { command, withKey, withListReading, withMetadataCheck } from "./shared.ts";

export function addOwnerCommands(program: Command): void {
  program.commandsGroup("Run the drop:");
  withKey(command(program, "pause", "refuse all claims", () => import("../commands/pause.ts")));
  withKey(command(program, "unpause", "accept claims again", () => import("../commands/unpause.ts")));
  withKey(
    withListReading(
      command(program, "reserve", "mint from the owner's reserve", () => import("../commands/reserve.ts")),
    ),
  )
    .option("--quantity <n>", "how many; with --list, for rows without their own (default: 1)", wholeNumber)
    .addOption(
      new Option("--list <file>", "mint to everyone on this list what they have not had yet").conflicts("to"),
    )
    .option("--since-block <n>", "with --list: count only the mints from this block on", wholeNumber)
    .option("--skip-invalid", "with --list: leave bad rows out")
    .option("--to <address>", "who gets them (default: the owner)", address)
    .option("--token-id <id>", "ERC-1155: the edition", wholeNumber);
  withKey(
    withMetadataCheck(
      command(program, "reveal", "show the tokens' real metadata", () => import("../commands/reveal.ts")),
    ),
  );
  withKey(
    withMetadataCheck(
      command(
        program,
        "freeze",
        "give up changing the metadata, for good",
        () => import("../commands/freeze.ts"),
      ),
    ),
  );
  withKey(command(program, "withdraw", "pay out the proceeds", () => import("../commands/withdraw.ts")))
    .option("--to <address>", "as a payee: take only your own share, to this address", address)
    .option("--payee <address>", "as a payee: whose share, if that is a Safe", address)
    .addOption(
      new Option("--for <payee>", "as anyone: pay this payee its share, with all the gas that it needs")
        .argParser(address)
        .conflicts(["to", "payee"]),
    );
  withKey(
    command(
      program,
      "fund",
      "send an erc20 drop the tokens that it lacks",
      () => import("../commands/fund.ts"),
    ),
  ).option(
    "--from <address>",
    "who holds the tokens, if that is a Safe (default: the signer, or the owner)",
    address,
  );
  withKey(
    command(
      program,
      "reclaim",
      "take back an erc20 drop's unclaimed tokens, after its deadline",
      () => import("../commands/reclaim.ts"),
    ),
  ).option("--to <address>", "who gets them (default: the owner)", address);
  withKey(
    command(
      program,
      "accept-ownership",
      "take the ownership that was offered",
      () => import("../commands/acceptOwnership.ts"),
    ),
  );
}
