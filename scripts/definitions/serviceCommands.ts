import type { Command } from "commander";
import { decimal, numberUpTo } from "./parsers.ts";
import { command, withAddress, withChain, withClientLimit } from "./shared.ts";

export function addServiceCommands(program: Command): void {
  program.commandsGroup("Optional services:");
  const relay = withAddress(
    withChain(
      command(
        program,
        "relay",
        "run a relay that pays the gas of signed claims in free stages",
        () => import("../commands/relay.ts"),
      ),
    ),
    8787,
  )
    .option("--keystore <file>", "use this encrypted keystore instead of PRIVATE_KEY")
    .option("--budget <amount>", "the most to spend on gas in a UTC day, in the chain's coin", decimal, "0.1")
    .option(
      "--max-gas <n>",
      "the most gas for one claim (default: 1000000, or 3000000 under the Amsterdam hardfork)",
      numberUpTo(1e8),
    )
    .option("--per-vault <n>", "the most claims per minute for one vault", numberUpTo(1e6), 10)
    .option(
      "--stuck-after <seconds>",
      "replace a pending transaction with a higher fee after this long",
      numberUpTo(86_400),
      60,
    );
  withClientLimit(relay, 300);
  withAddress(
    withChain(
      command(
        program,
        "index",
        "index the drop's events, and serve them (needs ponder)",
        () => import("../commands/index.ts"),
      ),
    ),
    42_069,
  ).option("--serve-only", "only serve the API, beside another process that indexes (needs DATABASE_URL)");
}
