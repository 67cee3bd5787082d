import { type Address, type Client, parseAbi, zeroAddress } from "viem";
import { getCode } from "viem/actions";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { tryReadAll } from "../chain/readAll.ts";
import type { Reporter } from "../reporter.ts";
import { codeKindsOf } from "./codeKinds.ts";
import { ifServed } from "./ifServed.ts";
import type { Holding } from "./types.ts";

/** `contracts` leaves out those that are recognized as wallets. */
export type Unclaimable = { burnAddresses: Holding[]; contracts: Holding[] };

const walletAbi = parseAbi([
  "function getThreshold() view returns (uint256)",
  "function getOwners() view returns (address[])",
  "function entryPoint() view returns (address)",
]);
const BURN_ADDRESS = /^0x(0{39}.|0*(dead)+0*|dead0{16}(42069){4}|f{40})$/i;

export function isBurnAddress(address: Address): boolean {
  return BURN_ADDRESS.test(address);
}

/** Finds the holders who probably cannot claim. Safes, ERC-4337 accounts and EIP-7702 accounts can claim. */
export async function findUnclaimable(
  client: Client,
  holdings: Holding[],
  block: bigint,
  reporter: Reporter,
): Promise<Unclaimable> {
  const others = holdings.filter(({ address }) => !isBurnAddress(address));
  const addresses = others.map(({ address }) => address);
  const atBlock = await ifServed(codeKindsOf(client, addresses, block));
  if (!atBlock)
    reporter.warn({
      message: `The RPC has no code at block ${block}, so contracts are identified at the latest block.`,
      code: "SnapshotUsesLatestCode",
      values: { block },
    });
  const kinds = atBlock ?? (await codeKindsOf(client, addresses));
  const contracts = others.filter((_, at) => kinds[at] === "contract");

  const ask = (all: Holding[], name: (typeof walletAbi)[number]["name"]): Promise<unknown[]> =>
    readUntrusted(
      client,
      all.map(({ address }) => contractCall(address, walletAbi, name, [])),
      atBlock && block,
    );
  const thresholds = await ask(contracts, "getThreshold");
  const withThreshold = contracts.filter((_, at) => thresholds[at]);
  const owners = (await ask(withThreshold, "getOwners")) as (Address[] | undefined)[];
  const safes = new Set(withThreshold.filter((_, at) => owners[at]?.length));
  const rest = contracts.filter((holding) => !safes.has(holding));
  const entryPoints = await ask(rest, "entryPoint");
  return {
    burnAddresses: holdings.filter(({ address }) => isBurnAddress(address)),
    contracts: rest.filter((_, at) => (entryPoints[at] ?? zeroAddress) === zeroAddress),
  };
}

/** A contract that runs out of gas fails the whole batch, so a failed batch is split in half until that contract is found. */
async function readUntrusted(client: Client, calls: ContractCall[], block?: bigint): Promise<unknown[]> {
  const answers = await ifServed(tryReadAll(client, calls, block));
  if (answers) return answers;
  // If the real cause is that the RPC has since pruned the block, this throws, so that no Safe is mistaken for a pool.
  await getCode(client, { address: zeroAddress, blockNumber: block });
  if (calls.length === 1) return [undefined];
  const half = calls.length >> 1;
  return [
    ...(await readUntrusted(client, calls.slice(0, half), block)),
    ...(await readUntrusted(client, calls.slice(half), block)),
  ];
}
