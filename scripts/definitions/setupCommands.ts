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
    .addOption(
      new Option("--kind <kind>", "the kind of project to write, instead of asking")
        .choices(Object.keys(STARTER_KINDS))
        .conflicts("art"),
    )
    .option("--art", "the same as --kind art");
  withEns(
    withConfig(
      command(
        program,
        "dev",
        "try the drop on a local chain, with demo wallets",
        () => import("../commands/dev.ts"),
      ),
    ),
  )
    .option("--port <port>", "the site's port", numberUpTo(65_535), 3000)
    .option("--rpc-port <port>", "the local chain's RPC port", numberUpTo(65_535), 8545)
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
      "set the chain's clock ahead to try a later stage: a span such as 7d, or a time such as 2027-01-05T17:00:00Z",
    )
    .option("--template <dir>", "use this built site instead of Coldmint's own")
    .option("--no-relay", "do not start the relay")
    .option("--no-indexer", "do not start the indexer");
}
