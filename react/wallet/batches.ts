import { type Address, withTimeout } from "viem";
import type { Config } from "wagmi";
import { getCallsStatus, getCapabilities, sendCalls } from "wagmi/actions";
import { findInCauses } from "../../sdk/errors.ts";
import type { Wallet } from "./wallet.ts";

/** Some wallets never answer a method that they do not know. */
const TIMEOUT = { timeout: 3000 };
/**
 * The error codes for an unknown method (two of them), and EIP-5792's codes for an unsupported capability, chain,
 * batch size and atomicity. Each means that nothing was sent.
 */
const UNSUPPORTED: unknown[] = [4200, -32601, 5700, 5710, 5740, 5760];
/** EIP-5792 lists the capabilities that apply to every chain under chain id 0. */
const EVERY_CHAIN = 0;

/** The wallet functions that use EIP-5792. */
export function batchesOf(
  config: Config,
  account: Address,
  chainId: number,
): Pick<Wallet, "abilities" | "sendBatch" | "batchStatus"> {
  return {
    async abilities() {
      const all = await withTimeout(() => getCapabilities(config, { account }), TIMEOUT).catch(
        () => undefined,
      );
      const { atomic, atomicBatch, paymasterService } = { ...all?.[EVERY_CHAIN], ...all?.[chainId] };
      return {
        // "ready" would ask the visitor to upgrade their account first. A Safe still uses the EIP's older name.
        canBatch: atomic?.status === "supported" || atomicBatch?.supported === true,
        takesPaymaster: paymasterService?.supported === true,
      };
    },
    async sendBatch(calls, url) {
      try {
        const { id } = await sendCalls(config, {
          account,
          chainId,
          calls: calls.map(({ to, data, value }) => ({ to, data, value })),
          forceAtomic: calls.length > 1,
          capabilities: url ? { paymasterService: { url } } : undefined,
        });
        return id;
      } catch (error) {
        if (findInCauses(error, ({ code }) => UNSUPPORTED.includes(code) || undefined)) return undefined;
        throw error;
      }
    },
    async batchStatus(id) {
      const answer = await withTimeout(() => getCallsStatus(config, { id }), TIMEOUT).catch(() => undefined);
      return (
        answer && { hasFailed: answer.status === "failure", hash: answer.receipts?.at(-1)?.transactionHash }
      );
    },
  };
}
