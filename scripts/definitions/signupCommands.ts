import { type Command, Option } from "commander";
import { address, numberUpTo, several, webUrl } from "./parsers.ts";
import { command, withAddress, withChain, withClientLimit, withKey } from "./shared.ts";

export function addSignupCommands(program: Command): void {
  const signup = program.command("signup").description("collect a list's addresses, and raffle its places");
  const withService = (action: Command): Command =>
    action.requiredOption("--url <service>", "the sign-up service", webUrl);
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
    "take entries, and check their holdings at the end",
    () => import("../commands/signupServe.ts"),
  );
  withClientLimit(withAddress(withOtherChains(withChain(serve)), 8788), 300)
    .addOption(
      new Option("--solana-rpc-url <url>", "a Solana RPC (default: the public one)").env("SOLANA_RPC_URL"),
    )
    .option("--max-entries <n>", "the most entries to take", numberUpTo(1e6), 500_000);

  withService(
    command(signup, "join", "enter with one free signature", () => import("../commands/signupJoin.ts")),
  )
    .option("--for <vault>", "enter this vault, as its delegate")
    .option("--out <file>", "where to keep the receipt (default: in this folder)")
    .addOption(new Option("--browser", "sign with the wallet in your browser").conflicts("keystore"))
    .option("--keystore <file>", "an encrypted key, in place of PRIVATE_KEY")
    .addOption(
      new Option("--solana-keypair <file>", "sign on Solana, with this key").conflicts([
        "browser",
        "keystore",
      ]),
    )
    .option("--address <address>", "on Solana: the EVM address for the list", address);

  withService(
    command(
      signup,
      "export",
      "write the list, and the signed entries beside it",
      () => import("../commands/signupExport.ts"),
    ),
  ).requiredOption("--out <csv>", "the list");

  const draw = command(
    signup,
    "draw",
    "commit to the entries, and let a later block pick the winners",
    () => import("../commands/signupDraw.ts"),
  );
  withOtherChains(withKey(withService(draw))).option("--out <csv>", "also export the winners");

  const check = command(
    signup,
    "check",
    "redo the signatures and the draw",
    () => import("../commands/signupCheck.ts"),
  );
  withOtherChains(check)
    .argument("[file]", "the published list, or the .entries.json beside it")
    .option("--url <service>", "take the entries from the service", webUrl)
    .option(
      "--receipt <file>",
      "see that this receipt's entry is still there; may be repeated",
      (file, earlier: string[] = []) => [...earlier, file],
    )
    .addOption(
      new Option("--rpc-url <url>", "the RPC of the sign-up's chain (default: its public one)").env(
        "RPC_URL",
      ),
    );
}
