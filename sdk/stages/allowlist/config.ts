import * as z from "zod";
import { isFungible } from "../../drop/standards.ts";
import * as field from "../../fields/fields.ts";
import { type FieldProblem, fieldProblem, rule } from "../../fields/rules.ts";
import { anyStage } from "../anyStage.ts";
import { listReading } from "../listReading.ts";
import type { ConfigRules } from "../types.ts";

const bounded = z.strictObject({
  total: field.amount,
  min: field.amount.optional(),
  max: field.amount.optional(),
});

/** Either a total, or a total with a minimum and a maximum for each row. */
const share = z.preprocess(
  (value: z.input<typeof bounded> | z.input<typeof field.amount>) =>
    typeof value === "object" ? value : { total: value },
  bounded,
);

const STEPS_RULE = rule("VestingStepsOutOfRange", "must be a whole number from 1 to 1,000,000.");

const vesting = z.strictObject({
  start: field.time,
  end: field.time,
  /** Before this, only `atStart` is claimable. */
  cliff: field.time.optional(),
  /** The percentage that is claimable from `start`. */
  atStart: field.percent.optional(),
  /** The rest vests in this many equal steps. By default, it vests every second. */
  steps: z.int(STEPS_RULE).min(1, STEPS_RULE).max(1_000_000, STEPS_RULE).optional(),
});

const schema = z.strictObject({
  kind: z.literal("allowlist"),
  ...anyStage,
  list: field.oneOrMore(field.text),
  /** The quota of rows that have none. It defaults to 1. */
  quota: field.amount.optional(),
  /** Treats the list's amounts as weights, and divides this total among the rows. */
  share: share.optional(),
  /** Permanent: the stage can never be changed, paused or stopped, and what it owes is set aside. */
  locked: field.flag.optional(),
  vesting: vesting.optional(),
  /** "anyone" lets any wallet claim for a vault. The tokens still go to the vault. */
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
    if (!isFungible(standard))
      yield partialProblem("WholeClaimOutsideErc20", "is only for an erc20 drop. Remove it.");
    else if (!stage.locked)
      yield partialProblem(
        "WholeClaimNotLocked",
        "needs a list that cannot change. Add locked: true, or remove it.",
      );
    if (stage.vesting)
      yield partialProblem(
        "WholeClaimWithVesting",
        "claims all at once, and vesting in parts. Remove one of the two.",
      );
    if (stage.maxSupply)
      yield partialProblem("WholeClaimWithMaxSupply", "keeps no count for maxSupply. Remove one of the two.");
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

function partialProblem(code: string, text: string): FieldProblem {
  return { code, field: "partial", message: `partial: false ${text}` };
}

function* conflictsInVesting({ vesting, end: stageEnd }: AllowlistConfig): Generator<FieldProblem> {
  if (!vesting) return;
  const { start, end, cliff = start } = vesting;
  if (end <= start)
    yield fieldProblem(
      "vesting.end",
      "VestingEndNotAfterStart",
      "is not after vesting.start. Correct one of them.",
    );
  else if (cliff < start || cliff > end)
    yield fieldProblem(
      "vesting.cliff",
      "VestingCliffOutOfRange",
      "must lie between vesting.start and vesting.end.",
    );
  if (stageEnd && stageEnd <= end)
    yield fieldProblem(
      "end",
      "StageEndsBeforeVesting",
      "is not after vesting.end, so the last tokens could never be claimed. Move it later, or remove it.",
    );
}
