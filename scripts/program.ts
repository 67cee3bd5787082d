// Registers every command's definition. Each command's code is loaded only when it runs, which keeps the start quick.

import { createRequire } from "node:module";
import { Command } from "commander";
import { printableLines } from "../sdk/text.ts";
import { addArtCommands } from "./definitions/artCommands.ts";
import { addCollectorCommands } from "./definitions/collectorCommands.ts";
import { addLaunchCommands } from "./definitions/launchCommands.ts";
import { addListCommands } from "./definitions/listCommands.ts";
import { addOwnerCommands } from "./definitions/ownerCommands.ts";
import { addPassCommands } from "./definitions/passCommands.ts";
import { addServiceCommands } from "./definitions/serviceCommands.ts";
import { addSetupCommands } from "./definitions/setupCommands.ts";
import { addSignupCommands } from "./definitions/signupCommands.ts";
import { invocation } from "./support/invocation.ts";
import { withoutSecrets } from "./support/reportFailure.ts";

export function createProgram(): Command {
  const { version, description } = createRequire(import.meta.url)("coldmint/package.json");
  const program = new Command("coldmint").description(description).version(version).exitOverride();
  program.showHelpAfterError("Add --help to see the usage.").configureOutput({
    writeOut: (text) => invocation.stdout.write(text),
    writeErr: (text) => invocation.stderr.write(text),
    // An unknown flag is quoted with its value, which could be a key.
    outputError: (text, write) =>
      write(
        withoutSecrets(printableComplaint(text)).replace(
          /(0x)?[0-9a-f]{64}|\b\w+:\/\/[^\s'.][^\s']*/gi,
          "<hidden>",
        ),
      ),
  });
  // The list of commands is for finding one. Its own help has its flags.
  program.configureHelp({ subcommandTerm: (command) => command.name() });
  program.addHelpText("after", "\nA first drop takes init, dev, deploy and site. Add --help to any command.");
  addSetupCommands(program);
  addListCommands(program);
  addArtCommands(program);
  addLaunchCommands(program);
  addOwnerCommands(program);
  addCollectorCommands(program);
  addPassCommands(program);
  addServiceCommands(program);
  addSignupCommands(program);
  program.commandsGroup("Help:").helpCommand("help [command]", "show a command's flags");
  return program;
}

/** The parser quotes an argument as it was typed. Its own line breaks are at the end, and before a suggestion. */
function printableComplaint(text: string): string {
  return `${printableLines(text.trimEnd().split(/\n(?=\(Did you mean [\w ,-]+\?\)$)/))}\n`;
}
