import { OWN_RULE } from "../../../sdk/stages/rule/claim.ts";
import type { Card } from "./types.ts";

export const ruleCard: Card = {
  terms: () => ["On the terms of its own rule contract"],
  Extra: () => <p className="row-reason">{OWN_RULE.message}</p>,
};
