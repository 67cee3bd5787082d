import type { Address, Hex } from "viem";
import type { Stage } from "../drop/types.ts";

/** How much of a vault a delegation covers. */
export type DelegationScope =
  | { type: "wallet" }
  | { type: "contract"; contract: Address }
  | { type: "erc721"; contract: Address; tokenId: bigint }
  | { type: "erc20"; contract: Address; amount: bigint }
  | { type: "erc1155"; contract: Address; tokenId: bigint; amount: bigint };

/** What a vault grants. `rights` is 32 bytes, and all zeros means all rights. */
export type Grant = DelegationScope & { delegate: Address; rights: Hex };

/** A live delegation, in version 1 or 2 of the registry. */
export type Delegation = Grant & { vault: Address; version: 1 | 2 };

/** Where delegations are looked up. A `Drop` is one of these. */
export type Registries = { registry: Address; registryV1?: Address };

/** A delegation from a source other than delegate.xyz. `extras` are the fields that it adds to its vault. */
export type OutsideDelegation<Extras> = { vault: Address; serves(stage: Stage): boolean; extras: Extras };
