import type { Address } from "viem";
import type { Problem } from "../../errors.ts";
import { quote } from "../../text.ts";

/**
 * - "released": the drop and all that it runs are a released build, created by that build's own creation code.
 * - "changed": an address holds other code than the code that was created there. Only this is a failure.
 * - "unknown": some of the code is no released build. It may be honest, as a creator's own contract is.
 * - "not established": nothing is known against the code, but the proof could not be completed.
 */
export type CodeVerdict =
  | { status: "released"; problem?: undefined }
  | { status: "changed" | "unknown" | "not established"; problem: Problem };

const RISK = "It could let the owner take tokens or funds, whatever the drop reports, so rely on no lock";

export function changedCode(address: Address, contract: string): CodeVerdict {
  return {
    status: "changed",
    problem: {
      code: "CodeChanged",
      values: { address, contract },
      option: "rpcUrl",
      message: `CHANGED CODE: the code at ${address} is not Coldmint's ${contract}, though only that belongs there. Try another RPC, and do not use the drop unless that finds the right code.`,
    },
  };
}

export function unknownCode(address: Address): CodeVerdict {
  return {
    status: "unknown",
    problem: {
      code: "CodeUnknown",
      values: { address },
      message: `UNKNOWN CODE: the drop at ${address}, or a part that it runs, matches no released build that this version of Coldmint knows. ${RISK} until you have read all of its source. If a later version deployed it, check with that version.`,
    },
  };
}

export function unknownCreation(address: Address): CodeVerdict {
  return {
    status: "unknown",
    problem: {
      code: "CodeCreatorUnknown",
      values: { address },
      message: `UNKNOWN CODE: the drop at ${address} looks like a released build, but other code than Coldmint's created it, and was free to write its storage. ${RISK} until you have read that code.`,
    },
  };
}

export function unknownRule(address: Address, stage: string): CodeVerdict {
  return {
    status: "unknown",
    problem: {
      code: "CodeOfRuleUnknown",
      values: { address, stage },
      message: `UNKNOWN CODE: the drop is a released build, but the rule of ${quote(stage)}, at ${address}, is not. A rule decides who claims in its stage, and may keep the price. Read its source.`,
    },
  };
}

export function creationNotEstablished(address: Address): CodeVerdict {
  return {
    status: "not established",
    problem: {
      code: "CodeNotEstablished",
      values: { address },
      option: "rpcUrl",
      message: `CODE NOT ESTABLISHED: nothing shows that Coldmint's own code created the drop at ${address}. The RPC lacks the creating transaction, the deploy block is wrong, or a factory made the drop. Use an RPC that keeps all logs and transactions, and rely on no lock until then.`,
    },
  };
}
