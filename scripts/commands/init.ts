import { appendFileSync, existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { ANVIL_ACCOUNTS } from "../../sdk/chain/anvilAccounts.ts";
import { CONFIG_FILES } from "../../sdk/config/readProject.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { disk } from "../../sdk/node/disk/disk.ts";
import { STARTER_KINDS, type StarterKind } from "../definitions/starterKinds.ts";
import { invocation } from "../support/invocation.ts";
import { configOf, STARTERS } from "../support/starters.ts";
import { choose, type OutputOptions, printResult } from "../support/terminal.ts";

/** Keys, and files that can be rebuilt. `deployments/` and saved ENS answers belong in version control. */
const IGNORED = [
  "node_modules/",
  ".env",
  ".env.*",
  ".coldmint/",
  ".coldmint-*.lock",
  "deployments/.dev-*/",
  "*.progress.json",
  ".*.draft-*",
  "/site/",
];

type Options = OutputOptions & { art?: boolean; kind?: StarterKind; yes?: boolean };

export async function run(folder = ".", options: Options = {}): Promise<void> {
  if (statSync(folder, { throwIfNoEntry: false })?.isFile())
    throw new ColdmintError(`${folder} is a file. Name a folder.`);
  const taken = CONFIG_FILES.map((name) => join(folder, name)).find((file) => existsSync(file));
  if (taken)
    throw new ColdmintError(
      `${taken} already exists, and was left as it is. Name another folder: coldmint init <dir>.`,
    );

  const [config, list] = [join(folder, "coldmint.config.ts"), join(folder, "allowlist.csv")];
  const starter = STARTERS[await kindOf(options)]();
  const { art, quotas, guide } = starter;
  const existingArt =
    art && ["art", "traits.csv"].map((name) => join(folder, name)).find((path) => existsSync(path));
  if (existingArt)
    throw new ColdmintError(
      `${existingArt} already exists, and was left as it is. Run init --kind allowlist, and name it in token.art.`,
    );
  for (const [path, content] of Object.entries(art?.files ?? {}))
    await disk.write(join(folder, path), content);
  const hasList = existsSync(list);
  if (quotas && !hasList) await disk.write(list, listOf(quotas));
  const gitignore = join(folder, ".gitignore");
  const ignored = await addToGitignore(gitignore);
  await disk.write(config, configOf(starter));
  const withList = hasList
    ? `Wrote ${config}, which uses your ${list}.`
    : `Wrote ${config} and ${list}. The list holds demo wallets: replace them before a real launch.`;
  printResult(options, { config, list: quotas && list, gitignore }, [
    quotas ? withList : `Wrote ${config}.`,
    art &&
      `Wrote ${art.tokens} starter pictures to ${join(folder, "art")}, and their traits to ${join(folder, "traits.csv")}.`,
    ignored.length ? `${gitignore} now leaves out ${ignored.join(", ")}.` : undefined,
    `Try it on a local chain: npx coldmint dev${folder === "." ? "" : ` --config ${/^[\w./-]+$/.test(config) ? config : JSON.stringify(config)}`}`,
    `Its guide is node_modules/coldmint/docs/guides/${guide}.md.`,
  ]);
}

/** Asks only in an interactive terminal, so that a script never waits for an answer. */
async function kindOf({ kind, art, json, yes }: Options): Promise<StarterKind> {
  if (art) return "art";
  if (kind || json || yes || !invocation.stdin.isTTY) return kind ?? "allowlist";
  return choose("What are you making?", STARTER_KINDS);
}

function listOf(quotas: readonly number[]): string {
  return `address,quota\n${quotas.map((quota, at) => `${ANVIL_ACCOUNTS[at + 1]},${quota}\n`).join("")}`;
}

/** Adds the lines that the file lacks, and returns them. */
async function addToGitignore(file: string): Promise<string[]> {
  const old = existsSync(file) ? readFileSync(file, "utf8") : "";
  const bare = (line: string): string => line.trim().replace(/^!?\/?|\/$/g, "");
  const known = old.split("\n").map(bare);
  const added = IGNORED.filter((line) => !known.includes(bare(line)));
  const text = added.map((line) => `${line}\n`).join("");
  if (!old) await disk.write(file, text);
  else if (text) appendFileSync(file, old.endsWith("\n") ? text : `\n${text}`);
  return added;
}
