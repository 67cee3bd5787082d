import type { Address, Hex } from "viem";
import type { ContractCall } from "../chain/call.ts";
import type { ExpectedLog } from "../transaction/types.ts";

/** "custom" is a contract of someone's own that inherits `Drop`. */
export type Standard =
  "erc721" | "erc721-mirror" | "erc1155" | "erc20" | "mud-erc721" | "mud-erc20" | "custom";

/** "rule" is a stage whose terms are those of a contract that these tools do not know. */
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
  /** 0 to grow every second. */
  steps: number;
};

/** What an allowlist stage may have besides. Each is missing where it has its usual value. */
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
  /** 0 for never. */
  end: number;
  /** The contract that delegations must cover: the gate collection, or zero for the drop itself. */
  scope: Address;
  root: Hex;
  price: bigint;
  /** Public: per wallet. Gated: per gate token. Burn: per burn. Auction: per wallet, unless it has a list. */
  quota: bigint;
  /** 0 for no cap of its own. */
  maxSupply: bigint;
  tokenId: bigint;
  burn?: Burn;
  auction?: Auction;
};

export type Stage = StageSettings & {
  number: number;
  /** What the stage has handed out. Only a stage with a cap keeps this count. */
  claimed: bigint;
  /** Locked stages: whether the drop has all that is set aside. Missing if it mints an ERC-20, which that token decides. */
  funded?: boolean;
  /** The contract with the stage's terms, if they are not the drop's own. */
  rule?: Address;
  /** Burn stages: what a vault approves. */
  burner?: Address;
  /** Auctions: where the money waits that may be refunded. */
  purse?: Address;
  /** Auctions. `isSettled` is whether the creator has collected what the last price was above the floor. */
  sales?: { sold: bigint; soldOutAt?: bigint; isSettled: boolean };
};

/** A MUD World whose delegations count. A system-bound or call-bound one names `systemId`, whose address is `system`. */
export type DropWorld = {
  address: Address /** What the drop asks about the other kinds. */;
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
  /** Whether a block's hash orders the art, once minting is over. */
  shuffled?: true;
  /** With a shuffle: how many pieces of art it orders. That is the maximum supply at deployment. */
  artCount?: bigint;
  /** Whether the owner can restrict transfers, by ERC-721C. */
  hasTransferValidator?: true;
};

/** A drop as it was at one time. */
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

/** Why a claim cannot be made. `reason` is the contract's error name, "NoGateTokens", "GateTokensNotFound" or "StageHasOwnRule". */
export type Refusal = { reason: string; message: string };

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
  /** Allowlist stages. */
  proof?: Hex[];
  /** Stages that vest: how much of the quota has vested, claimed or not. */
  vested?: bigint;
  /** Gated stages. In a burn stage of an ERC-721, the tokens that the vault can give up. */
  gateTokens?: GateToken[];
  /** Gated stages: how many more gate tokens the vault holds, whose ids were not found. */
  gateTokensNotFound?: bigint;
  /** Whether the claim spends a count of a delegation in the World. It then takes two transactions of its own, to the vault. */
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
  /** What a claim's transaction claims. */
  claims?: readonly Claim[];
};
