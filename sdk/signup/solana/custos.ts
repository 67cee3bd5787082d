// Custos keeps a vault's delegations as records: one for its whole wallet, and one for each token account.
import { ed25519 } from "@noble/curves/ed25519";
import { base58 } from "@scure/base";
import { bytesToHex, concat, sha256, stringToBytes } from "viem";
import type { SolanaAccount, SolanaRpc } from "./SolanaRpc.ts";
import { keyAt } from "./tokens.ts";

const CUSTOS = "CUSto3eB2v7ZbzLTtobb1uwhQQur9gWnWtb3vESvrnwz";

/** Without a `tokenAccount`, it covers the whole wallet. */
export type Scope = { vault: string; tokenAccount?: string };
type CustosRecord = Scope & { hotWallet: string };

/** Each record is its discriminator, then the vault, the hot wallet and, in a token record, the token account. */
const LAYOUTS = {
  wallet: { size: 72, discriminator: "0xdaf95832e1ec2ef1", seed: "custos" },
  token: { size: 104, discriminator: "0x5ff166a85ed5d8fa", seed: "custos_token" },
};
const HOT_WALLET_AT = 40;

function recordAddressOf({ vault, tokenAccount }: Scope): string {
  const { seed } = tokenAccount ? LAYOUTS.token : LAYOUTS.wallet;
  const keys = (tokenAccount ? [vault, tokenAccount] : [vault]).map((key) => base58.decode(key));
  // A program-derived address is the first of these hashes that is not a point on the curve.
  for (let bump = 255; ; bump--) {
    const parts = [
      stringToBytes(seed),
      ...keys,
      Uint8Array.of(bump),
      base58.decode(CUSTOS),
      stringToBytes("ProgramDerivedAddress"),
    ];
    const candidate = sha256(concat(parts), "bytes");
    if (!isOnCurve(candidate)) return base58.encode(candidate);
  }
}

/** The hot wallet of each scope that has one. */
export async function getHotWallets(
  rpc: SolanaRpc,
  scopes: readonly Scope[],
): Promise<(string | undefined)[]> {
  const accounts = await rpc.accounts(scopes.map(recordAddressOf));
  return accounts.map((account) => account && readRecord(account)?.hotWallet);
}

export async function findSolanaVaults(rpc: SolanaRpc, hotWallet: string): Promise<string[]> {
  const { accounts } = await rpc.programAccounts(CUSTOS, [
    { memcmp: { offset: HOT_WALLET_AT, bytes: hotWallet } },
  ]);
  return accounts.flatMap((account) => readRecord(account)?.vault ?? []);
}

/** Returns undefined unless Custos owns the account, it has a record's layout, and it is at that record's derived address. */
function readRecord({ address, owner, data }: SolanaAccount): CustosRecord | undefined {
  const layout = Object.values(LAYOUTS).find(
    ({ size, discriminator }) => data.length === size && bytesToHex(data.subarray(0, 8)) === discriminator,
  );
  if (owner !== CUSTOS || !layout) return undefined;
  const tokenAccount = layout === LAYOUTS.token ? keyAt(data, 72) : undefined;
  const record = { vault: keyAt(data, 8), hotWallet: keyAt(data, HOT_WALLET_AT), tokenAccount };
  return recordAddressOf(record) === address ? record : undefined;
}

function isOnCurve(bytes: Uint8Array): boolean {
  try {
    return !!ed25519.ExtendedPoint.fromHex(bytes, true);
  } catch {
    return false;
  }
}
