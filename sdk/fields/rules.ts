// A schema can attach only a message to a failed check. So each message is registered here with its code and values,
// and validation looks them up again.
import type { Problem } from "../errors.ts";

type Rule = Pick<Problem, "code" | "values">;

/** A problem with one field of a config. Its message starts with the field's path. */
export type FieldProblem = Problem & { field: string };

const rulesByMessage = new Map<string, Rule>();

/** Returns `message` for a schema to use. It continues a sentence that starts with the field's path. */
export function rule(code: string, message: string, values?: Rule["values"]): string {
  rulesByMessage.set(message, values ? { code, values } : { code });
  return message;
}

/** A schema's error option that says what a field must be, and whether it is missing. */
export function mustBe(
  code: string,
  expected: string,
  values?: Rule["values"],
): { error: (issue: { input?: unknown }) => string } {
  const wrong = rule(code, `must be ${expected}.`, values);
  const missing = rule("FieldMissing", `is missing: it must be ${expected}.`, { rule: code, ...values });
  return { error: ({ input }) => (input === undefined ? missing : wrong) };
}

/** The code and values behind a schema's message. A message of zod's own is passed on as a value. */
export function findRule(message: string): Rule {
  return rulesByMessage.get(message) ?? { code: "FieldInvalid", values: { reason: message } };
}

/** `text` continues a sentence that starts with the field's path. */
export function fieldProblem(
  field: string,
  code: string,
  text: string,
  values?: Rule["values"],
): FieldProblem {
  return { code, field, message: `${field} ${text}`, ...(values && { values }) };
}
