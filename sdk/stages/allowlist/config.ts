import { z } from "zod";
import * as field from "../../config/fields.ts";
import { anyStage } from "../anyStage.ts";

const schema = z.strictObject({
  kind: z.literal("allowlist"),
  ...anyStage,
  list: field.oneOrMore(field.text),
  /** For rows without their own. By default 1. */
  quota: field.amount.optional(),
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
