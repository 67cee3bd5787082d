import type { Address, Hex } from "viem";
import type { ContractCall } from "../chain/call.ts";
import type { ExpectedLog } from "../transaction/types.ts";

/** "custom" is someone's own contract that inherits `Drop`. */
export type Standard =
  "erc721" | "erc721-mirror" | "erc1155" | "erc20" | "mud-erc721" | "mud-erc20" | "custom";

/** "rule" is a stage whose terms are set by a rule contract that Coldmint does not know. */
export type StageKind = "allowlist" | "gated" | "public" | "burn" | "auction" | "rule";

/** A token or coin. The chain's own coin has no address. */
export type Asset = { address?: Address; name: string; symbol: string; decimals: number };

/** How a list's quotas become claimable. Times are in seconds. */
export type Vesting = {
  start: number;
  end: number;
  /** Before this, only `atStart` is claimable. 0 for no cliff. */
  cliff: number;
  /** In basis points. */
  atStart: number;
  /** The number of equal steps, or 0 to vest every second. */
  steps: number;
};

/** The optional terms of an allowlist stage. A field is missing when it has its default value. */
export type StageTerms = {
  claimBy?: "anyone";
  locked?: true;
  /** A vault claims its whole quota at once. */
  partial?: false;
  vesting?: Vesting;
  /** Locked stages: what is still set aside for the list. */
  setAside?: bigint;
};

/** What a burn stage takes: `amount` tokens of the collection for each `quota` of the stage. */
export type Burn = { collection: Address /** ERC-1155: the edition. */; tokenId?: bigint; amount: bigint };

/** A price that falls from `start` to `floorAt`. The auction has sold out when it has sold `supply`. */
export type Auction = {
  startPrice: bigint;
  endPrice: bigint;
  start: number;
  floorAt: number;
  supply: bigint;
  /** Whether every buyer ends up paying the last price. */
  rebate: boolean;
};

/** A stage's settings. Amounts are in base units, and times in seconds. */
export type StageSettings = StageTerms & {
  name: string;
  kind: StageKind;
  closed: boolean;
  deliverToAnyone: boolean;
  start: number;
  /** 0 if the stage never ends. */
  end: number;
  /** The contract that delegations must cover: the gate collection, or zero for the drop itself. */
  scope: Address;
  root: Hex;
  price: bigint;
  /**
   * The quota per wallet in a public stage or an auction without a list, per gate token in a gated stage, and per lot
   * in a burn stage.
   */
  quota: bigint;
  /** 0 if the stage has no cap of its own. */
  maxSupply: bigint;
  tokenId: bigint;
  burn?: Burn;
  auction?: Auction;
};

export type Stage = StageSettings & {
  number: number;
  /** What the stage has handed out. Only a stage with a cap keeps this count. */
  claimed: bigint;
  /**
   * For a locked stage: whether the drop holds all that is set aside. It is missing if the drop mints another
   * contract's token.
   */
  funded?: boolean;
  /** The rule contract that holds the stage's terms, if the drop does not hold them itself. */
  rule?: Address;
  /** For a burn stage: the contract that a vault approves to destroy its tokens. */
  burner?: Address;
  /** For an auction: the contract that holds the money that may be refunded. */
  purse?: Address;
  /**
   * For an auction. `soldOutAt` is the last price, and `isSettled` says whether the creator has collected the part of
   * it above the floor.
   */
  sales?: { sold: bigint; soldOutAt?: bigint; isSettled: boolean };
};

/**
 * A MUD World whose delegations the drop accepts. A system-bound or call-bound delegation names `systemId`, whose
 * address is `system`.
 */
export type DropWorld = {
  address: Address /** The contract that the drop asks about unlimited and time-bound delegations. */;
  registry: Address;
  system: Address;
  systemId: Hex;
};

/** What never changes about a drop. */
export type DropIdentity = {
  address: Address;
  standard: Standard;
  token: Asset & { address: Address };
  currency: Asset;
  registry: Address;
  registryV1?: Address;
  world?: DropWorld;
  rights: Hex;
  /** The contract that counts and revokes its passes. */
  passes: Address;
  /** Whether holders can burn. */
  burnable?: true;
  /** Whether the art is shuffled by a block's hash, once minting is over. */
  shuffled?: true;
  /** How many pieces of art are shuffled, which is the maximum supply at deployment. */
  artCount?: bigint;
  /** Whether the owner can restrict transfers, by ERC-721C. */
  hasTransferValidator?: true;
};

/** A drop's state at one moment. */
export type Drop = DropIdentity & {
  stages: Stage[];
  paused: boolean;
  /** Undefined if there is no limit. */
  maxSupply?: bigint;
  reserveLeft: bigint;
  totalDelivered: bigint;
  /** The latest block's time, in seconds. */
  time: number;
};

/**
 * Why a claim cannot be made. `reason` is the name of the contract's error, or one of the library's own, such as
 * "NoGateTokens". `values` holds the error's arguments by name.
 */
export type Refusal = { reason: string; message: string; values?: Record<string, unknown> };

export type GateToken = { tokenId: bigint; used: boolean; delegated: boolean };

/** What a caller may claim for one vault in one stage. Amounts are in base units. */
export type Eligibility = {
  stage: number;
  vault: Address;
  /** The vault's whole entitlement: 0 if it has none. */
  quota: bigint;
  claimed: bigint;
  /** The most that the caller can claim now. If that is 0, `refusal` says why. */
  claimable: bigint;
  price: bigint;
  refusal?: Refusal;
  /** The Merkle proof, in a stage with a list. */
  proof?: Hex[];
  /** Stages that vest: how much of the quota has vested, claimed or not. */
  vested?: bigint;
  /** The vault's gate tokens or, in a burn stage of an ERC-721, the tokens that it can burn. */
  gateTokens?: GateToken[];
  /** How many more such tokens the vault holds, whose ids could not be found. */
  gateTokensNotFound?: bigint;
  /**
   * Whether the claim spends one count of a delegation in the World. It then takes two transactions of its own, and
   * delivers only to the vault.
   */
  viaWorld?: true;
};

/** One vault's claim in one stage, ready to send. */
export type Claim = {
  stage: number;
  vault: Address;
  recipient: Address;
  quantity: bigint;
  quota: bigint;
  price: bigint;
  proof: Hex[];
  tokenIds: bigint[];
  viaWorld?: true;
};

/** How much of an eligibility to claim: by default, all of it, to the vault. */
export type ClaimChoice = { quantity?: bigint; tokenIds?: readonly bigint[]; recipient?: Address };

/** One transaction of a claim. An approval of the price has no `label`, and any other approval has one. */
export type ClaimStep = {
  purpose: "resetApproval" | "approve" | "claim";
  label?: string;
  /** The contract that is approved for the vault's tokens. */
  spender?: Address;
  call: ContractCall;
  /** The log that shows success, if it is not the usual one for the step's purpose. */
  expectedLog?: ExpectedLog;
  /** The claims that this transaction makes, if it is not an approval. */
  claims?: readonly Claim[];
};
