import { type Address, namehash } from "viem";
import { mainnet } from "viem/chains";
import { OWNER, type TestChain } from "./chain.ts";
import { type Compiled, compileSolidity } from "./solidity.ts";

const SOURCE = `
contract UniversalResolver {
  error ResolverNotFound(bytes name);
  error HttpError(uint16 status, string message);
  mapping(bytes32 => uint16) public statuses;
  mapping(bytes32 => mapping(uint256 => address)) private elsewhere;
  mapping(bytes32 => address) private addresses;

  function set(bytes32 node, address target) external { addresses[node] = target; }
  function setFor(bytes32 node, uint256 coinType, address target) external { elsewhere[node][coinType] = target; }
  function fail(bytes32 node, uint16 status) external { statuses[node] = status; }

  function resolveWithGateways(bytes calldata name, bytes calldata data, string[] calldata)
    external view returns (bytes memory, address)
  {
    bytes32 node = bytes32(data[4:36]);
    if (statuses[node] != 0) revert HttpError(statuses[node], "HTTP request failed.");
    address target = addresses[node];
    if (target == address(0)) revert ResolverNotFound(name);
    if (data.length > 36) {
      target = elsewhere[node][uint256(bytes32(data[36:68]))];
      return (abi.encode(target == address(0) ? bytes("") : abi.encodePacked(target)), address(this));
    }
    return (abi.encode(target), address(this));
  }
}`;

let resolver: Compiled | undefined;

/** Puts a stand-in for ENS on a test's chain, and points these normalised names. Call it again to move one. */
export async function setEnsNames(chain: TestChain, names: Record<string, Address>): Promise<void> {
  resolver ??= compileSolidity(SOURCE)("UniversalResolver");
  const { address } = mainnet.contracts.ensUniversalResolver;
  await chain.client.setCode({ address, bytecode: resolver.runtime });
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
  return chain.at(address, (resolver as Compiled).abi).write(OWNER.address, name, values);
}
