import { gunzipSync } from "node:zlib";
import { type Hex, hexToBytes, stringToHex } from "viem";
import { startChain, type TestChain } from "./chain.ts";
import { createProject } from "./project.ts";

let saved: Promise<Hex> | undefined;

/** Gives a chain the registries and the shared code of an ERC-721 drop, which this process deploys only once. */
export async function loadSharedCode(chain: TestChain): Promise<void> {
  saved ??= deploySharedCode();
  await chain.client.loadState({ state: await saved });
}

/** Only the contracts are kept, so that a chain which loads them still has its own clock, blocks and nonces. */
async function deploySharedCode(): Promise<Hex> {
  const chain = await startChain();
  const project = createProject(chain);
  try {
    const drop = await project.deploy();
    const { accounts } = JSON.parse(gunzipSync(hexToBytes(await chain.client.dumpState())).toString());
    const contracts = Object.entries(accounts).filter(
      ([address, { code }]) => code !== "0x" && address !== drop.address.toLowerCase(),
    );
    return stringToHex(
      JSON.stringify({ accounts: Object.fromEntries(contracts), block: null, best_block_number: null }),
    );
  } finally {
    project.remove();
    await chain.stop();
  }
}
