import { z } from "zod";
import * as field from "../../config/fields.ts";
import { anyStage } from "../anyStage.ts";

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

const schema = z.strictObject({
  kind: z.literal("allowlist"),
  ...anyStage,
  list: field.oneOrMore(field.text),
  /** For rows without their own. By default 1. */
  quota: field.amount.optional(),
  /** Makes the list's amounts weights, by which this total is divided. */
  share: share.optional(),
  duplicates: field.oneOf("sum", "max", "first").optional(),
  skipInvalid: field.flag.optional(),
  addressColumn: field.column.optional(),
  quotaColumn: field.column.optional(),
  priceColumn: field.column.optional(),
  quotaUnit: field.text.optional(),
  onlyToken: field.text.optional(),
  sheet: field.text.optional(),
  decimalMark: field.oneOf(".", ",").optional(),
});

export type AllowlistConfig = z.output<typeof schema>;

export const allowlistConfig = { schema };
