import { type Address, zeroAddress } from "viem";
import { HOT, madeUpAddress, startChain } from "../e2e/support/chain.ts";
import { startService, until } from "../e2e/support/command.ts";
import { createProject, TOKEN } from "../e2e/support/project.ts";
import type { Stats } from "../sdk/published/indexerApi.ts";
import { formatCount } from "../sdk/text.ts";

const CLAIMS_PER_BLOCK = 50;
const LOAD = { clients: 16, seconds: 3, mostRequests: 50_000 };
/** Ponder follows a local chain's last 30 blocks one by one, which is not the backfill. */
const BLOCKS_TO_FINALITY = 31;

/** The time from starting `coldmint index` until it has every claim, and then how fast its API answers. */
export async function benchIndexer(): Promise<void> {
  const rows: Record<string, object> = {};
  const seconds: number[] = [];
  for (const count of [2000, 20_000]) {
    const result = await backfill(count);
    seconds.push(result["backfill, s"]);
    rows[`${formatCount(count)} claims`] = result;
  }
  console.table(rows);
  console.log(
    `Ten times the claims took ${((seconds[1] ?? 0) / (seconds[0] ?? 1)).toFixed(1)} times as long, on ${process.env.DATABASE_URL ? "PostgreSQL" : "PGlite"}.`,
  );
}

async function backfill(count: number): Promise<Record<string, number> & { "backfill, s": number }> {
  const chain = await startChain();
  const project = createProject(chain, {
    token: { ...TOKEN, maxSupply: count },
    stages: [{ name: "Free", kind: "public", quota: count }],
  });
  try {
    await project.deploy();
    for (let made = 0; made < count; made += CLAIMS_PER_BLOCK) {
      const claims = Array.from({ length: CLAIMS_PER_BLOCK }, (_, at) => claimFor(madeUpAddress(made + at)));
      await project.contract().write(HOT.address, "claimMany", [claims]);
    }
    await chain.client.mine({ blocks: BLOCKS_TO_FINALITY });

    const started = performance.now();
    const indexer = await startService(
      ["index"],
      project.options(null, { DATABASE_URL: process.env.DATABASE_URL }),
    );
    try {
      await until(async () => (await fetch(`${indexer.url}/ready`)).ok, "the backfill", 600_000);
      const seconds = Number(((performance.now() - started) / 1000).toFixed(1));
      const { claims } = (await (await fetch(`${indexer.url}/stats`)).json()) as Stats;
      if (claims !== count) throw new Error(`The indexer has ${claims} of ${count} claims.`);
      return {
        "backfill, s": seconds,
        "/claims?limit=20, a second": await requestsPerSecond(`${indexer.url}/claims?order=desc&limit=20`),
        "/stats, a second": await requestsPerSecond(`${indexer.url}/stats`),
      };
    } finally {
      await indexer.stop();
    }
  } finally {
    project.remove();
    await chain.stop();
  }
}

function claimFor(recipient: Address): object {
  return {
    stage: 0n,
    vault: zeroAddress,
    recipient,
    quantity: 1n,
    quota: 0n,
    price: 0n,
    proof: [],
    tokenIds: [],
  };
}

async function requestsPerSecond(url: string): Promise<number> {
  const started = performance.now();
  let answered = 0;
  async function client(): Promise<void> {
    while (performance.now() - started < LOAD.seconds * 1000 && answered < LOAD.mostRequests) {
      const response = await fetch(url);
      await response.arrayBuffer();
      if (!response.ok) throw new Error(`${url} answered ${response.status}.`);
      answered++;
    }
  }
  await Promise.all(Array.from({ length: LOAD.clients }, client));
  return Math.round((answered * 1000) / (performance.now() - started));
}
