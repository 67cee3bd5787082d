import type { Address, Hex } from "viem";

/** "custom" is a contract of someone's own that inherits `Drop`. */
export type Standard = "erc721" | "erc721-mirror" | "erc1155" | "erc20" | "custom";

export type StageKind = "allowlist" | "gated" | "public";

/** A token or coin. The chain's own coin has no address. */
export type Asset = { address?: Address; name: string; symbol: string; decimals: number };

/** A stage's settings. Amounts are in base units, and times in seconds. */
export type StageSettings = {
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
  /** Public: per wallet. Gated: per gate token. */
  quota: bigint;
  /** 0 for no cap of its own. */
  maxSupply: bigint;
  tokenId: bigint;
};

export type Stage = StageSettings & {
  number: number;
  /** What the stage has handed out. Only a stage with a cap keeps this count. */
  claimed: bigint;
};

/** What never changes about a drop. */
export type DropIdentity = {
  address: Address;
  standard: Standard;
  token: Asset & { address: Address };
  currency: Asset;
  registry: Address;
  registryV1?: Address;
  rights: Hex;
  /** The contract that counts and revokes its passes. */
  passes: Address;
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

/** Why a claim cannot be made. `reason` is the contract's error name, "NoGateTokens" or "GateTokensNotFound". */
export type Refusal = { reason: string; message: string };
