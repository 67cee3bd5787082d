import type { ContractCall } from "../chain/call.ts";
import type { Drop } from "../drop/types.ts";
import type { Problem } from "../errors.ts";
import type { Target } from "../project/target.ts";
import type { StoreOnChain } from "../project/workspace.ts";

/** One transaction of the owner's. */
export type Change = {
  description: string;
  details: string[];
  call: ContractCall;
  /** Whether it makes a list live that the published site may lack. */
  publishesList?: boolean;
  /** Whether it can be simulated only after the change before it. */
  followsAnother?: boolean;
  /** Its gas, where that is known or guessed otherwise than by simulating this very call. */
  gas?: bigint;
};

/** How the chain differs from the config. `conflicts` are the differences that no transaction can fix. */
export type Drift = { changes: Change[]; conflicts: Problem[] };

/** `block` is the one in which the drop was deployed. */
export type Comparison = StoreOnChain & { target: Target; drop: Drop; block: bigint; drift: Drift };
