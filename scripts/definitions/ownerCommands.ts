import { type Command, Option } from "commander";
import { address, wholeNumber } from "./parsers.ts";
import { command, withKey, withListReading, withMetadataCheck } from "./shared.ts";

export function addOwnerCommands(program: Command): void {
  program.commandsGroup("Run the drop:");
  withKey(command(program, "pause", "pause claims", () => import("../commands/pause.ts")));
  withKey(command(program, "unpause", "accept claims again", () => import("../commands/unpause.ts")));
  withKey(
    withListReading(
      command(program, "reserve", "mint from the owner's reserve", () => import("../commands/reserve.ts")),
    ),
  )
    .option(
      "--quantity <n>",
      "how many tokens to mint; with --list, for each row that has no amount (default: 1)",
      wholeNumber,
    )
    .addOption(
      new Option(
        "--list <file>",
        "mint to everyone on this list, skipping what they have already received",
      ).conflicts("to"),
    )
    .option(
      "--since-block <n>",
      "with --list: count as received only the mints from this block on",
      wholeNumber,
    )
    .option("--skip-invalid", "with --list: leave bad rows out")
    .option("--to <address>", "who gets the tokens (default: the owner)", address)
    .option("--token-id <id>", "ERC-1155: the edition to mint", wholeNumber);
  withKey(
    withMetadataCheck(
      command(
        program,
        "reveal",
        "replace the placeholder with the tokens' real metadata",
        () => import("../commands/reveal.ts"),
      ),
    ),
  );
  withKey(
    withMetadataCheck(
      command(
        program,
        "freeze",
        "freeze the metadata, so that it can never change again",
        () => import("../commands/freeze.ts"),
      ),
    ),
  );
  withKey(command(program, "withdraw", "pay out the proceeds", () => import("../commands/withdraw.ts")))
    .option(
      "--to <address>",
      "as a payee: withdraw only your own share, and send it to this address",
      address,
    )
    .option("--payee <address>", "as a payee that is a Safe: the Safe's address", address)
    .addOption(
      new Option(
        "--for <payee>",
        "as anyone: pay this payee its share, without the usual gas limit on the payment",
      )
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
  ).option("--from <address>", "the Safe that holds the tokens (default: the signer, or the owner)", address);
  withKey(
    command(
      program,
      "reclaim",
      "take back an erc20 drop's unclaimed tokens, after its deadline",
      () => import("../commands/reclaim.ts"),
    ),
  ).option("--to <address>", "who gets the tokens (default: the owner)", address);
  withKey(
    command(
      program,
      "accept-ownership",
      "accept the drop's ownership, as its new owner",
      () => import("../commands/acceptOwnership.ts"),
    ),
  );
}
