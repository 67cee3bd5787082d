import { replaceJson } from "../sdk/files/atomic.ts";
import { formatCount } from "../sdk/text.ts";
import { measureGas } from "./measureGas.ts";

export const SNAPSHOT_FILE = "bench/gas.json";

/** What a claim may cost at most, and the cheapest peer on the same workload. */
export const BARS: Record<string, { most?: number; peer?: [name: string, gas: number] }> = {
  "allowlist, 1 token": { most: 99_000, peer: ["SeaDrop", 120_719] },
  "allowlist, 5 tokens": { most: 107_000, peer: ["SeaDrop", 128_451] },
  "allowlist by a delegate, 1 token": { most: 107_000, peer: ["Manifold", 147_809] },
  'the same, with rights limited to "mint"': { most: 107_000 },
  "gated, 1 id": { most: 104_000, peer: ["SeaDrop", 136_352] },
  "gated, 5 ids": { most: 130_000, peer: ["SeaDrop", 248_101] },
  "public, 1 token": { most: 91_000, peer: ["SeaDrop", 106_533] },
  "first transfer of the last of 5": { most: 92_000, peer: ["Manifold", 73_881] },
  "allowlist with a one-link pass, 1 token": { most: 140_000 },
  "ERC-20 claim, funded": { peer: ["Uniswap", 75_833] },
};

export async function benchGas({ update }: { update: boolean }): Promise<void> {
  const measured = await measureGas();
  const rows = Object.entries(measured).map(([name, gas]) => {
    const { most, peer } = BARS[name] ?? {};
    const beside = peer
      ? { "best peer": `${formatCount(peer[1])} (${peer[0]})`, ratio: (gas / peer[1]).toFixed(2) }
      : {};
    return [name, { gas: formatCount(gas), ...(most ? { "at most": formatCount(most) } : {}), ...beside }];
  });
  console.table(Object.fromEntries(rows));
  if (update) replaceJson(SNAPSHOT_FILE, measured);
}
