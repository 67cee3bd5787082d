import { type Command, Option } from "commander";
import { address, decimal, several, webUrl, wholeNumber } from "./parsers.ts";
import { command, withChain, withKey } from "./shared.ts";

export function addCollectorCommands(program: Command): void {
  program.commandsGroup("Collect:");
  withKey(command(program, "claim", "claim from the terminal", () => import("../commands/claim.ts")))
    .requiredOption("--stage <name>", "the stage")
    .option("--for <vault>", "claim for this vault, as its delegate; may be repeated", several(address))
    .option(
      "--quantity <amount>",
      "how many for each vault (default: 1 in a public stage or an auction, one burn in a burn stage, else all that is left)",
      decimal,
    )
    .option("--token-ids <ids>", "the gate tokens to use, or the tokens to burn", several(wholeNumber))
    .option("--to <address>", "who gets the tokens (default: the vault)", address)
    .option("--pass <pass>", "claim with this pass, link or file")
    .option("--relay <url>", "sign the claim, and let this relay pay the gas", webUrl)
    .option("--site <url>", "claim from this site's drop, without a config");
  withKey(
    command(
      program,
      "refund",
      "return what was paid above an auction's price",
      () => import("../commands/refund.ts"),
    ),
  )
    .requiredOption("--stage <name>", "the auction")
    .option("--for <payer>", "refund this wallet (default: the key's)", address)
    .addOption(new Option("--to <address>", "send your own refund here").argParser(address).conflicts("for"))
    .option("--site <url>", "use this site's drop, without a config");

  const delegate = program.command("delegate").description("grant, revoke and list delegations");
  const withRegistry = (action: Command): Command =>
    action.option("--registry <address>", "the v2 registry (default: the drop's, or delegate.xyz)", address);
  const withScope = (action: Command): Command =>
    withRegistry(withKey(action))
      .option("--wallet", "the whole wallet")
      .option("--contract <address>", "one contract", address)
      .option("--token-id <id>", "with --contract: one NFT", wholeNumber)
      .option(
        "--amount <amount>",
        "with --contract: an amount of an ERC-20 or, with --token-id, of an ERC-1155",
        decimal,
      )
      .option("--rights <text>", 'what for; "" means anything')
      .addOption(
        new Option("--world", "in the drop's MUD World, and not in the registry").conflicts([
          "wallet",
          "contract",
          "tokenId",
          "amount",
          "rights",
          "registry",
        ]),
      );
  withScope(
    command(
      delegate,
      "grant",
      "let a wallet claim for the key's vault (default: just what this drop needs)",
      () => import("../commands/delegateGrant.ts"),
    ),
  )
    .requiredOption("--to <address>", "the delegate", address)
    .option("--claims <count>", "with --world: how many claims it may make (default: 1)", wholeNumber);
  withScope(
    command(
      delegate,
      "revoke",
      "revoke the key's delegations that match",
      () => import("../commands/delegateRevoke.ts"),
    ),
  )
    .option("--to <address>", "only those to this delegate", address)
    .option("--all", "those to every delegate");
  withRegistry(
    withChain(
      command(
        delegate,
        "list",
        "show an address's outgoing and incoming delegations",
        () => import("../commands/delegateList.ts"),
      ),
    ),
  )
    .argument("[address]", "default: the key's", address)
    .option("--keystore <file>", "an encrypted key, in place of PRIVATE_KEY");
}
