const BASE58 = "[1-9A-HJ-NP-Za-km-z]";

/** The order matters, since a legacy Bitcoin address also matches the pattern for Solana. */
const SHAPES: [chain: string, shape: RegExp][] = [
  ["Bitcoin", /^(bc|tb)1[02-9ac-hj-np-z]{20,80}$/i],
  ["Bitcoin", new RegExp(`^[13]${BASE58}{25,33}$`)],
  ["Tron", new RegExp(`^T${BASE58}{33}$`)],
  ["Tezos", new RegExp(`^(tz[1-4]|KT1)${BASE58}{33}$`)],
  ["Cardano", /^(addr|stake)1[02-9ac-hj-np-z]{50,}$/],
  ["Cosmos", /^(cosmos|osmo|celestia|inj|sei|stars|terra)1[02-9ac-hj-np-z]{38,58}$/],
  ["Solana", new RegExp(`^${BASE58}{32,44}$`)],
];

/** Returns the chain that an address belongs to, unless it may be a mistyped Ethereum address. */
export function otherChainOf(cell: string): string | undefined {
  const isNearlyHex = cell.replace(/[0-9a-f]/gi, "").length <= 3;
  return isNearlyHex ? undefined : SHAPES.find(([, shape]) => shape.test(cell))?.[0];
}
