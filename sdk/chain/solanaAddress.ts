import { base58 } from "@scure/base";
import { ColdmintError } from "../errors.ts";
import { quote } from "../text.ts";

export function isSolanaAddress(text: string): boolean {
  return /^[1-9A-HJ-NP-Za-km-z]{32,44}$/.test(text) && base58.decode(text).length === 32;
}

export function parseSolanaAddress(typed: string): string {
  if (isSolanaAddress(typed.trim())) return typed.trim();
  throw new ColdmintError(`${quote(typed)} is not a Solana address. Copy it again.`, {
    code: "NotSolanaAddress",
    values: { text: typed },
  });
}
