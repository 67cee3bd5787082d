import { readFileSync } from "node:fs";
import type { Hex } from "viem";
import { type PrivateKeyAccount, privateKeyToAccount } from "viem/accounts";
import { ColdmintError } from "../errors.ts";
import { option } from "../wording.ts";

// No error here keeps its cause, which could quote the key.

export function accountFromKey(key: string): PrivateKeyAccount {
  try {
    return privateKeyToAccount(`0x${/^(?:0x)?([0-9a-f]{64})$/i.exec(key.trim())?.[1]}`);
  } catch {
    throw new ColdmintError(
      `${option("privateKey")} is not a private key. It must be 64 hex digits, with or without 0x.`,
      { code: "InvalidPrivateKey", option: "privateKey" },
    );
  }
}

/** Opens an encrypted keystore (version 3), as `cast wallet` and geth write them. */
export async function accountFromKeystore(
  file: string,
  askPassword: () => Promise<string>,
): Promise<PrivateKeyAccount> {
  const Keystore = await import("ox/Keystore");
  let keystore: Parameters<typeof Keystore.decrypt>[0];
  try {
    const stored = JSON.parse(readFileSync(file, "utf8"));
    keystore = { ...stored, crypto: stored.crypto ?? stored.Crypto };
    if (!keystore.crypto.kdfparams) throw new Error();
  } catch {
    // The path is not repeated: someone may have passed the key itself.
    throw new ColdmintError(
      `${option("keystore")} does not name a readable keystore. Give it the path of an encrypted JSON key file.`,
      { code: "KeystoreUnreadable", option: "keystore" },
    );
  }
  const password = await askPassword();
  try {
    return privateKeyToAccount(Keystore.decrypt(keystore, Keystore.toKey(keystore, { password })) as Hex);
  } catch {
    throw new ColdmintError(
      `The password does not open ${file}. Check it, or ${option("keystorePassword")}.`,
      { code: "WrongKeystorePassword", values: { file }, option: "keystorePassword" },
    );
  }
}
