// Finds the code that created a contract. An address follows from how it was created, so the result is proved, though
// the block and the logs that lead to it come from the drop and its site.

import { type Address, type Client, getContractAddress, type Hex, type Transaction } from "viem";
import { getTransaction } from "viem/actions";
import { isSameAddress } from "../../chain/addresses.ts";
import { scanLogs } from "../../chain/scanLogs.ts";

export type CreatingTransaction = Pick<Transaction, "from" | "to" | "nonce" | "input">;

/** The hex digits of 32 bytes. */
const WORD = 64;

/** The transaction of a drop's first log in a block, or undefined if the RPC does not give it. */
export async function findCreatingTransaction(
  client: Client,
  address: Address,
  block: bigint,
): Promise<CreatingTransaction | undefined> {
  try {
    for await (const { logs } of scanLogs(client, { address, fromBlock: block, toBlock: block })) {
      const [log] = logs;
      if (!log) continue;
      // A node prunes its index of transaction hashes long before it prunes the blocks.
      return await getTransaction(client, { hash: log.transactionHash }).catch(() =>
        getTransaction(client, { blockNumber: block, index: log.transactionIndex }),
      );
    }
  } catch {
    // Whatever the RPC's reason, it is no fault of the drop's. The caller says that the creation is not established.
  }
  return undefined;
}

/**
 * The creation code, with its arguments, that this transaction proves to have made the contract. Inside a smart
 * wallet's call, only one of `bytecodes` that went to one of `deployers` can be found.
 */
export function creationCodeIn(
  { from, to, nonce, input }: CreatingTransaction,
  address: Address,
  { deployers, bytecodes }: { deployers: Address[]; bytecodes: Hex[] },
): Hex | undefined {
  if (!to)
    return isSameAddress(getContractAddress({ from, nonce: BigInt(nonce) }), address) ? input : undefined;

  const digits = input.slice(2);
  for (const call of [digits, ...bytecodes.flatMap((bytecode) => [...wrappedCalls(digits, bytecode)])]) {
    if (call.length <= WORD) continue;
    const [salt, bytecode] = [`0x${call.slice(0, WORD)}`, `0x${call.slice(WORD)}`] as const;
    const isMadeBy = (deployer: Address): boolean =>
      isSameAddress(getContractAddress({ opcode: "CREATE2", from: deployer, salt, bytecode }), address);
    if ([to, ...deployers].some(isMadeBy)) return bytecode;
  }
  return undefined;
}

/** A deployer is called with a salt and then the code. A wallet that wraps such a call puts its length before it. */
function* wrappedCalls(digits: string, bytecode: Hex): Generator<string> {
  const wanted = bytecode.slice(2);
  for (let at = digits.indexOf(wanted, 2 * WORD); at >= 0; at = digits.indexOf(wanted, at + 1)) {
    const start = at - WORD;
    const length = Number.parseInt(digits.slice(start - WORD, start), 16);
    if (start % 2 === 0) yield digits.slice(start, start + 2 * length);
  }
}
