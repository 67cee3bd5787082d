import { type Address, type Client, type Hex, parseAbi, parseGwei, serializeTransaction } from "viem";
import { getCode } from "viem/actions";
import { sum } from "../amounts.ts";
import { contractCall } from "./call.ts";
import { tryReadAll } from "./readAll.ts";

/** The fee oracles of the OP Stack and Scroll. Arbitrum and ZKsync need none, since their gas estimates include the data. */
const ORACLES: Address[] = [
  "0x420000000000000000000000000000000000000F",
  "0x5300000000000000000000000000000000000002",
];
const oracleAbi = parseAbi([
  "function getL1Fee(bytes unsignedTransaction) view returns (uint256)",
  "function getOperatorFee(uint256 gas) view returns (uint256)",
]);
const oracles = new WeakMap<Client, Address | undefined>();

/** What a rollup charges for these transactions besides their gas. It is zero on other chains. */
export async function dataFeeOf(
  client: Client,
  transactions: readonly { data?: Hex; gas: bigint }[],
): Promise<bigint> {
  const oracle = await oracleOf(client);
  if (!oracle) return 0n;
  // The fee depends only on the size of the other fields, so typical values will do.
  const envelope = { chainId: client.chain?.id ?? 1, to: oracle, nonce: 1000, maxFeePerGas: parseGwei("10") };
  const fees = await tryReadAll(
    client,
    transactions.flatMap(({ data, gas }) => [
      contractCall(oracle, oracleAbi, "getL1Fee", [serializeTransaction({ ...envelope, data, gas })]),
      contractCall(oracle, oracleAbi, "getOperatorFee", [gas]),
    ]),
  );
  return sum(fees.filter((fee) => typeof fee === "bigint"));
}

/** Looks for an oracle on chain, since a config may name a chain that viem does not know. */
async function oracleOf(client: Client): Promise<Address | undefined> {
  if (!oracles.has(client)) {
    const codes = await Promise.all(ORACLES.map((address) => getCode(client, { address })));
    oracles.set(client, ORACLES[codes.findIndex(Boolean)]);
  }
  return oracles.get(client);
}
