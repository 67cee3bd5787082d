// The command's whole grammar. Each command's code is loaded only when it runs, which keeps the start quick.
import { createRequire } from "node:module";
import { Command, Option } from "commander";
import { command, withChain, withConfig, withEns, withKey } from "./support/grammar.ts";
import { address, decimal, numberUpTo, several, webUrl, wholeNumber } from "./support/parsers.ts";
import { withoutSecrets } from "./support/reportFailure.ts";


export function createProgram(): Command {
  const { version, description } = createRequire(import.meta.url)("coldmint/package.json");
  const program = new Command("coldmint").description(description).version(version).exitOverride();
  program.showHelpAfterError("Add --help to see the usage.").configureOutput({
    // An unknown flag is quoted with its value, which could be a key.
    outputError: (text, write) =>
      write(withoutSecrets(text).replace(/(0x)?[0-9a-f]{64}|\b\w+:\/\/[^\s']+/gi, "<hidden>")),
  });
  addSetupCommands(program);
  addListCommands(program);
  addLaunchCommands(program);
  addOwnerCommands(program);
  addCollectorCommands(program);
  addPassCommands(program);
  addServiceCommands(program);
  return program;
}

function addSetupCommands(program: Command): void {
  program.commandsGroup("Start:");
  command(program, "init [dir]", "write a starter config and list", () => import("./commands/init.ts"));
  withEns(
    withConfig(
      command(
        program,
        "dev",
        "run the drop on a local chain, with a site and demo wallets",
        () => import("./commands/dev.ts"),
      ),
    ),
  )
    .option("--port <port>", "the site's port", numberUpTo(65_535), 3000)
    .option("--rpc-port <port>", "the chain's port", numberUpTo(65_535), 8545)
    .option(
      "--vault <address>",
      "impersonate this vault, and let it delegate to the demo's hot wallet",
      several(address),
    )
    .option("--template <dir>", "a built site to use in place of Coldmint's")
    .option("--no-relay", "do not start the relay")
    .option("--no-indexer", "do not start the indexer");
}

function addListCommands(program: Command): void {
  program.commandsGroup("Lists:");
  const allowlist = program.command("allowlist").description("build, query, check and compare lists");
  withEns(
    command(
      allowlist,
      "build <file...>",
      "turn lists (- for standard input) into a root and shards",
      () => import("./commands/allowlistBuild.ts"),
    ),
  )
    .requiredOption("--out <dir>", "where to write the built list")
    .option("--quota <amount>", "for rows without their own", decimal, "1")
    .option("--price <amount>", "for rows without their own", decimal, "0")
    .option("--decimals <n>", "the decimals of the token that quotas count", numberUpTo(77), 0)
    .option("--price-decimals <n>", "the decimals of the currency", numberUpTo(77), 18)
    .option(
      "--currency <address>",
      "the ERC-20 that prices are in, to check a currency column against",
      address,
    )
    .addOption(
      new Option("--duplicates <rule>", "how to merge an address's rows").choices(["sum", "max", "first"]),
    )
    .option("--skip-invalid", "leave bad rows out, and write them to <dir>.rejected.csv")
    .option("--address-column <column>", "a name, a number from 1, or all")
    .option("--quota-column <column>", "a name, a number from 1, or none")
    .option("--price-column <column>", "a name, a number from 1, or none")
    .option("--sheet <name>", "the sheet of a workbook")
    .addOption(
      new Option("--decimal-mark <mark>", "what settles an amount such as 1,250").choices([".", ","]),
    )
    .addOption(
      new Option("--format <format>", "for whose contract")
        .choices(["coldmint", "openzeppelin", "merkletreejs"])
        .default("coldmint"),
    )
    .addOption(
      new Option("--leaf <types>", "what a leaf holds, in the other formats").choices([
        "address",
        "address,uint256",
      ]),
    )
    .option("--sort-leaves", "merkletreejs: sort the leaves by hash");
  withConfig(
    command(
      allowlist,
      "proof",
      "print one address's entry and proof",
      () => import("./commands/allowlistProof.ts"),
    ),
  )
    .argument("<dir>")
    .argument("<address>", "", address)
    .option("--etherscan", "print the fields for the Read and Write tabs")
    .option("--stage <stage>", "with --etherscan: the stage's number, or its name in the deployment record")
    .option("--quantity <amount>", "with --etherscan: how many to claim (default: the whole quota)", decimal)
    .option("--caller <address>", "with --etherscan: the delegate that will send the claim", address);
  command(
    allowlist,
    "check <dir>",
    "recompute a built list, and name any file that changed",
    () => import("./commands/allowlistCheck.ts"),
  );
  command(
    allowlist,
    "diff <before> <after>",
    "show who was added, removed or changed",
    () => import("./commands/allowlistDiff.ts"),
  );

  withChain(
    command(program, "snapshot", "write a token's holders as a list", () => import("./commands/snapshot.ts")),
  )
    .argument("<token>", "an ERC-721, ERC-1155 or ERC-20", address)
    .requiredOption("--out <csv>", "where to write the list")
    .option("--block <n>", "at the end of this block (default: the latest)", wholeNumber)
    .option("--from-block <n>", "where the token's logs start (default: found out)", wholeNumber)
    .option("--token-id <id>", "ERC-1155: count only this edition", wholeNumber)
    .option("--min-balance <amount>", "leave out smaller holders", decimal)
    .option("--exclude <address|file>", "leave out these holders; may be repeated", several(String))
    .addOption(
      new Option("--balances <source>", "logs are checked against the chain; chain takes balanceOf")
        .choices(["logs", "chain", "unchecked"])
        .default("logs"),
    );
}

function addLaunchCommands(program: Command): void {
  program.commandsGroup("Launch:");
  withEns(
    withKey(
      command(program, "deploy", "make the chain match the config", () => import("./commands/deploy.ts")),
    ),
  );
  withEns(
    withChain(
      command(
        program,
        "site",
        "write the static site for the deployed drop",
        () => import("./commands/site.ts"),
      ),
    ),
  )
    .requiredOption("--out <dir>", "where to write the site")
    .option("--template <dir>", "a built site to use in place of Coldmint's");
  withChain(
    command(
      program,
      "verify",
      "publish the source (Etherscan needs ETHERSCAN_API_KEY)",
      () => import("./commands/verify.ts"),
    ),
  )
    .addOption(
      new Option("--verifier <name>", "where to publish it")
        .choices(["etherscan", "blockscout", "sourcify"])
        .default("etherscan"),
    )
    .option("--verifier-url <url>", "its API, if not the usual one");
  withEns(
    withChain(
      command(
        program,
        "status",
        "show stages, supply, proceeds, and any drift from the config",
        () => import("./commands/status.ts"),
      ),
    ),
  );
  withChain(
    command(
      program,
      "audit",
      "check every claim against the published lists",
      () => import("./commands/audit.ts"),
    ),
  )
    .option("--site <url>", "audit this site's drop, without a config")
    .option("--csv <file>", "write every claim and its verdict");
  command(
    program,
    "provenance <dir>",
    "hash a folder of artwork, for token.reveal.provenanceHash",
    () => import("./commands/provenance.ts"),
  );
}

function addOwnerCommands(program: Command): void {
  program.commandsGroup("Run the drop:");
  withKey(command(program, "pause", "refuse all claims", () => import("./commands/pause.ts")));
  withKey(command(program, "unpause", "accept claims again", () => import("./commands/unpause.ts")));
  withKey(command(program, "reserve", "mint from the owner's reserve", () => import("./commands/reserve.ts")))
    .requiredOption("--quantity <n>", "how many", wholeNumber)
    .option("--to <address>", "who gets them (default: the owner)", address)
    .option("--token-id <id>", "ERC-1155: the edition", wholeNumber);
  withKey(command(program, "reveal", "put token.baseURI on chain", () => import("./commands/reveal.ts")));
  withKey(
    command(
      program,
      "freeze",
      "give up changing the metadata, for good",
      () => import("./commands/freeze.ts"),
    ),
  );
  withKey(command(program, "withdraw", "pay out the proceeds", () => import("./commands/withdraw.ts")))
    .option("--to <address>", "as a payee: take only your own share, to this address", address)
    .option("--payee <address>", "as a payee: whose share, if that is a Safe", address);
  withKey(
    command(
      program,
      "reclaim",
      "take back an erc20 drop's unclaimed tokens, after its deadline",
      () => import("./commands/reclaim.ts"),
    ),
  ).option("--to <address>", "who gets them (default: the owner)", address);
  withKey(
    command(
      program,
      "accept-ownership",
      "take the ownership that was offered",
      () => import("./commands/acceptOwnership.ts"),
    ),
  );
}

function addCollectorCommands(program: Command): void {
  program.commandsGroup("Collect:");
  withKey(command(program, "claim", "claim from the terminal", () => import("./commands/claim.ts")))
    .requiredOption("--stage <name>", "the stage")
    .option("--for <vault>", "claim for this vault, as its delegate; may be repeated", several(address))
    .option(
      "--quantity <amount>",
      "how many for each vault (default: 1 in a public stage, else all that is left)",
      decimal,
    )
    .option("--token-ids <ids>", "gated: the gate tokens to use", several(wholeNumber))
    .option("--to <address>", "who gets the tokens (default: the vault)", address)
    .option("--pass <pass>", "claim with this pass, link or file")
    .option("--relay <url>", "sign the claim, and let this relay pay the gas", webUrl)
    .option("--site <url>", "claim from this site's drop, without a config");

  const delegate = program.command("delegate").description("grant, revoke and list delegations");
  const withRegistry = (action: Command): Command =>
    action.option("--registry <address>", "the v2 registry (default: the drop's, or delegate.xyz)", address);
  const withScope = (action: Command): Command =>
    withRegistry(withKey(action))
      .option("--wallet", "the whole wallet")
      .option("--contract <address>", "one contract", address)
      .option("--token-id <id>", "with --contract: one NFT", wholeNumber)
      .option(
        "--amount <amount>",
        "with --contract: an amount of an ERC-20 or, with --token-id, of an ERC-1155",
        decimal,
      )
      .option("--rights <text>", 'what for; "" means anything');
  withScope(
    command(
      delegate,
      "grant",
      "let a wallet claim for the key's vault (default: just what this drop needs)",
      () => import("./commands/delegateGrant.ts"),
    ),
  ).requiredOption("--to <address>", "the delegate", address);
  withScope(
    command(
      delegate,
      "revoke",
      "revoke the key's delegations that match",
      () => import("./commands/delegateRevoke.ts"),
    ),
  )
    .option("--to <address>", "only those to this delegate", address)
    .option("--all", "those to every delegate");
  withRegistry(
    withChain(
      command(
        delegate,
        "list",
        "show an address's outgoing and incoming delegations",
        () => import("./commands/delegateList.ts"),
      ),
    ),
  )
    .argument("[address]", "default: the key's", address)
    .option("--keystore <file>", "an encrypted key, in place of PRIVATE_KEY");
}

function addPassCommands(program: Command): void {
  const pass = program.command("pass").description("sign, inspect and revoke passes");
  const withSite = (action: Command): Command => action.option("--site <url>", "this site's drop, without a config");
  withSite(withKey(command(pass, "create", "sign a pass with the vault's key, or pass one on", () => import("./commands/passCreate.ts"))))
    .addOption(new Option("--to <address>", "who may use it").argParser(address).conflicts("invite"))
    .option("--invite", "whoever gets the link may use it, and keep the tokens")
    .requiredOption("--max <amount>", "the most that it claims", decimal)
    .requiredOption("--expires <time>", "in 30m, 12h or 7d, or at a time with an offset")
    .option("--starts <time>", "likewise (default: at once)")
    .option("--stage <name>", "may be repeated (default: every allowlist and gated stage)", (name, earlier: string[] = []) => [...earlier, name])
    .option("--uses <n>", "the most claims that it makes", wholeNumber)
    .option("--recipient <address|holder>", "who gets the tokens (default: the vault)")
    .option("--token-ids <ids>", "the only gate tokens that it may use", several(wholeNumber))
    .option("--may-pass-on", "let its holder issue narrower passes")
    .option("--caveat <enforcer:terms>", "a contract that may refuse a claim, and its terms in hex; may be repeated", several(String))
    .option("--parent <pass>", "pass on part of this pass, which the key holds")
    .option("--export <file>", "write the typed data for an offline wallet, instead of signing")
    .option("--issuer <address>", "with --export: who will sign", address);
  withSite(withChain(command(pass, "import <file>", "make a pass from exported typed data and its signature", () => import("./commands/passImport.ts"))))
    .requiredOption("--signature <hex>", "what the wallet gave")
    .option("--parent <pass>", "the pass that it was exported with");
  withChain(command(pass, "inspect <pass>", "show a pass's bounds, and what is left of it", () => import("./commands/passInspect.ts")));
  withSite(withKey(command(pass, "revoke [pass]", "end a pass and all below it", () => import("./commands/passRevoke.ts"))))
    .option("--all", "end every pass that the key has signed for this drop");
}

function addServiceCommands(program: Command): void {
  program.commandsGroup("Optional services:");
  const withAddress = (action: Command, port: number): Command =>
    action
      .option("--port <port>", "the port to listen on", numberUpTo(65_535), port)
      .option("--host <address>", "the address to listen on", "127.0.0.1")
      .option("--data <dir>", "where the embedded database is, without DATABASE_URL (default: .coldmint beside the config)");
  withAddress(withChain(command(program, "relay", "pay the gas of signed claims in free stages", () => import("./commands/relay.ts"))), 8787)
    .option("--keystore <file>", "an encrypted key, in place of PRIVATE_KEY")
    .option("--budget <amount>", "the most to spend on gas in a UTC day, in the chain's coin", decimal, "0.1")
    .option("--max-gas <n>", "the most gas for one claim", numberUpTo(1e8), 1_000_000)
    .option("--per-vault <n>", "claims a minute for one vault", numberUpTo(1e6), 10)
    .option("--per-client <n>", "requests a minute from one client", numberUpTo(1e6), 300)
    .option("--stuck-after <seconds>", "when to replace a transaction", numberUpTo(86_400), 60)
    .option("--trust-proxy", "take a client's address from the last X-Forwarded-For entry");
  withAddress(withChain(command(program, "index", "index the drop's events, and serve them (needs ponder)", () => import("./commands/index.ts"))), 42_069)
    .option("--serve-only", "only serve the API, beside another process that indexes (needs DATABASE_URL)");
}
