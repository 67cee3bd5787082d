import { forgetSecrets, registerSecret, registerUrl } from "../../sdk/secrets.ts";

const SECRET_VARIABLES = [
  "ETHERSCAN_API_KEY",
  "BLOCKSCOUT_API_KEY",
  "KEYSTORE_PASSWORD",
  "PINATA_JWT",
  "FILEBASE_TOKEN",
  "KUBO_TOKEN",
];
const PRIVATE_URL_VARIABLE = /^((\w+_)?RPC_URLS?|FORK_URL)$/;
const PRIVATE_URL_FLAG = /^--([\w-]*rpc[\w-]*|fork-url|verifier-url|api-url)$/;

/** Registers the keys in a command's arguments and environment. A config's are registered when it is loaded. */
export function registerSecrets(args: readonly string[], env: NodeJS.ProcessEnv): void {
  forgetSecrets();
  registerSecret(env.PRIVATE_KEY?.trim().replace(/^0x/, ""));
  for (const name of SECRET_VARIABLES) registerSecret(env[name]?.trim());
  registerUrl(env.DATABASE_URL, { isPathPublic: true });
  for (const [name, value] of Object.entries(env))
    if (value && PRIVATE_URL_VARIABLE.test(name)) registerUrls(value);

  for (const [at, word] of args.entries()) {
    const [, flag = args[at - 1] ?? "", value = word] = /^(--[\w-]+)=(.*)$/s.exec(word) ?? [];
    if (PRIVATE_URL_FLAG.test(flag)) registerUrls(value);
    else if (/^https?:\/\//i.test(value)) registerUrl(value, { isPathPublic: true });
  }
}

/** Some flags and variables take several URLs, with commas between them. */
function registerUrls(list: string): void {
  for (const url of list.split(/,\s*(?=\w+:\/\/)/)) registerUrl(url);
}
