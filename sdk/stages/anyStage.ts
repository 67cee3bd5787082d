import * as field from "../fields/fields.ts";
import { rule } from "../fields/rules.ts";

/** The fields that a stage of any kind has in a config. */
export const anyStage = {
  /** The stage's identity: renaming it closes it and starts a new one. */
  name: field.name.max(64, rule("FieldTooLong", "must have at most 64 characters.", { max: 64 })),
  start: field.time.optional(),
  end: field.time.optional(),
  price: field.price.optional(),
  maxSupply: field.amount.optional(),
  /** Whether a delegate may send the tokens to an address other than the vault. */
  deliverTo: field.oneOf("vault", "anyone").optional(),
  /** ERC-1155: the edition. */
  tokenId: field.wholeNumber.optional(),
  /** For a stage with a list: the contract that a delegation must cover. It defaults to the drop. */
  delegationContract: field.address.optional(),
};
