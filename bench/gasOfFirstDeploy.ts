import type { TestChain } from "../e2e/support/chain.ts";
import { createProject } from "../e2e/support/project.ts";
import type { DropConfig } from "../sdk/config/schema.ts";

/** What the first creator on a chain pays: the gas of the shared code and of the drop together, on a fresh chain. */
export async function gasOfFirstDeploy(
  start: () => Promise<TestChain>,
  config: Partial<DropConfig>,
): Promise<number> {
  const chain = await start();
  const project = createProject(chain, config);
  try {
    const before = await chain.client.getBlockNumber({ cacheTime: 0 });
    await project.deploy();
    let gas = 0n;
    for (let blockNumber = BigInt(project.record().drop.block); blockNumber > before; blockNumber--)
      gas += (await chain.client.getBlock({ blockNumber })).gasUsed;
    return Number(gas);
  } finally {
    project.remove();
    await chain.stop();
  }
}
