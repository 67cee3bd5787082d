import { type Command, Option } from "commander";
import { address, decimal, several, wholeNumber } from "./parsers.ts";
import { command, withChain, withKey } from "./shared.ts";

export function addPassCommands(program: Command): void {
  const pass = program.command("pass").description("sign, inspect and revoke passes");
  const withSite = (action: Command): Command =>
    action.option("--site <url>", "this site's drop, without a config");
  withSite(
    withKey(
      command(
        pass,
        "create",
        "sign a pass with the vault's key, or pass one on",
        () => import("../commands/passCreate.ts"),
      ),
    ),
  )
    .addOption(new Option("--to <address>", "who may use it").argParser(address).conflicts("invite"))
    .option("--invite", "whoever gets the link may use it, and keep the tokens")
    .option("--max <amount>", "the most that it claims (required without --parent)", decimal)
    .option("--expires <time>", "in 30m, 12h or 7d, or at a time with an offset (required without --parent)")
    .option("--starts <time>", "in the same form (default: at once)")
    .option(
      "--stage <name>",
      "may be repeated (default: every allowlist and gated stage)",
      (name, earlier: string[] = []) => [...earlier, name],
    )
    .option("--uses <n>", "the most claims that it makes", wholeNumber)
    .option("--recipient <address|holder>", "who gets the tokens (default: the vault)")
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
    .option("--parent <pass>", "pass on part of this pass, which the key holds")
    .option("--export <file>", "write the typed data for an offline wallet, instead of signing")
    .option("--issuer <address>", "with --export: who will sign", address);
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
    .requiredOption("--signature <hex>", "what the wallet gave")
    .option("--parent <pass>", "the pass that it was exported with");
  withSite(
    withChain(
      command(
        pass,
        "inspect <pass>",
        "show a pass's bounds, and what is left of it",
        () => import("../commands/passInspect.ts"),
      ),
    ),
  );
  withSite(
    withKey(
      command(
        pass,
        "revoke [pass]",
        "end a pass and all below it",
        () => import("../commands/passRevoke.ts"),
      ),
    ),
  ).option("--all", "end every pass that the key has signed for this drop");
}
