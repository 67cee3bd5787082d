import { type Command, Option } from "commander";
import { address, decimal, several, wholeNumber } from "./parsers.ts";
import { command, withChain, withKey } from "./shared.ts";

export function addPassCommands(program: Command): void {
  const pass = program.command("pass").description("sign, inspect and revoke passes");
  const withSite = (action: Command): Command =>
    action.option("--site <url>", "use this site's drop, without a config");
  withSite(
    withKey(
      command(
        pass,
        "create",
        "sign a pass with the vault's key, or re-delegate a pass that you hold",
        () => import("../commands/passCreate.ts"),
      ),
    ),
  )
    .addOption(
      new Option("--to <address>", "the wallet that may use the pass").argParser(address).conflicts("invite"),
    )
    .option("--invite", "make an invitation: whoever has its link may use it, and keep the tokens")
    .option("--max <amount>", "the most tokens that the pass can claim (required without --parent)", decimal)
    .option(
      "--expires <time>",
      "when it expires: a span such as 30m, 12h or 7d, or a time such as 2027-01-05T17:00:00Z (required without --parent)",
    )
    .option("--starts <time>", "when it becomes valid, written like --expires (default: at once)")
    .option(
      "--stage <name>",
      "a stage that the pass is valid in; may be repeated (default: every allowlist and gated stage)",
      (name, earlier: string[] = []) => [...earlier, name],
    )
    .option("--uses <n>", "the most claims that the pass can make", wholeNumber)
    .option(
      "--recipient <address|holder>",
      'who gets the tokens; "holder" lets the holder of the pass choose (default: the vault)',
    )
    .option(
      "--token-ids <ids>",
      "the only gate tokens that it may use; choose a --stage if the collections differ",
      several(wholeNumber),
    )
    .option("--may-pass-on", "let its holder issue narrower passes")
    .option(
      "--caveat <enforcer:terms>",
      "a contract that may refuse a claim, and its terms in hex; may be repeated",
      several(String),
    )
    .option("--parent <pass>", "re-delegate part of this pass, which the signer holds")
    .option("--export <file>", "write the typed data for an offline wallet, instead of signing")
    .option("--issuer <address>", "with --export: the address that will sign", address);
  withSite(
    withChain(
      command(
        pass,
        "import <file>",
        "make a pass from exported typed data and its signature",
        () => import("../commands/passImport.ts"),
      ),
    ),
  )
    .requiredOption("--signature <hex>", "the signature from the offline wallet")
    .option("--parent <pass>", "the --parent that the pass was exported with, if any");
  withSite(
    withChain(
      command(
        pass,
        "inspect <pass>",
        "show a pass's limits, and what is left of it",
        () => import("../commands/passInspect.ts"),
      ),
    ),
  );
  withSite(
    withKey(
      command(
        pass,
        "revoke [pass]",
        "revoke a pass, and every pass that was issued from it",
        () => import("../commands/passRevoke.ts"),
      ),
    ),
  ).option("--all", "revoke every pass that the signer has issued for this drop");
}
