import { describeRereadings } from "../allowlist/read/rereadings.ts";
import { quote } from "../text.ts";
import type { Plan } from "./planDeploy.ts";

/** Finds the live lists that the plan may replace only because this version reads their files differently, and says how. */
export function findRereadLists({ drop, record, target }: Plan): string[] {
  return (drop?.stages ?? []).flatMap(({ name, root }) => {
    const list = target.lists.get(name);
    if (!list?.rereadings.length || list.root === root) return [];
    const { reader = 1 } = record.lists.find((saved) => saved.stage === name && saved.root === root) ?? {};
    const changes = describeRereadings(list.rereadings, reader);
    return changes.length
      ? `The live list of ${quote(name)} was built by an earlier Coldmint, which read its files differently. Now ${changes.join(", and ")}.`
      : [];
  });
}
