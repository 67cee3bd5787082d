// What a kind of stage provides to each layer. This file has only types, so that the site can import it.
import type { Address, Client, Hex } from "viem";
import type { Entries } from "../allowlist/EntryTable.ts";
import type { ShardedList } from "../allowlist/formats/sharded.ts";
import type { Allowlist } from "../allowlist/openAllowlist.ts";
import type { ContractCall } from "../chain/call.ts";
import type { ChainClient } from "../chain/connect.ts";
import type { ClaimRecord } from "../drop/readClaims.ts";
import type { Claim, ClaimChoice, Drop, Eligibility, Stage, StageSettings, Standard } from "../drop/types.ts";
import type { Units } from "../drop/words.ts";
import type { Problem } from "../errors.ts";
import type { FieldProblem } from "../fields/rules.ts";
import type { ExpectedLog } from "../transaction/types.ts";

/** What code outside a kind's folder may ask about a stage, instead of comparing the kind's name. */
export type StageTraits = {
  /** The kind's value in the contract's `StageKind` enum. */
  contractKind: number;
  /** Whether the stage's `root` is the root of a published list. */
  hasList: boolean;
  /** Whether a claim spends a vault's entitlement, so that delegations and passes apply. If not, each wallet claims for itself. */
  hasVaults: boolean;
  /** Whether a claim uses up tokens of the collection in the stage's `scope`. Each token yields `quota`. */
  usesGateTokens: boolean;
  /** Whether Coldmint knows the stage's terms. If not, it can neither claim in the stage nor audit those terms. */
  hasKnownTerms: boolean;
  /** Whether a claim destroys the vault's tokens, in lots that each yield `quota`. Never select such a claim by default. */
  destroys?: true;
  /** Whether the price changes over time. A claim then offers a maximum price, and the stage's list has no prices. */
  hasChangingPrice?: true;
  /** Whether the stage may owe its buyers a refund. Such a kind has an entry in escrows.ts. */
  hasRefunds?: true;
  /** The kind's own fields that change with every claim. A page does not look up eligibility again when they do. */
  counters?: (keyof Stage)[];
  /** For a kind whose list is optional: the traits that differ when the stage has one. */
  withList?: Partial<StageTraits>;
};

/** How a kind whose terms are in a rule contract encodes and decodes them. */
export type StageRule = {
  contract: "BurnRule" | "AuctionRule";
  encodeTerms(stage: StageSettings): Hex;
  decodeTerms(terms: Hex): Partial<StageSettings>;
  /** Decodes what the rule's `stateOf` returns besides the terms. */
  decodeState(state: Hex): Partial<Stage>;
  /** The contract that the rule creates for each stage, and the stage's field that holds its address. */
  helper?: { contract: "Burner" | "Purse"; field: "burner" | "purse" };
};

/** A transaction, with the topics of the log that shows that it succeeded. */
export type LoggedCall = { call: ContractCall; topics: ExpectedLog["topics"] };

/** For a kind that holds payments outside the drop, until it knows how much to refund. */
export type StageEscrow = {
  /** Whether anyone has paid yet. */
  hasPayments(stage: Stage): boolean;
  getRefundable(client: Client, drop: Drop, stage: Stage, payer: Address): Promise<bigint>;
  /** Whether a refund can no longer grow. */
  isRefundFinal(stage: Stage, time: number): boolean;
  /** Anyone can send a refund to its payer. Only the payer can send it `to` another address. */
  refund(drop: Drop, stage: Stage, payer: Address, to?: Address): LoggedCall;
  /** The creator's part that is still in escrow, and the call that moves it into the drop. Anyone can send that. */
  settle(drop: Drop, stage: Stage): (LoggedCall & { amount: bigint }) | undefined;
};

/** An approval that the vault must give before a claim. */
export type Approval = { label: string; spender: Address; call: ContractCall };

/** Some tokens of one collection. `tokenId` is the edition, if the collection is an ERC-1155. */
export type TokenLot = { collection: Address; tokenId?: bigint; amount: bigint };

/** What validation needs besides the kind's schema. `Given` is a stage that has passed the schema. */
export type ConfigRules<Given> = {
  /** The collection that the stage is gated on. */
  gate?(stage: Given): Address;
  /** The tokens that the smallest claim destroys. */
  destroyed?(stage: Given, standard: Standard): TokenLot;
  /** Fields that are valid alone, but not in this drop. `field` is relative to the stage, and each message starts with it. */
  conflicts?(stage: Given, drop: { standard: Standard; firstGate?: Address }): Iterable<FieldProblem>;
  /** The kind's own config fields for a deployed stage. This is the reverse of its plan's `toSettings`. */
  fromChain(stage: Stage, write: FieldWriters): Record<string, unknown>;
};

/** Functions that turn an on-chain value into a config field. They return undefined for zero, which omits the field. */
export type FieldWriters = Pick<Units, "standard"> & {
  tokens(amount: bigint): number | string | undefined;
  price(amount: bigint): string | undefined;
  time(seconds: number): string | undefined;
};

