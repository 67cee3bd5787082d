import { appendFileSync, existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { STARTER_COVER, starterArt } from "../../sdk/art/starterArt.ts";
import { CONFIG_FILES } from "../../sdk/config/loadConfig.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { replaceFile } from "../../sdk/files/atomic.ts";
import { ANVIL_ACCOUNTS } from "../../sdk/local/accounts.ts";
import { type OutputOptions, printResult } from "../support/terminal.ts";

const OWN_URIS = `maxSupply: 1000,
    // Let Coldmint make the metadata from your pictures, or name a folder that you have uploaded.
    // art: { folder: "art", traits: "traits.csv" },
    // baseURI: "ipfs://<your metadata folder>/",`;

const withArt = (tokens: number): string => `maxSupply: ${tokens},
    art: { folder: "art", traits: "traits.csv" },
    // Keeps the art secret until \`coldmint reveal\`:
    // reveal: {},`;

const configWith = (metadata: string, site = ""): string => `import { defineDrop } from "coldmint";

export default defineDrop({
  token: {
    standard: "erc721",
    name: "My Drop",
    symbol: "DROP",
    ${metadata}
  },
  stages: [
    // Add start and end, such as "2027-01-05T17:00:00Z". Without them, a stage is open at once and for good.
    { name: "Allowlist", kind: "allowlist", list: "allowlist.csv", quota: 2, price: "0.01" },
    { name: "Public", kind: "public", quota: 3, price: "0.02" },
  ],
  site: {
    description: "Say what this drop is.",${site}
  },
});
`;

const LIST = [
  "address,quota",
  ...[2, 3, 1].map((quota, at) => `${ANVIL_ACCOUNTS[at + 1]},${quota}`),
  "",
].join("\n");

/** Keys, and what can be made again. `deployments/` and saved ENS answers belong in version control. */
const IGNORED = [
  "node_modules/",
  ".env",
  ".env.*",
  ".coldmint/",
  ".coldmint-*.lock",
  "deployments/.dev-*/",
  "*.progress.json",
  "/site/",
];

export function run(folder = ".", options: OutputOptions & { art?: boolean } = {}): void {
  if (statSync(folder, { throwIfNoEntry: false })?.isFile())
    throw new ColdmintError(`${folder} is a file. Name a folder.`);
  const taken = CONFIG_FILES.map((name) => join(folder, name)).find((file) => existsSync(file));
  if (taken)
    throw new ColdmintError(
      `${taken} already exists, and was left as it is. Name another folder: coldmint init <dir>.`,
    );

  const [config, list] = [join(folder, "coldmint.config.ts"), join(folder, "allowlist.csv")];
  const art = options.art ? starterArt() : undefined;
  const inTheWay =
    art && ["art", "traits.csv"].map((name) => join(folder, name)).find((path) => existsSync(path));
  if (inTheWay)
    throw new ColdmintError(
      `${inTheWay} already exists, and was left as it is. Run init without --art, and name it in token.art.`,
    );
  for (const [path, content] of Object.entries(art?.files ?? {})) replaceFile(join(folder, path), content);
  const hasList = existsSync(list);
  if (!hasList) replaceFile(list, LIST);
  const gitignore = join(folder, ".gitignore");
  const ignored = ignore(gitignore);
  replaceFile(
    config,
    art ? configWith(withArt(art.tokens), `\n    image: "${STARTER_COVER}",`) : configWith(OWN_URIS),
  );
  printResult(options, { config, list, gitignore }, [
    hasList
      ? `Wrote ${config}, which uses your ${list}.`
      : `Wrote ${config} and ${list}. The list holds demo wallets: replace them before a real launch.`,
    art &&
      `Wrote ${art.tokens} starter pictures to ${join(folder, "art")}, and their traits to ${join(folder, "traits.csv")}.`,
    ignored.length ? `${gitignore} now leaves out ${ignored.join(", ")}.` : undefined,
    `Try it on a local chain: npx coldmint dev${folder === "." ? "" : ` --config ${/^[\w./-]+$/.test(config) ? config : JSON.stringify(config)}`}`,
  ]);
}

/** Adds the lines that the file lacks, and gives them. */
function ignore(file: string): string[] {
  const old = existsSync(file) ? readFileSync(file, "utf8") : "";
  const bare = (line: string): string => line.trim().replace(/^!?\/?|\/$/g, "");
  const known = old.split("\n").map(bare);
  const added = IGNORED.filter((line) => !known.includes(bare(line)));
  const text = added.map((line) => `${line}\n`).join("");
  if (!old) replaceFile(file, text);
  else if (text) appendFileSync(file, old.endsWith("\n") ? text : `\n${text}`);
  return added;
}
