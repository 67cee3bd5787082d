import type { Address, Client } from "viem";
import { getEnsAddress, toCoinType } from "viem/ens";
import { ColdmintError, findInCauses, summarize } from "../errors.ts";
import { quote } from "../text.ts";
import { isLocalChain } from "./local.ts";

/** `chainId` is where the address will be used. */
type NameQuery = { name: string; universalResolverAddress: Address; chainId?: number };
type Revert = { errorName?: string; args?: unknown[] };

const NO_RECORD = ["ResolverNotFound", "ResolverNotContract", "UnsupportedResolverProfile"];
/** ENSIP-11 has no coin type for a higher id. */
const MAX_CHAIN_ID = 0x7fffffff;

/** A normalised name's address on a chain, or else its Ethereum address. Returns null if it has neither, and throws on a failure. */
export async function lookUpName(
  ensClient: Client,
  { name, universalResolverAddress, chainId }: NameQuery,
): Promise<Address | null> {
  async function ask(coinType?: bigint): Promise<Address | null> {
    try {
      // Without `strict`, viem reports a failing gateway as a name that has no address.
      return await getEnsAddress(ensClient, { name, universalResolverAddress, coinType, strict: true });
    } catch (cause) {
      const { errorName = "", args: [first] = [] } = revertIn(cause);
      if (NO_RECORD.includes(errorName) || (errorName === "ResolverError" && first === "0x")) return null;
      // A gateway may know only Ethereum addresses. If it is broken, the next look-up fails too.
      if (coinType && errorName === "HttpError" && (first === 400 || first === 404)) return null;
      const reason = errorName === "HttpError" ? `its gateway answered HTTP ${first}` : summarize(cause);
      throw new ColdmintError(
        `Looking up ${quote(name)} failed (${reason}). Try again, or use its address.`,
        {
          code: "EnsLookupFailed",
          values: { name, reason },
          cause,
        },
      );
    }
  }
  const isElsewhere = hasOwnAddresses(chainId) && chainId !== ensClient.chain?.id;
  return (isElsewhere ? await ask(toCoinType(chainId)) : null) ?? ask();
}

/** Whether a name can have another address on this chain than on Ethereum. */
export function hasOwnAddresses(chainId?: number): chainId is number {
  return !!chainId && chainId > 1 && chainId <= MAX_CHAIN_ID && !isLocalChain(chainId);
}

function revertIn(error: unknown): Revert {
  return (
    findInCauses(error, ({ data }) => ((data as Revert)?.errorName ? (data as Revert) : undefined)) ?? {}
  );
}
