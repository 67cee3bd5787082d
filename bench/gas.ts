import { startAmsterdam } from "../e2e/support/startAmsterdam.ts";
import type { Form } from "../sdk/creation/creations.ts";
import { disk } from "../sdk/node/disk/disk.ts";
import { writeJson } from "../sdk/storage/files.ts";
import { formatCount } from "../sdk/text.ts";
import { measureGas } from "./measureGas.ts";

export const SNAPSHOT_FILE = "bench/gas.json";

type Row = Partial<Record<Form, number>> & { peer?: [name: string, gas: number] };

/** What each form may cost at most, and the cheapest peer on the same workload. */
export const CEILINGS: Record<string, Row> = {
  "deploy, the shared code being there": { clone: 497_000, peer: ["SeaDrop", 497_015] },
  "allowlist, 1 token": { standalone: 99_000, clone: 102_000, peer: ["SeaDrop", 120_719] },
  "allowlist, 5 tokens": { standalone: 107_000, clone: 110_000, peer: ["SeaDrop", 128_451] },
  "allowlist by a delegate, 1 token": { standalone: 107_000, clone: 110_000, peer: ["Manifold", 147_809] },
  'the same, with rights limited to "mint"': { standalone: 107_000, clone: 110_000 },
  "gated, 1 id": { standalone: 104_000, clone: 107_000, peer: ["SeaDrop", 136_352] },
  "gated, 5 ids": { standalone: 130_000, clone: 133_000, peer: ["SeaDrop", 248_101] },
  "public, 1 token": { standalone: 91_000, clone: 94_000, peer: ["SeaDrop", 106_533] },
  "first transfer of the last of 5": { standalone: 92_000, clone: 95_000, peer: ["Manifold", 73_881] },
  "the worst first transfer": { standalone: 125_000, clone: 125_000 },
  "allowlist with a one-link pass, 1 token": { standalone: 148_000, clone: 151_000 },
  "ERC-20 claim, funded": { peer: ["Uniswap", 75_833] },
  "the same, with partial: false": { clone: 92_000, peer: ["Uniswap", 75_833] },
};

export async function benchGas({ update }: { update: boolean }): Promise<void> {
  const [standalone, clone] = await Promise.all([measureGas("standalone"), measureGas("clone")]);
  const amsterdam = await measureGas("clone", startAmsterdam);
  const rows = Object.entries(clone).map(([name, gas]) => {
    const { peer } = CEILINGS[name] ?? {};
    const beside = peer && {
      "best peer": `${formatCount(peer[1])} (${peer[0]})`,
      ratio: (gas / peer[1]).toFixed(2),
    };
    const [alone, forked] = [standalone, amsterdam].map((column) => formatCount(column[name] ?? 0));
    return [name, { standalone: alone, clone: formatCount(gas), "clone, Amsterdam": forked, ...beside }];
  });
  console.table(Object.fromEntries(rows));
  if (update) await writeJson(disk, SNAPSHOT_FILE, { standalone, clone });
}
