import type { Address, Hex } from "viem";

/** A deployed contract with what reproduces it. */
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

/** A verifier's answer: an outcome, a job to ask about, or a reason to ask again later. A refusal throws. */
export type Answer = { outcome: Outcome } | { job: string } | { wait: string };

export type Verifier = {
  name: string;
  submit(submission: Submission): Promise<Answer>;
  check(job: string, submission: Submission): Promise<Answer>;
};
