import { type Command, Option } from "commander";
import { command, withChain, withEns, withKey, withMetadataCheck } from "./shared.ts";

export function addLaunchCommands(program: Command): void {
  program.commandsGroup("Launch:");
  withEns(
    withKey(
      withMetadataCheck(
        command(program, "deploy", "make the chain match the config", () => import("../commands/deploy.ts")),
      ),
    ),
  )
    .option("--skip-site-check", "switch to a new list without checking that site.url has it")
    .option(
      "--accept-new-reading",
      "switch to a list that changed because its files are now read differently",
    )
    .option("--allow-second-drop", "create a drop although site.url already serves a live one");
  withEns(
    withChain(
      command(
        program,
        "adopt <address>",
        "rebuild deployments/, and a lost config, for a drop that is live",
        () => import("../commands/adopt.ts"),
      ),
    ),
  )
    .option("--site <url>", "the published site, which has the lists (default: site.url)")
    .option(
      "--skip-missing-lists",
      "go ahead without a live list that cannot be found, as to pause the drop",
    );
  withEns(
    withChain(
      command(
        program,
        "site",
        "write the static site for the deployed drop",
        () => import("../commands/site.ts"),
      ),
    ),
  )
    .requiredOption("--out <dir>", "where to write the site")
    .option("--template <dir>", "a built site to use in place of Coldmint's");
  withChain(
    command(
      program,
      "verify",
      "publish the source on a block explorer",
      () => import("../commands/verify.ts"),
    ),
  )
    .addOption(
      new Option(
        "--verifier <name>",
        "Etherscan needs ETHERSCAN_API_KEY; Blockscout takes BLOCKSCOUT_API_KEY",
      )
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
        () => import("../commands/status.ts"),
      ),
    ),
  );
  withEns(
    withChain(
      command(
        program,
        "doctor",
        "check a launch from end to end, with no key",
        () => import("../commands/doctor.ts"),
      ),
    ),
  )
    .option("--site <url>", "where the site is published (default: site.url)")
    .addOption(
      new Option("--verifier <name>", "ask only this verifier").choices([
        "etherscan",
        "blockscout",
        "sourcify",
      ]),
    )
    .option("--verifier-url <url>", "its API, if not the usual one");
  withChain(
    command(
      program,
      "audit",
      "check every claim against the published lists",
      () => import("../commands/audit.ts"),
    ),
  )
    .option("--skip-art", "do not fetch a shuffled drop's pictures")
    .option("--site <url>", "audit this site's drop, without a config")
    .option("--csv <file>", "write every claim and its verdict");
  command(
    program,
    "provenance <dir>",
    "hash a folder of artwork, for token.reveal.provenanceHash",
    () => import("../commands/provenance.ts"),
  );
}
