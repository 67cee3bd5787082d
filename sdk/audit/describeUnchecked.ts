import type { Problem } from "../errors.ts";
import { plural } from "../text.ts";
import type { Audit } from "./auditDrop.ts";

/** A warning for each kind of check that an audit could not make. */
export function* describeUnchecked({
  ownersUnchecked,
  delegationsUnchecked,
  passesUnchecked,
}: Audit): Generator<Problem> {
  if (ownersUnchecked)
    yield {
      code: "AuditOwnersUnchecked",
      values: { claims: ownersUnchecked },
      option: "rpcUrl",
      message: `The RPC keeps no historical state, so the ownership of the gate tokens was not checked for ${plural(ownersUnchecked, "claim")}. Use an archive node to check it.`,
    };
  if (delegationsUnchecked)
    yield {
      code: "AuditDelegationsUnchecked",
      values: { claims: delegationsUnchecked },
      option: "rpcUrl",
      message: `The delegations behind ${plural(delegationsUnchecked, "claim")} were not checked. Either the RPC keeps no historical state, as an archive node does, or they changed in the claim's own block.`,
    };
  if (passesUnchecked)
    yield {
      code: "AuditPassesUnchecked",
      values: { claims: passesUnchecked },
      message: `The passes of ${plural(passesUnchecked, "claim")} cannot be read from the transaction, so their bounds were not checked.`,
    };
}
