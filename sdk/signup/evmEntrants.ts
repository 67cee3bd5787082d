// Who may enter for a vault on an EVM chain.
import {
  type Address,
  type Client,
  createClient,
  custom,
  erc20Abi,
  type Hex,
  hashTypedData,
  parseAbi,
  recoverAddress,
  zeroHash,
} from "viem";
import { getBlockNumber, verifyHash } from "viem/actions";
import { sum } from "../amounts.ts";
import { type ContractCall, contractCall } from "../chain/call.ts";
import type { ChainClient } from "../chain/connect.ts";
import { revertDataOf } from "../chain/failures.ts";
import { readAll } from "../chain/readAll.ts";
import { getOutgoingDelegations } from "../delegation/getDelegations.ts";
import type { Delegation } from "../delegation/types.ts";
import type { RefusedError } from "../drop/refusals.ts";
import type { Chains } from "./Chains.ts";
import { evmEntry } from "./messages.ts";
import { holdsTooLittle, notDelegated, notSigned } from "./refusals.ts";
import { chainsOf, evmHoldsOf } from "./terms.ts";
import type { Entry, EvmHold, Signed, Terms } from "./types.ts";

const editionsAbi = parseAbi([
  "function balanceOfBatch(address[] holders, uint256[] ids) view returns (uint256[])",
]);
/** The refusals in the order of their checks. If several chains refuse, the entrant is told the latest of these. */
const CHECK_ORDER = ["HoldsTooLittle", "InvalidSignature", "NotDelegated"];

/** Whether the signer's own key made the signature, which can be checked without an RPC. */
export async function isSignedByKey(
  terms: Terms,
  id: Hex,
  { vault, signer, signature }: Signed,
): Promise<boolean> {
  const hash = hashTypedData(evmEntry(terms, vault, id));
  return (await recoverAddress({ hash, signature }).catch(() => undefined)) === signer;
}

/** Throws a refusal only if every chain has answered. Otherwise it throws the error of a chain that has not. */
export async function validateOnEvm(chains: Chains, terms: Terms, id: Hex, signed: Signed): Promise<Entry> {
  const byKey = await isSignedByKey(terms, id, signed);
  if (byKey && signed.vault === signed.signer && !terms.holds.length) return signed;
  const refusals: RefusedError[] = [];
  const failures: unknown[] = [];
  for (const chainId of chainsOf(terms)) {
    try {
      const client = await chains.evm(chainId);
      const entry = { ...signed, chainId, block: Number(await getBlockNumber(client)) };
      const refusal = await findRefusal(client, terms, id, entry, byKey);
      if (!refusal) return entry;
      refusals.push(refusal);
    } catch (error) {
      failures.push(error);
    }
  }
  refusals.sort((a, b) => CHECK_ORDER.indexOf(b.reason) - CHECK_ORDER.indexOf(a.reason));
  throw failures[0] ?? refusals[0] ?? holdsTooLittle(terms, signed);
}

/** Why an entry was not valid on this chain at its block. The wallet, the delegation and the tokens must be on one chain. */
export async function findRefusal(
  client: ChainClient,
  terms: Terms,
  id: Hex,
  entry: Entry,
  byKey: boolean,
): Promise<RefusedError | undefined> {
  const [vault, block] = [entry.vault as Address, BigInt(entry.block ?? 0)];
  const holds = evmHoldsOf(terms, client.chain.id);
  const amounts = await readAll(
    client,
    holds.map((hold) => balanceRead(hold, vault)),
    block,
  );
  const held = holds.filter((hold, at) => isEnough(hold, amounts[at]));
  if (terms.holds.length && !held.length) return holdsTooLittle(terms, entry);
  if (!byKey && !(await isSignedByContract(client, terms, id, entry, block))) return notSigned(entry);
  if (vault === entry.signer) return undefined;

  const registry = terms.registries[client.chain.id];
  const granted = registry
    ? await getOutgoingDelegations(client, { registry, vault, blockNumber: block })
    : [];
  const isDelegate = granted.some((one) => one.delegate === entry.signer && covers(terms, held, one));
  return isDelegate ? undefined : notDelegated(entry, client.chain.name);
}

/** Any delegation within a collection will do, since all that it can do here is put the vault on a list. */
export function covers({ rights }: Terms, holds: readonly EvmHold[], delegation: Delegation): boolean {
  if (delegation.rights !== zeroHash && delegation.rights !== rights) return false;
  return delegation.type === "wallet" || holds.some(({ collection }) => collection === delegation.contract);
}

/** Returns the vaults that held enough at a block. */
export async function holdersAmong(
  client: Client,
  holds: readonly EvmHold[],
  vaults: readonly Address[],
  block: bigint,
): Promise<Address[]> {
  let others = vaults;
  for (const hold of holds) {
    const amounts = await readAll(
      client,
      others.map((vault) => balanceRead(hold, vault)),
      block,
    );
    others = others.filter((_, at) => !isEnough(hold, amounts[at]));
  }
  const lacking = new Set(others);
  return vaults.filter((vault) => !lacking.has(vault));
}

function balanceRead({ collection, tokenIds }: EvmHold, vault: Address): ContractCall {
  return tokenIds
    ? contractCall(collection as Address, editionsAbi, "balanceOfBatch", [
        tokenIds.map(() => vault),
        tokenIds.map(BigInt),
      ])
    : contractCall(collection as Address, erc20Abi, "balanceOf", [vault]);
}

function isEnough({ min }: EvmHold, amount: unknown): boolean {
  return sum([amount].flat() as bigint[]) >= BigInt(min);
}

/** Verifies by ERC-1271, or by ERC-6492 for a wallet that is not deployed yet. */
async function isSignedByContract(
  client: ChainClient,
  terms: Terms,
  id: Hex,
  signed: Signed,
  blockNumber: bigint,
): Promise<boolean> {
  // viem reports an RPC's failure as a bad signature, so the failure is caught on the way.
  let failure: unknown;
  const request = (call: never): Promise<unknown> =>
    client.request(call).catch((error: unknown) => {
      if (!revertDataOf(error)) failure = error;
      throw error;
    });
  const watched = createClient({ transport: custom({ request }, { retryCount: 0 }) });
  const hash = hashTypedData(evmEntry(terms, signed.vault, id));
  const parameters = { address: signed.signer as Address, hash, signature: signed.signature, blockNumber };
  const isValid = await verifyHash(watched, parameters).catch(() => false);
  if (!isValid && failure) throw failure;
  return isValid;
}