/** Where a stage will be deployed. `drop` is missing before the first deploy, and `signer` in a dry run without a key. */
export type Destination = { client: ChainClient; drop?: Address; signer?: Address };

/** The supply that can be claimed, and when each of the drop's stages starts and the most that it can take. */
export type SupplyShares = { supply: bigint; stages: { start: number; most: bigint }[] };

/** A drop's stages, as they are or will be. `token` is the address of what it hands out, once that is known. */
export type DropTerms = { stages: StageSettings[]; shuffled?: true; token?: Address };

export type StagePlan = {
  /** Says who may claim what, as part of a line. */
  describe(units: Units, stage: StageSettings, list?: ShardedList): string;
  /** Says what is particular to a deployed stage right now, as part of its line in the status. */
  describeState?(drop: Drop, stage: Stage): string;
  /** Says what a collector should do after claiming, if anything. */
  adviseAfterClaim?(stage: Stage): string | undefined;
  /** The kind's own settings as text, by their field in the config. */
  readings?(units: Units, stage: StageSettings): Record<string, string>;
  /** The config field that differs from the chain although it can no longer change. */
  fixedField?(live: Stage, wanted: StageSettings): string | undefined;
  /** The event after which those fields are fixed, if that is not the deployment. */
  fixedAfter?: string;
  /** Why the stage cannot be deployed there. `field` is relative to the stage, and each message starts with it. */
  findObstacles?(stage: StageSettings, destination: Destination): Promise<Problem[]>;
  /** How the stage harms the drop, although the contract accepts it. Each problem's `values.stage` is the stage's name. */
  findLoopholes?(stage: StageSettings, drop: DropTerms): Problem[];
  /**
   * What is allowed, but probably a mistake. `live` is the stage once it is deployed. It never throws, since a warning
   * must not stop a deploy.
   */
  findWarnings?(stage: StageSettings, client: ChainClient, live?: Stage): Promise<Problem[]>;
  /** What could go wrong if other stages use up the supply first. */
  findSupplyWarnings?(stage: StageSettings, shares: SupplyShares): Problem[];
};

/** Functions that turn one of the stage's fields into base units. */
export type AmountReaders = Record<"tokens" | "price", (amount: string, field: string) => bigint> &
  Pick<Units, "standard">;

/** The plan of a kind that a config can name. */
export type ConfiguredPlan<Given> = StagePlan & {
  /** The stage's settings beyond those that every stage has. */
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
  /** Whether a collection's token ids come from another source, so that a long scan for them is not worth it. */
  hasIdSource?(client: Client, collection: Address): Promise<boolean>;
};

/** A claim as the contract takes it. */
export type ContractClaim = Omit<Claim, "stage"> & { stage: bigint };

export type StageClaims = {
  getEligibility(context: EligibilityContext): Promise<Eligibility[]>;
  /** Whether a vault has any entitlement in the stage, claimed or not. A kind that cannot tell omits this. */
  isEntitled?(
    client: Client,
    stage: Stage,
    vault: Address,
    listAt: (root: Hex) => Promise<Allowlist>,
  ): Promise<boolean>;
  /** For a kind whose price changes: the price to show and to offer at a time. */
  currentPrice?(stage: Stage, time: number): bigint;
  /** The ERC-721 collection that a claim's `tokenIds` belong to, if claims in this stage name any. */
  tokenCollection?(stage: Stage): Address | undefined;
  /** For a kind that destroys tokens: says which ones a claim destroys. */
  describeDestroyed?(stage: Stage, claim: Pick<Claim, "quantity" | "tokenIds">): string;
  /** Turns a choice into a claim's fields, for a kind whose claims need more than a quantity. */
  choose?(drop: Drop, stage: Stage, eligibility: Eligibility, choice: ClaimChoice): Partial<Claim>;
  /** The approvals that the vault has yet to give. Without a `client`, this returns all that the claim needs. */
  approvals?(stage: Stage, claim: Claim, client?: Client): Promise<Approval[]>;
  claimCall(drop: Drop, claim: ContractClaim, value: bigint): ContractCall;
  checkCall(drop: Drop, caller: Address, claim: ContractClaim): ContractCall;
};

/** A rule that a claim broke, or false if the claim kept it. */
export type Fault = string | false;

/** A claim with the timestamp of its block. */
export type TimedClaim = ClaimRecord & { time: number };

/** Checks the claims in one kind of stage, in the order in which they were made, and keeps their running totals. */
export type StageAuditor = {
  /** A list that could not be read is missing from `lists`. */
  book(claim: TimedClaim, stage: StageSettings, lists: ReadonlyMap<Hex, Entries>): Fault[];
  /** Checks who owned what at the claim's block. Returns undefined if the RPC cannot tell. */
  checkOwners?(client: Client, claim: ClaimRecord, stage: StageSettings): Promise<string[] | undefined>;
};
