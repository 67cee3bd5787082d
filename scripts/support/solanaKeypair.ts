import { existsSync, readFileSync } from "node:fs";
import { ed25519 } from "@noble/curves/ed25519";
import { base58 } from "@scure/base";
import { type Hex, toHex } from "viem";
import { ColdmintError } from "../../sdk/errors.ts";
import { decodeText } from "../../sdk/storage/decodeText.ts";

/** A file as `solana-keygen` writes it: 32 bytes of secret and 32 of address, as JSON. No error quotes it, or its path. */
export function readSolanaKeypair(file: string): { address: string; sign(message: Uint8Array): Hex } {
  if (!existsSync(file))
    throw new ColdmintError("--solana-keypair must be the path of a file, and there is none there.");
  const numbers = /^\s*\[([\d\s,]+)\]\s*$/.exec(decodeText(readFileSync(file)))?.[1]?.split(",") ?? [];
  const bytes = Uint8Array.from(numbers.map(Number));
  const [secret, address] = [bytes.subarray(0, 32), base58.encode(bytes.subarray(32))];
  if (bytes.length !== 64 || base58.encode(ed25519.getPublicKey(secret)) !== address)
    throw new ColdmintError(
      "The file of --solana-keypair is no keypair. It must hold the 64 numbers that solana-keygen writes.",
    );
  return { address, sign: (message) => toHex(ed25519.sign(message, secret)) };
}
