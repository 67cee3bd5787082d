import { type Command, Option } from "commander";
import { address, numberUpTo, several, webUrl } from "./parsers.ts";
import { command, withAddress, withChain, withClientLimit, withKey } from "./shared.ts";

export function addSignupCommands(program: Command): void {
  const signup = program
    .command("signup")
    .description("collect addresses for a list, with an optional raffle");
  const withService = (action: Command): Command =>
    action.requiredOption("--url <service>", "the sign-up service's URL", webUrl);
  const withOtherChains = (action: Command): Command =>
    action.addOption(
      new Option(
        "--chain-rpc-url <url>",
        "an RPC for another chain in signup.holds; may be repeated (default: its public one)",
      )
        .env("CHAIN_RPC_URLS")
        .argParser(several(String)),
    );

  const serve = command(
    signup,
    "serve",
    "run the service that accepts entries, and checks their holdings at the end",
    () => import("../commands/signupServe.ts"),
  );
  withClientLimit(withAddress(withOtherChains(withChain(serve)), 8788), 300)
    .addOption(
      new Option("--solana-rpc-url <url>", "a Solana RPC (default: the public one)").env("SOLANA_RPC_URL"),
    )
    .option("--max-entries <n>", "the most entries to accept", numberUpTo(1e6), 500_000);

  withService(
    command(
      signup,
      "join",
      "enter a sign-up, with one free signature",
      () => import("../commands/signupJoin.ts"),
    ),
  )
    .option("--for <vault>", "enter this vault, as its delegate")
    .option("--out <file>", "where to save the receipt (default: in this folder)")
    .addOption(new Option("--browser", "sign with the wallet in your browser").conflicts("keystore"))
    .option("--keystore <file>", "use this encrypted keystore instead of PRIVATE_KEY")
    .addOption(
      new Option("--solana-keypair <file>", "sign with this Solana keypair file").conflicts([
        "browser",
        "keystore",
      ]),
    )
    .option("--address <address>", "with --solana-keypair: the EVM address to put on the list", address);

  withService(
    command(
      signup,
      "export",
      "write the list, and the signed entries beside it",
      () => import("../commands/signupExport.ts"),
    ),
  ).requiredOption("--out <csv>", "where to write the list");

  const draw = command(
    signup,
    "draw",
    "draw the winners: commit to the entries on chain, and let a later block's hash decide",
    () => import("../commands/signupDraw.ts"),
  );
  withOtherChains(withKey(withService(draw))).option("--out <csv>", "also write the winners to this file");

  const check = command(
    signup,
    "check",
    "verify a sign-up's signatures, holdings and draw",
    () => import("../commands/signupCheck.ts"),
  );
  withOtherChains(check)
    .argument("[file]", "the published list, or the .entries.json beside it")
    .option("--url <service>", "fetch the entries from this sign-up service", webUrl)
    .option(
      "--receipt <file>",
      "check that this receipt's entry is still there; may be repeated",
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .addOption(
      new Option("--rpc-url <url>", "the RPC of the sign-up's chain (default: its public one)").env(
        "RPC_URL",
      ),
    );
}
