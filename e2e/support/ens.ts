import { type Address, namehash } from "viem";
import { mainnet } from "viem/chains";
import { OWNER, type TestChain } from "./chain.ts";
import { type Compiled, compileSolidity } from "./solidity.ts";

const SOURCE = `
contract UniversalResolver {
  error ResolverNotFound(bytes name);
  mapping(bytes32 => address) private addresses;

  function set(bytes32 node, address target) external { addresses[node] = target; }

  function resolveWithGateways(bytes calldata name, bytes calldata data, string[] calldata)
    external view returns (bytes memory, address)
  {
    address target = addresses[bytes32(data[4:36])];
    if (target == address(0)) revert ResolverNotFound(name);
    return (abi.encode(target), address(this));
  }
}`;

let resolver: Compiled | undefined;

/** Puts a stand-in for ENS on a test's chain, and points these normalised names. Call it again to move one. */
export async function setEnsNames(chain: TestChain, names: Record<string, Address>): Promise<void> {
  resolver ??= compileSolidity(SOURCE)("UniversalResolver");
  const { address } = mainnet.contracts.ensUniversalResolver;
  await chain.client.setCode({ address, bytecode: resolver.runtime });
  for (const [name, target] of Object.entries(names))
    await chain.at(address, resolver.abi).write(OWNER.address, "set", [namehash(name), target]);
}
