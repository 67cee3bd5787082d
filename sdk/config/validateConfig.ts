import type * as z from "zod";
import { ColdmintError } from "../errors.ts";
import { type FieldProblem, findRule, rule } from "../fields/rules.ts";
import { formatCount, indentUnder, plural } from "../text.ts";
import { findConflicts } from "./findConflicts.ts";
import { requireShallowConfig } from "./limits.ts";
import { type Config, configSchema, type EarlyConfig, earlyConfigSchema } from "./schema.ts";

const MAX_SHOWN = 50;

/**
 * Checks a config. The error has the code "ConfigInvalid", and its `values.problems` holds a `FieldProblem` for each
 * field that is wrong. A problem with the config as a whole has an empty `field`.
 */
export function validateConfig(input: unknown, name: string): Config {
  requireShallowConfig(input, name);
  const parsed = configSchema.safeParse(input, { error: describeWrongType });
  const problems = parsed.success ? [...findConflicts(parsed.data)] : parsed.error.issues.flatMap(toProblems);
  if (parsed.success && !problems.length) return parsed.data;
  throw invalidConfig(name, problems);
}

/** Like `validateConfig`, but it also accepts a config that has only a sign-up so far. */
export function validateEarlyConfig(input: unknown, name: string): EarlyConfig {
  const { signup, token, stages } = Object(input) as EarlyConfig;
  if (!signup || (token && stages)) return validateConfig(input, name);
  requireShallowConfig(input, name);
  const { data, error } = earlyConfigSchema.safeParse(input, { error: describeWrongType });
  if (data) return data;
  throw invalidConfig(name, error.issues.flatMap(toProblems));
}

function invalidConfig(name: string, problems: FieldProblem[]): ColdmintError {
  const heading = `${name} has ${plural(problems.length, "problem")}:`;
  const shown = problems.slice(0, MAX_SHOWN);
  const rest = problems.length - shown.length;
  const lines = [
    ...shown.map(({ message }) => message),
    ...(rest ? [`… and ${formatCount(rest)} more.`] : []),
  ];
  return new ColdmintError(indentUnder(heading, lines), {
    code: "ConfigInvalid",
    values: { name, problems },
  });
}

/** The message for a field whose schema has none of its own. */
function describeWrongType(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== "invalid_type") return undefined;
  if (issue.input === undefined) return rule("FieldMissing", "is missing.");
  if (issue.expected === "string") return rule("FieldNotText", "must be text.");
  return issue.expected === "array"
    ? rule("FieldNotArray", "must be an array.")
    : rule("FieldNotObject", "must be an object.");
}

function toProblems(issue: z.core.$ZodIssue): FieldProblem[] {
  const { path, message } = issue;
  if (issue.code === "unrecognized_keys")
    return issue.keys.map((key) =>
      problemAt([...path, key], "is not a field here. Check its spelling, or remove it.", {
        code: "FieldUnknown",
      }),
    );

  const details = findRule(message);
  // A single value counts as a list of one, and the user wrote no index.
  if (path.at(-1) === 0 && details.code === "FieldMissing")
    return [problemAt(path.slice(0, -1), message, details)];
  // A union's message is worded for the whole object, but zod may report it at the key that picks the variant.
  const isAtKey = path.at(-1) === "kind" || path.at(-1) === "standard";
  return [problemAt(path, isAtKey ? message.replace(/^must have a \w+ of/, "must be") : message, details)];
}

function problemAt(
  path: PropertyKey[],
  text: string,
  details: Pick<FieldProblem, "code" | "values">,
): FieldProblem {
  const field = path
    .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
    .join("")
    .slice(1);
  return { ...details, field, message: `${field || "The config"} ${text}` };
}
