import type { Address, Client } from "viem";
import { getEnsAddress, toCoinType } from "viem/ens";
import { ColdmintError, findInCauses, summarize } from "../errors.ts";
import { quote } from "../text.ts";
import { isLocalChain } from "./local.ts";

/** `chainId` is where the address will be used. */
type NameQuestion = { name: string; universalResolverAddress: Address; chainId?: number };
type Revert = { errorName?: string; args?: unknown[] };

const NO_RECORD = ["ResolverNotFound", "ResolverNotContract", "UnsupportedResolverProfile"];
/** ENSIP-11 has no coin type for a higher id. */
const HIGHEST_CHAIN_ID = 0x7fffffff;

/** A normalised name's address on a chain, or else its Ethereum address. Null if it has neither; a failure throws. */
export async function lookUpName(
  ensClient: Client,
  { name, universalResolverAddress, chainId }: NameQuestion,
): Promise<Address | null> {
  async function ask(coinType?: bigint): Promise<Address | null> {
    try {
      // Unless it is strict, viem takes a gateway that fails for a name without an address.
      return await getEnsAddress(ensClient, { name, universalResolverAddress, coinType, strict: true });
    } catch (cause) {
      const { errorName = "", args: [first] = [] } = revertIn(cause);
      if (NO_RECORD.includes(errorName) || (errorName === "ResolverError" && first === "0x")) return null;
      // A gateway may know only Ethereum addresses. If it is broken, the next question fails too.
      if (coinType && errorName === "HttpError" && (first === 400 || first === 404)) return null;
      const why = errorName === "HttpError" ? `its gateway answered HTTP ${first}` : summarize(cause);
      throw new ColdmintError(`Looking up ${quote(name)} failed (${why}). Try again, or use its address.`, {
        cause,
      });
    }
  }
  const isElsewhere = hasOwnAddresses(chainId) && chainId !== ensClient.chain?.id;
  return (isElsewhere ? await ask(toCoinType(chainId)) : null) ?? ask();
}

/** Whether a name can have another address on this chain than on Ethereum. */
export function hasOwnAddresses(chainId?: number): chainId is number {
  return !!chainId && chainId > 1 && chainId <= HIGHEST_CHAIN_ID && !isLocalChain(chainId);
}

function revertIn(error: unknown): Revert {
  return (
    findInCauses(error, ({ data }) => ((data as Revert)?.errorName ? (data as Revert) : undefined)) ?? {}
  );
}
