import * as field from "../fields/fields.ts";

/** The fields that say how a stage's list is read. They match the options for building a list on its own. */
export const listReading = {
  duplicates: field.oneOf("sum", "max", "first").optional(),
  skipInvalid: field.flag.optional(),
  addressColumn: field.column.optional(),
  quotaColumn: field.column.optional(),
  priceColumn: field.column.optional(),
  quotaUnit: field.text.optional(),
  onlyToken: field.text.optional(),
  ignoreSchedule: field.flag.optional(),
  sheet: field.text.optional(),
  decimalMark: field.oneOf(".", ",").optional(),
};
