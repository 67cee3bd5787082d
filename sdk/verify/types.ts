import type { Address, Hex } from "viem";

/** The user's choice of verifier, and their API keys. */
export type VerifierChoice = {
  verifier?: "etherscan" | "blockscout" | "sourcify";
  verifierUrl?: string;
  keys?: { etherscan?: string; blockscout?: string };
};

/** A deployed contract, with everything that a verifier needs to reproduce its bytecode. */
export type Submission = {
  chainId: number;
  address: Address;
  /** Unknown for shared code, which anyone may have deployed. */
  transaction?: Hex;
  constructorArguments: Hex;
  compilerVersion: string;
  contractName: string;
  standardInput: object;
};

export type Outcome = "verified" | "already verified";

/** A verifier's answer: an outcome, a job to poll, or a reason to retry later. A refusal is thrown as an error. */
export type Answer = { outcome: Outcome } | { job: string } | { wait: string };

export type Verifier = {
  name: string;
  submit(submission: Submission): Promise<Answer>;
  check(job: string, submission: Submission): Promise<Answer>;
};
