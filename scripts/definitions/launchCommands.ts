import { type Command, Option } from "commander";
import { command, withChain, withEns, withKey, withMetadataCheck } from "./shared.ts";

export function addLaunchCommands(program: Command): void {
  program.commandsGroup("Launch:");
  withEns(
    withKey(
      withMetadataCheck(
        command(
          program,
          "deploy",
          "deploy the drop, or update it to match the config",
          () => import("../commands/deploy.ts"),
        ),
      ),
    ),
  )
    .option("--skip-site-check", "switch to a new list without checking that the site at site.url serves it")
    .option(
      "--accept-new-reading",
      "accept a list that changed only because this version of Coldmint reads its files differently",
    )
    .option("--allow-second-drop", "create a drop even though site.url already serves a live one");
  withEns(
    withChain(
      command(
        program,
        "adopt <address>",
        "recover deployments/, and the config if it is lost, from a live drop",
        () => import("../commands/adopt.ts"),
      ),
    ),
  )
    .option("--site <url>", "the published site to fetch the lists from (default: site.url)")
    .option(
      "--skip-missing-lists",
      "continue even if a live list cannot be found, for example to pause the drop",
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
    .option("--template <dir>", "use this built site instead of Coldmint's own");
  withChain(
    command(
      program,
      "verify",
      "verify the contracts' source code on a block explorer",
      () => import("../commands/verify.ts"),
    ),
  )
    .addOption(
      new Option(
        "--verifier <name>",
        "where to verify; Etherscan needs ETHERSCAN_API_KEY, and Blockscout accepts BLOCKSCOUT_API_KEY",
      )
        .choices(["etherscan", "blockscout", "sourcify"])
        .default("etherscan"),
    )
    .option("--verifier-url <url>", "the verifier's API URL, if it is not the default one");
  withEns(
    withChain(
      command(
        program,
        "status",
        "show stages, supply, proceeds, and what differs from the config",
        () => import("../commands/status.ts"),
      ),
    ),
  );
  withEns(
    withChain(
      command(
        program,
        "doctor",
        "check a launch from end to end; it needs no key",
        () => import("../commands/doctor.ts"),
      ),
    ),
  )
    .option("--site <url>", "where the site is published (default: site.url)")
    .addOption(
      new Option("--verifier <name>", "check only this verifier").choices([
        "etherscan",
        "blockscout",
        "sourcify",
      ]),
    )
    .option("--verifier-url <url>", "the verifier's API URL, if it is not the default one");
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
    .option("--csv <file>", "write every claim and its result to this CSV file");
  command(
    program,
    "provenance <dir>",
    "hash a folder of artwork, for token.reveal.provenanceHash",
    () => import("../commands/provenance.ts"),
  );
}
