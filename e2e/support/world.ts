import { type Address, encodeFunctionData, erc721Abi, type Hex, keccak256, parseAbi, toHex } from "viem";
import { connect } from "../../sdk/chain/connect.ts";
import { placeWorld } from "../../sdk/node/local/world/mudWorld.ts";
import { resourceId, worldAbi } from "../../sdk/world/tables.ts";
import { madeUpAddress, type TestChain, walletNamed } from "./chain.ts";

export const GAME = walletNamed("game");

const tokenAbi = [...erc721Abi, ...parseAbi(["function mint(address to, uint256 idOrAmount)"])];
const adminAbi = parseAbi(["function transferOwnership(bytes32 namespaceId, address owner)"]);
const INITS = {
  timebound: "address, uint256",
  systembound: "address, bytes32, uint256",
  callbound: "address, bytes32, bytes, uint256",
};

/** An id as games make them. */
export function heroId(seed: string): bigint {
  return BigInt(keccak256(toHex(seed))) | (1n << 255n) | (1n << 254n) | (1n << 253n);
}

/** A real World that `GAME` owns, with heroes. */
export async function startGame(chain: TestChain) {
  await chain.fund(GAME.address);
  const client = { ...(await connect(chain.url)), pollingInterval: 20 };
  const world = await placeWorld(client, {
    address: madeUpAddress("world"),
    owner: GAME.address,
    folder: process.cwd(),
  });
  const contract = chain.at(world.address, [...worldAbi, ...adminAbi]);
  async function addToken(standard: "mud-erc721" | "mud-erc20", namespace: string) {
    const token = chain.at(await world.addToken({ standard, namespace, name: namespace }), tokenAbi);
    return {
      ...token,
      config: { standard, world: world.address, namespace },
      mint: (to: Address, idOrAmount: bigint) => token.write(GAME.address, "mint", [to, idOrAmount]),
      handTo: (owner: Address) =>
        contract.write(GAME.address, "transferOwnership", [resourceId("ns", namespace), owner]),
    };
  }
  function delegate(
    from: Address,
    to: Address,
    control: "unlimited" | keyof typeof INITS,
    ...rest: unknown[]
  ) {
    const abi = control !== "unlimited" && parseAbi([`function initDelegation(${INITS[control]})`]);
    const init: Hex = abi ? encodeFunctionData({ abi, args: [to, ...rest] }) : "0x";
    return contract.write(from, "registerDelegation", [to, resourceId("sy", "", control), init]);
  }
  return { address: world.address, addToken, delegate, heroes: await addToken("mud-erc721", "heroes") };
}
