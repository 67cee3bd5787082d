import type { Address, Hex } from "viem";
import { placeCode } from "../../sdk/chain/devNode.ts";
import { proxyAsGeth } from "./amsterdam/proxyAsGeth.ts";
import { startHardhat } from "./amsterdam/startHardhat.ts";
import { type TestChain, testChainOn } from "./chain.ts";

export type AmsterdamOptions = {
  id?: number;
  /** Whether the usual CREATE2 deployer is there, as it is on Sepolia. */
  hasDeployer?: boolean;
  /** The most gas for a call or an estimate. The default is geth's. */
  gasCap?: bigint;
};

const DEPLOYER: Address = "0x4e59b44847b379578588920cA78FbF26c0B4956C";
const DEPLOYER_RUNTIME: Hex =
  "0x7fffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffffe03601600081602082378035828234f58015156039578182fd5b8082525050506014600cf3";

/** As `startChain`, under the Amsterdam fork and behind an RPC that caps gas. */
export async function startAmsterdam({
  id = 31337,
  hasDeployer = true,
  gasCap = 50_000_000n,
}: AmsterdamOptions = {}): Promise<TestChain> {
  const hardhat = await startHardhat(id);
  const proxy = await proxyAsGeth(hardhat.url, gasCap);
  async function stop(): Promise<void> {
    await proxy.stop();
    await hardhat.stop();
  }
  const chain = await testChainOn({ url: proxy.url, stop }, id);
  await placeCode(chain.client, DEPLOYER, hasDeployer ? DEPLOYER_RUNTIME : "0x");
  return chain;
}
