import { type Command, Option } from "commander";
import { address, decimal, several, webUrl, wholeNumber } from "./parsers.ts";
import { command, withChain, withKey } from "./shared.ts";

export function addCollectorCommands(program: Command): void {
  program.commandsGroup("Collect:");
  withKey(command(program, "claim", "claim tokens from the terminal", () => import("../commands/claim.ts")))
    .requiredOption("--stage <name>", "the stage to claim in")
    .option("--for <vault>", "claim for this vault, as its delegate; may be repeated", several(address))
    .option(
      "--quantity <amount>",
      "how many tokens to claim for each vault (default: 1 in a public stage or an auction, one burn in a burn stage, otherwise all that is left)",
      decimal,
    )
    .option(
      "--token-ids <ids>",
      "the gate tokens to use, or the tokens to burn, separated by commas",
      several(wholeNumber),
    )
    .option("--to <address>", "who gets the tokens (default: the vault)", address)
    .option("--pass <pass>", "claim with a pass, given as its text, its link or a file")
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
    .requiredOption("--stage <name>", "the auction's stage")
    .option("--for <payer>", "refund this wallet (default: the signer)", address)
    .addOption(
      new Option("--to <address>", "send your own refund to this address")
        .argParser(address)
        .conflicts("for"),
    )
    .option("--site <url>", "use this site's drop, without a config");

  const delegate = program.command("delegate").description("grant, revoke and list delegations");
  const withRegistry = (action: Command): Command =>
    action.option(
      "--registry <address>",
      "the delegate.xyz v2 registry to use (default: the drop's, or delegate.xyz)",
      address,
    );
  const withScope = (action: Command): Command =>
    withRegistry(withKey(action))
      .option("--wallet", "a delegation of the whole wallet")
      .option("--contract <address>", "a delegation for one contract", address)
      .option("--token-id <id>", "with --contract: a delegation for one NFT", wholeNumber)
      .option(
        "--amount <amount>",
        "with --contract: an amount of an ERC-20 or, with --token-id, of an ERC-1155",
        decimal,
      )
      .option("--rights <text>", 'the rights that the delegation is limited to; "" means all rights')
      .addOption(
        new Option("--world", "use the drop's MUD World instead of the registry").conflicts([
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
      "let another wallet claim for the signer's vault (default: delegate only what this drop needs)",
      () => import("../commands/delegateGrant.ts"),
    ),
  )
    .requiredOption("--to <address>", "the wallet to delegate to", address)
    .option(
      "--claims <count>",
      "with --world: how many claims the delegate may make (default: 1)",
      wholeNumber,
    );
  withScope(
    command(
      delegate,
      "revoke",
      "revoke the signer's delegations that match the flags",
      () => import("../commands/delegateRevoke.ts"),
    ),
  )
    .option("--to <address>", "revoke only the delegations to this wallet", address)
    .option("--all", "revoke the delegations to every wallet");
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
    .argument("[address]", "the address to look up (default: the address of your key)", address)
    .option("--keystore <file>", "use this encrypted keystore instead of PRIVATE_KEY");
}
