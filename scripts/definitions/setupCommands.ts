import { type Command, Option } from "commander";
import { address, numberUpTo, several } from "./parsers.ts";
import { command, withConfig, withEns } from "./shared.ts";
import { STARTER_KINDS } from "./starterKinds.ts";

export function addSetupCommands(program: Command): void {
  program.commandsGroup("Start:");
  command(
    program,
    "init [dir]",
    "ask what you are making, and write its config",
    () => import("../commands/init.ts"),
  )
    .addOption(new Option("--kind <kind>", "do not ask").choices(Object.keys(STARTER_KINDS)).conflicts("art"))
    .option("--art", "the same as --kind art");
  withEns(
    withConfig(
      command(
        program,
        "dev",
        "try it on a local chain, with demo wallets",
        () => import("../commands/dev.ts"),
      ),
    ),
  )
    .option("--port <port>", "the site's port", numberUpTo(65_535), 3000)
    .option("--rpc-port <port>", "the chain's port", numberUpTo(65_535), 8545)
    .option(
      "--fork-url <rpc>",
      "rehearse on a copy of this RPC's chain, with its real contracts and your live drop",
    )
    .option(
      "--vault <address>",
      "impersonate this vault, and let it delegate to the demo's hot wallet",
      several(address),
    )
    .option(
      "--time <time>",
      "start the chain's clock in 7d, or at a time with an offset, to try a later stage",
    )
    .option("--template <dir>", "a built site to use in place of Coldmint's")
    .option("--no-relay", "do not start the relay")
    .option("--no-indexer", "do not start the indexer");
}
