import { HTTPException } from "hono/http-exception";
import type { Address } from "viem";

export const MAX_PER_PAGE = 1000;

export type ClaimsQuery = {
  vault?: Address;
  caller?: Address;
  stage?: number;
  cursor?: bigint;
  limit: number;
  order: "asc" | "desc";
};

const ADDRESS = [/^0x[0-9a-fA-F]{40}$/, "an address: 0x and 40 hex digits"] as const;
const RULES: Record<keyof ClaimsQuery, readonly [RegExp, string]> = {
  vault: ADDRESS,
  caller: ADDRESS,
  stage: [/^\d{1,9}$/, "a stage's number"],
  cursor: [/^\d{1,30}$/, "the `next` of an earlier page"],
  limit: [/^([1-9]\d{0,2}|1000)$/, `a whole number from 1 to ${MAX_PER_PAGE}`],
  order: [/^(asc|desc)$/, "asc or desc"],
};

/** A misspelt filter is refused too: ignoring it would return everyone's claims. */
export function readQuery(given: Record<string, string[]>): ClaimsQuery {
  for (const [name, values] of Object.entries(given)) {
    if (!Object.hasOwn(RULES, name))
      refuse(`${name.slice(0, 40)} is not a parameter. They are ${Object.keys(RULES).join(", ")}.`);
    const [pattern, rule] = RULES[name as keyof ClaimsQuery];
    if (values.length > 1 || !pattern.test(values[0] ?? ""))
      refuse(`${name} must be given once, as ${rule}.`);
  }
  const { vault, caller, stage, cursor, limit, order } = Object.fromEntries(
    Object.entries(given).map(([name, [value]]) => [name, value?.toLowerCase()]),
  );
  return {
    vault: vault as Address | undefined,
    caller: caller as Address | undefined,
    stage: stage === undefined ? undefined : Number(stage),
    cursor: cursor === undefined ? undefined : BigInt(cursor),
    limit: Number(limit ?? 100),
    order: order === "desc" ? "desc" : "asc",
  };
}

function refuse(message: string): never {
  throw new HTTPException(400, { message });
}
