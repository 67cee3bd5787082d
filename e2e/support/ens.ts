import { type Address, namehash } from "viem";
import { mainnet } from "viem/chains";
import { artifact } from "./artifact.ts";
import { OWNER, type TestChain } from "./chain.ts";

/** Puts a stand-in for ENS on a test's chain, and points these normalised names. Call it again to move one. */
export async function setEnsNames(chain: TestChain, names: Record<string, Address>): Promise<void> {
  const { address } = mainnet.contracts.ensUniversalResolver;
  await chain.client.setCode({ address, bytecode: artifact("UniversalResolver").runtime });
  for (const [name, target] of Object.entries(names)) await write(chain, "set", [namehash(name), target]);
}

/** Gives a name that is set an address of its own on another chain (ENSIP-11). */
export async function setEnsAddressOn(
  chain: TestChain,
  chainId: number,
  name: string,
  target: Address,
): Promise<void> {
  await write(chain, "setFor", [namehash(name), 0x80000000n + BigInt(chainId), target]);
}

/** Makes a name's off-chain gateway answer with this HTTP status. */
export async function failEnsGateway(chain: TestChain, name: string, status: number): Promise<void> {
  await write(chain, "fail", [namehash(name), status]);
}

function write(chain: TestChain, name: string, values: unknown[]): Promise<unknown> {
  const { address } = mainnet.contracts.ensUniversalResolver;
  return chain.at(address, artifact("UniversalResolver").abi).write(OWNER.address, name, values);
}
