import type { Address, TransactionReceipt } from "viem";
import type { ChainClient } from "../chain/connect.ts";
import type { Project } from "../config/project.ts";
import type { Drop } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import type { Change } from "./changes.ts";

/** What an owner's action plans from. */
export type ActionContext = {
  project: Project;
  client: ChainClient;
  reporter: Reporter;
  dryRun?: boolean;
  drop: Drop;
  /** The block in which the drop was created. */
  creationBlock: bigint;
  owner: Address;
  pendingOwner: Address;
  /** The signer's address, if there is one. */
  account?: Address;
  /** The receipts of what an interrupted run of the same action got confirmed. */
  recovered: TransactionReceipt[];
};

export type ActionPlan = {
  changes: Change[];
  /** What to tell the user if there are no changes. */
  ifNothing?: string;
  /** Who must send the changes. By default, the owner. */
  sender?: Address;
  /** A last change that can be planned only once the others are confirmed. Their details must announce it. */
  followUp?(): Promise<Change>;
  /** Called for each receipt, a recovered one too. It returns warnings. */
  inspectReceipt?(receipt: TransactionReceipt): Problem[];
  /** Throws if the transactions succeeded without having their effect. */
  checkOutcome?(): Promise<void>;
};

/** Something that an owner does to a live drop, and that is not part of its config. */
export type OwnerAction = {
  name: string;
  /** The options that make one run of the action differ from another. A rerun with the same ones resumes it. */
  details?: unknown;
  /** Whether it may run while other work holds the project's lock. */
  isUrgent?: boolean;
  plan(context: ActionContext): ActionPlan | Promise<ActionPlan>;
};
