// Reads the accounts of the SPL Token program, and of Token-2022, which appends extensions to them.

import { base58 } from "@scure/base";
import { ColdmintError } from "../../errors.ts";
import { option } from "../../wording.ts";
import type { SolanaAccount, SolanaRpc } from "./SolanaRpc.ts";

export type TokenAccount = { address: string; mint: string; holder: string; amount: bigint };

const TOKEN_PROGRAM = "TokenkegQfeZyiNwAJbNbGKPFXCWuBvf9Ss623VQ5DA";
const TOKEN_2022 = "TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb";
const SIZES = { mint: 82, account: 165, multisig: 355 };
/** With extensions, the byte after an account's usual end says what it is. */
const TYPES = { mint: 1, account: 2 };

export function keyAt(data: Uint8Array, offset: number): string {
  return base58.encode(data.subarray(offset, offset + 32));
}

/** Returns undefined if there is no mint at the address. */
export async function getMint(
  rpc: SolanaRpc,
  address: string,
): Promise<{ program: string; decimals: number } | undefined> {
  const [account] = await rpc.accounts([address]);
  return account && isA("mint", account) && account.data[45]
    ? { program: account.owner, decimals: account.data[44] as number }
    : undefined;
}

/** Keeps the accounts that are initialised token accounts of this mint. */
export function tokenAccountsIn(accounts: readonly SolanaAccount[], mint: string): TokenAccount[] {
  return accounts
    .filter((account) => isA("account", account) && account.data[108] && keyAt(account.data, 0) === mint)
    .map(({ address, data }) => ({
      address,
      mint,
      holder: keyAt(data, 32),
      amount: new DataView(data.buffer, data.byteOffset).getBigUint64(64, true),
    }));
}

/** Every account of a mint, in one slot. The RPC keeps no historical state, so only a single request is consistent. */
export async function getAllTokenAccounts(
  rpc: SolanaRpc,
  mint: string,
): Promise<{ slot: number; accounts: TokenAccount[] }> {
  const program = (await getMint(rpc, mint))?.program;
  if (!program)
    throw new ColdmintError(
      `The Solana RPC does not know the mint ${mint}. Check ${option("solanaRpcUrl")}.`,
      { code: "SolanaMintUnknown", values: { mint }, option: "solanaRpcUrl" },
    );
  const ofSize = program === TOKEN_PROGRAM ? [{ dataSize: SIZES.account }] : [];
  const { slot, accounts } = await rpc.programAccounts(program, [
    ...ofSize,
    { memcmp: { offset: 0, bytes: mint } },
  ]);
  return { slot, accounts: tokenAccountsIn(accounts, mint) };
}

function isA(type: keyof typeof TYPES, { owner, data }: SolanaAccount): boolean {
  if (data.length === SIZES[type]) return owner === TOKEN_PROGRAM || owner === TOKEN_2022;
  return owner === TOKEN_2022 && data.length !== SIZES.multisig && data[SIZES.account] === TYPES[type];
}
