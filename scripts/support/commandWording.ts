import { toFlag, type Wording } from "../../sdk/wording.ts";

/** The library's options that the command takes in another way than by a flag of the same name. */
const SPELLINGS: Record<string, string> = {
  keystorePassword: "KEYSTORE_PASSWORD",
  "keys.blockscout": "BLOCKSCOUT_API_KEY",
  "keys.etherscan": "ETHERSCAN_API_KEY",
  filebaseToken: "FILEBASE_TOKEN",
  kuboToken: "KUBO_TOKEN",
  pinataJwt: "PINATA_JWT",
  privateKey: "PRIVATE_KEY",
};

export const COMMAND_WORDING: Partial<Wording> = {
  option: (name, value) => SPELLINGS[name] ?? toFlag(name, value),
};
