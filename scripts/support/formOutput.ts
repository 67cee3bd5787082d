import type { ExplorerForm } from "../../sdk/chain/explorerForm.ts";
import { aligned } from "./terminal.ts";

export function describeForm({ tab, functionName, fields }: ExplorerForm): string[] {
  return [
    "",
    `${tab} Contract, ${functionName}:`,
    ...aligned(
      fields.map(({ name, value }) => [name, value] as const),
      "  ",
    ),
  ];
}
