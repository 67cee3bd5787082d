import { type Command, Option } from "commander";
import { address, decimal, idOrRange, numberUpTo, several, wholeNumber } from "./parsers.ts";
import { command, withChain, withConfig, withListReading } from "./shared.ts";

export function addListCommands(program: Command): void {
  program.commandsGroup("Lists:");
  const allowlist = program.command("allowlist").description("build, query, check and compare lists");
  withListReading(
    command(
      allowlist,
      "build <file...>",
      "build a Merkle root and proof files from lists (- reads standard input)",
      () => import("../commands/allowlistBuild.ts"),
    ),
  )
    .requiredOption("--out <dir>", "where to write the built list")
    .option("--quota <amount>", "the quota of rows that have none", decimal, "1")
    .option("--price <amount>", "the price of rows that have none", decimal, "0")
    .option("--share <total>", "divide this total in proportion to the list's amounts", decimal)
    .option("--share-min <amount>", "with --share: the minimum for one address", decimal)
    .option("--share-max <amount>", "with --share: the maximum for one address", decimal)
    .option("--decimals <n>", "the decimals of the token that the quotas are in", numberUpTo(77), 0)
    .option("--price-decimals <n>", "the decimals of the currency", numberUpTo(77), 18)
    .option(
      "--currency <address>",
      "the ERC-20 that prices are in, to check a currency column against",
      address,
    )
    .option("--skip-invalid", "leave bad rows out, and write them to <dir>.rejected.csv")
    .option("--price-column <column>", 'the column of prices: its name, its number from 1, or "none"')
    .option(
      "--chain-id <id>",
      "prefer the address that an ENS name has on this chain",
      numberUpTo(Number.MAX_SAFE_INTEGER),
    )
    .addOption(
      new Option("--format <format>", "the Merkle tree format that your contract expects")
        .choices(["coldmint", "openzeppelin", "merkletreejs"])
        .default("coldmint"),
    )
    .addOption(
      new Option("--leaf <types>", "with openzeppelin or merkletreejs: what a leaf holds").choices([
        "address",
        "address,uint256",
      ]),
    )
    .option("--sort-leaves", "with merkletreejs: sort the leaves by hash");
  withConfig(
    command(
      allowlist,
      "proof",
      "print one address's entry and proof",
      () => import("../commands/allowlistProof.ts"),
    ),
  )
    .argument("<dir>", "the folder of a built list")
    .argument("<address>", "the address to look up", address)
    .option("--etherscan", "print what to enter in Etherscan's Read and Write tabs")
    .option("--stage <stage>", "with --etherscan: the stage's number, or its name in the deployment record")
    .option("--quantity <amount>", "with --etherscan: how many to claim (default: the whole quota)", decimal)
    .option("--caller <address>", "with --etherscan: the delegate that will send the claim", address);
  command(
    allowlist,
    "check <dir>",
    "recompute a built list, and name any file that changed",
    () => import("../commands/allowlistCheck.ts"),
  );
  command(
    allowlist,
    "diff <before> <after>",
    "show which addresses were added, removed or changed between two lists",
    () => import("../commands/allowlistDiff.ts"),
  );

  withChain(
    command(
      program,
      "snapshot",
      "write a token's holders as a list",
      () => import("../commands/snapshot.ts"),
    ),
  )
    .argument("<token>", "the address of an ERC-721, ERC-1155 or ERC-20", address)
    .requiredOption("--out <csv>", "where to write the list")
    .option("--block <n>", "take the balances at the end of this block (default: the latest)", wholeNumber)
    .option("--from-block <n>", "the block where the token's logs start (default: detected)", wholeNumber)
    .option(
      "--token-id <ids>",
      "count only these ids of an ERC-721 or ERC-1155, such as 1-100,205; may be repeated",
      several(idOrRange),
    )
    .option("--min-balance <amount>", "leave out holders with a smaller balance", decimal)
    .option("--exclude <address|file>", "leave out these holders; may be repeated", several(String))
    .option(
      "--wallets-only",
      "leave out burn addresses and contracts; keep Safes, ERC-4337 and EIP-7702 accounts",
    )
    .option("--ignore-supply", "continue even if the balances do not add up to totalSupply")
    .addOption(
      new Option("--count <what>", "ERC-404: whether to count its coins or its NFTs").choices([
        "coins",
        "nfts",
      ]),
    )
    .addOption(
      new Option(
        "--balances <source>",
        '"logs" adds up transfers and checks them against balanceOf, "chain" uses balanceOf, and "unchecked" uses only the transfers',
      )
        .choices(["logs", "chain", "unchecked"])
        .default("logs"),
    );
}
