// What a kind of stage gives to each layer. Types only, so that the site can import this.

import type { Address, Client, Hex } from "viem";
import type { Entries } from "../allowlist/EntryTable.ts";
import type { ShardedList } from "../allowlist/formats/sharded.ts";
import type { Allowlist } from "../allowlist/openAllowlist.ts";
import type { ContractCall } from "../chain/call.ts";
import type { ChainClient } from "../chain/connect.ts";
import type { ClaimRecord } from "../drop/readClaims.ts";
import type { Claim, ClaimChoice, Drop, Eligibility, Stage, StageSettings, Standard } from "../drop/types.ts";
import type { Units } from "../drop/words.ts";
import type { FieldProblem } from "../fields/rules.ts";

/** What code outside a kind's folder may ask about it, in place of its name. */
export type StageTraits = {
  /** Its value of the contract's `StageKind`. */
  contractKind: number;
  /** Whether its `root` is that of a published list. */
  hasList: boolean;
  /** Whether it spends a vault's entitlement, so that delegations and passes count. If not, each wallet has its own. */
  hasVaults: boolean;
  /** Whether a claim uses up tokens of the collection in its `scope`, each for `quota`. */
  usesGateTokens: boolean;
  /** Whether these tools know its terms. If not, they can neither claim in it nor audit those terms. */
  hasKnownTerms: boolean;
  /** Whether a claim destroys tokens of the vault's, in lots that each yield `quota`. Nothing may choose those unasked. */
  destroys?: true;
  /** What is otherwise in a stage that was given a list, for a kind where that is a choice. */
  withList?: Partial<StageTraits>;
};

/** How a kind whose terms are in a rule contract writes and reads them. */
export type StageRule = {
  contract: "BurnRule" | "AuctionRule";
  encodeTerms(stage: StageSettings): Hex;
  decodeTerms(terms: Hex): Partial<StageSettings>;
  /** What the rule's `stateOf` gives besides the terms. */
  decodeState(state: Hex): Partial<Stage>;
};

/** An approval that a claim needs of its vault. */
export type Approval = { label: string; call: ContractCall };

/** What validation needs besides the kind's schema. `Given` is a stage that has passed the schema. */
export type ConfigRules<Given> = {
  /** The collection whose tokens it uses. */
  gate?(stage: Given): Address;
  /** Finds the fields that are valid alone, but not in this drop. Each problem's field is relative to the stage. */
  conflicts?(stage: Given, drop: { standard: Standard; firstGate?: Address }): Iterable<FieldProblem>;
  /** The kind's own fields as a creator would write them for a live stage. The reverse of its plan's `toSettings`. */
  fromChain(stage: Stage, write: FieldWriters): Record<string, unknown>;
};

/** Turn a value on chain into a config's field. Zero gives undefined, which leaves the field out. */
export type FieldWriters = Pick<Units, "standard"> & {
  tokens(amount: bigint): number | string | undefined;
  price(amount: bigint): string | undefined;
  time(seconds: number): string | undefined;
};

/** Where a stage is about to go. `drop` is missing before the first deploy, and `signer` in a dry run without a key. */
export type Destination = { client: ChainClient; drop?: Address; signer?: Address };

export type StagePlan = {
  /** Who may claim what, as part of a line. */
  describe(units: Units, stage: StageSettings, list?: ShardedList): string;
  /** How the kind's own settings read, by their field in the config. */
  readings?(units: Units, stage: StageSettings): Record<string, string>;
  /** The config's field that differs although it can no longer change. */
  fixedField?(live: Stage, wanted: StageSettings): string | undefined;
  /** Why it cannot go there. Each message starts with the field's name. */
  findObstacles?(stage: StageSettings, destination: Destination): Promise<string[]>;
  /** What the chain shows that is allowed, and probably not meant. It never throws: a warning must not stop a deploy. */
  findWarnings?(stage: StageSettings, client: ChainClient): Promise<string[]>;
};

/** Turn one of the stage's fields into base units. */
export type AmountReaders = Record<"tokens" | "price", (amount: string, field: string) => bigint> &
  Pick<Units, "standard">;

/** The plan of a kind that a config can name. */
export type ConfiguredPlan<Given> = StagePlan & {
  /** Its settings beyond those that every stage has. */
  toSettings(stage: Given, read: AmountReaders, list?: Entries): Partial<StageSettings>;
};

export type EligibilityContext = {
  client: Client;
  drop: Drop;
  stage: Stage;
  caller: Address;
  vaults: Address[];
  list?: Allowlist;
  tokenIds?: readonly bigint[];
};

/** A claim as the contract takes it. */
export type ContractClaim = Omit<Claim, "stage"> & { stage: bigint };

export type StageClaims = {
  getEligibility(context: EligibilityContext): Promise<Eligibility[]>;
  /** Whether a vault has any part in the stage, claimed or not. Left out if that cannot be told. */
  isEntitled?(
    client: Client,
    stage: Stage,
    vault: Address,
    listAt: (root: Hex) => Promise<Allowlist>,
  ): Promise<boolean>;
  /** What a claim takes, where that is more than a quantity. */
  choose?(drop: Drop, stage: Stage, eligibility: Eligibility, choice: ClaimChoice): Partial<Claim>;
  /** What the vault must approve before the claim, and has not. Without a `client`, all of it. */
  approvals?(stage: Stage, claim: Claim, client?: Client): Promise<Approval[]>;
  claimCall(drop: Drop, claim: ContractClaim, value: bigint): ContractCall;
  checkCall(drop: Drop, caller: Address, claim: ContractClaim): ContractCall;
};

/** A rule that a claim broke, or false for one that it kept. */
export type Fault = string | false;

/** `time` is that of its block. */
export type TimedClaim = ClaimRecord & { time: number };

/** Follows the claims of one kind through a drop's history, and keeps what it must remember of them. */
export type StageAuditor = {
  /** `lists` lacks a list that could not be read. */
  book(claim: TimedClaim, stage: StageSettings, lists: ReadonlyMap<Hex, Entries>): Fault[];
  /** Checks who owned what at the claim's block. Undefined if the RPC cannot tell. */
  checkOwners?(client: Client, claim: ClaimRecord, stage: StageSettings): Promise<string[] | undefined>;
};
