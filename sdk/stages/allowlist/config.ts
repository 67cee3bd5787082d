import * as z from "zod";
import { isFungible } from "../../drop/standards.ts";
import * as field from "../../fields/fields.ts";
import { anyStage } from "../anyStage.ts";
import { listReading } from "../listReading.ts";
import type { ConfigRules } from "../types.ts";

const bounded = z.strictObject({
  total: field.amount,
  min: field.amount.optional(),
  max: field.amount.optional(),
});

/** A total alone, or one with bounds. */
const share = z.preprocess(
  (value: z.input<typeof bounded> | z.input<typeof field.amount>) =>
    typeof value === "object" ? value : { total: value },
  bounded,
);

const STEPS_RULE = "must be a whole number from 1 to 1,000,000.";

const vesting = z.strictObject({
  start: field.time,
  end: field.time,
  /** Before this, only `atStart` is claimable. */
  cliff: field.time.optional(),
  /** The percentage that is claimable from `start`. */
  atStart: field.percent.optional(),
  /** The rest grows in this many equal steps. By default, every second. */
  steps: z.int(STEPS_RULE).min(1, STEPS_RULE).max(1_000_000, STEPS_RULE).optional(),
});

const schema = z.strictObject({
  kind: z.literal("allowlist"),
  ...anyStage,
  list: field.oneOrMore(field.text),
  /** For rows without their own. By default 1. */
  quota: field.amount.optional(),
  /** Makes the list's amounts weights, by which this total is divided. */
  share: share.optional(),
  /** For good: the stage can never be changed, paused or stopped, and what it owes is set aside. */
  locked: field.flag.optional(),
  vesting: vesting.optional(),
  /** "anyone" lets any wallet claim for a vault, to the vault. */
  claimBy: field.oneOf("delegates", "anyone").optional(),
  /** Locked ERC-20 stages: `false` makes a vault claim all at once, for less gas. */
  partial: field.flag.optional(),
  ...listReading,
});

export type AllowlistConfig = z.output<typeof schema>;

export const allowlistConfig: ConfigRules<AllowlistConfig> & { schema: typeof schema } = {
  schema,
  *conflicts(stage, { standard }) {
    yield* conflictsInVesting(stage);
    if (stage.partial !== false) return;
    if (!isFungible(standard)) yield "partial: false is only for an erc20 drop. Remove it.";
    else if (!stage.locked)
      yield "partial: false needs a list that cannot change. Add locked: true, or remove it.";
    if (stage.vesting)
      yield "partial: false claims all at once, and vesting in parts. Remove one of the two.";
    if (stage.maxSupply) yield "partial: false keeps no count for maxSupply. Remove one of the two.";
  },
  fromChain: ({ locked, claimBy, partial, vesting }, write) => ({
    locked,
    claimBy,
    partial,
    vesting: vesting && {
      start: write.time(vesting.start),
      end: write.time(vesting.end),
      cliff: write.time(vesting.cliff),
      atStart: vesting.atStart / 100 || undefined,
      steps: vesting.steps || undefined,
    },
  }),
};

function* conflictsInVesting({ vesting, end: stageEnd }: AllowlistConfig): Generator<string> {
  if (!vesting) return;
  const { start, end, cliff = start } = vesting;
  if (end <= start) yield "vesting.end is not after vesting.start. Correct one of them.";
  else if (cliff < start || cliff > end)
    yield "vesting.cliff must lie between vesting.start and vesting.end.";
  if (stageEnd && stageEnd <= end)
    yield "end is not after vesting.end, so the last tokens could never be claimed. Move it later, or remove it.";
}
