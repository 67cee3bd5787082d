import { type Command, Option } from "commander";
import { numberUpTo } from "./parsers.ts";

type Module = { run(...args: never[]): void | Promise<void> };

export function command(
  parent: Command,
  usage: string,
  description: string,
  load: () => Promise<Module>,
): Command {
  return (
    parent
      .command(usage)
      .description(description)
      .option("--json", "print the result as JSON")
      // Every command accepts this, so that a script can always pass it.
      .addOption(new Option("-y, --yes", "do not ask for confirmation").hideHelp())
      .action(async (...args) => (await load()).run(...(args as never[])))
  );
}

export function withConfig(action: Command): Command {
  return action.option("--config <file>", "the drop's config (default: the one in this folder)");
}

export function withEns(action: Command): Command {
  return action.addOption(
    new Option("--ens-rpc-url <url>", "an Ethereum RPC, to resolve ENS names in lists").env("ENS_RPC_URL"),
  );
}

export function withChain(action: Command): Command {
  return withConfig(action).addOption(new Option("--rpc-url <url>", "the chain's RPC URL").env("RPC_URL"));
}

export function withKey(action: Command): Command {
  action.options.find(({ long }) => long === "--yes")?.hideHelp(false);
  return withChain(action)
    .addOption(
      new Option(
        "--browser",
        "sign with the wallet in your browser, which may be a hardware wallet",
      ).conflicts("keystore"),
    )
    .option("--keystore <file>", "use this encrypted keystore instead of PRIVATE_KEY")
    .option("--dry-run", "show what would be sent, and send nothing");
}

export function withAddress(action: Command, port: number): Command {
  return action
    .option("--port <port>", "the port to listen on", numberUpTo(65_535), port)
    .option("--host <address>", "the address to listen on", "127.0.0.1")
    .option(
      "--data <dir>",
      "the folder of the embedded database, which is used unless DATABASE_URL is set (default: .coldmint beside the config)",
    );
}

export function withClientLimit(action: Command, perMinute: number): Command {
  return action
    .option("--per-client <n>", "the most requests per minute from one client", numberUpTo(1e6), perMinute)
    .option(
      "--trust-proxy",
      "behind a proxy: take a client's IP address from the last X-Forwarded-For entry",
    );
}

export function withMetadataCheck(action: Command): Command {
  return action.option(
    "--skip-metadata-check",
    "do not fetch the tokens' metadata to check it, for example when offline",
  );
}

/** How to read a list's file. */
export function withListReading(action: Command): Command {
  return withEns(action)
    .addOption(
      new Option("--duplicates <rule>", "how to merge rows that have the same address").choices([
        "sum",
        "max",
        "first",
      ]),
    )
    .option("--address-column <column>", 'the column of addresses: its name, its number from 1, or "all"')
    .option("--quota-column <column>", 'the column of quotas: its name, its number from 1, or "none"')
    .option(
      "--quota-unit <unit>",
      'the unit of the quotas: the symbol that follows their numbers, "wei" for base units, or "tokens"',
    )
    .option(
      "--only-token <token>",
      'in a file about several tokens: the token or id whose rows to read, or "all"',
    )
    .option("--ignore-schedule", "leave out the start, cliff and end that rows have of their own")
    .option("--sheet <name>", "the sheet of a workbook, or the key of a list in JSON or source code")
    .addOption(
      new Option(
        "--decimal-mark <mark>",
        "the decimal separator, for an ambiguous amount such as 1,250",
      ).choices([".", ","]),
    );
}
