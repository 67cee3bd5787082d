import { ColdmintError, type Problem, summarize } from "../errors.ts";

/** The result of one check. Only "fail" makes `doctor` fail, but "not checked" does not count as a pass. */
export type Finding = Problem & {
  name: string;
  status: "pass" | "warn" | "fail" | "not checked";
  /** How to fix it. The field was released under this name. */
  mend?: string;
};

function withStatus(status: Finding["status"]): (name: string, found: Problem & { fix?: string }) => Finding {
  return (name, { message, fix, code, values, field, option }) => ({
    name,
    status,
    message,
    mend: fix,
    code,
    values,
    field,
    option,
  });
}

export const pass = withStatus("pass");
export const warn = withStatus("warn");
export const fail = withStatus("fail");
export const notChecked = withStatus("not checked");

/** Runs a check, and turns an error into a failed finding, so that the other checks still run. */
export function attempt(name: string, check: () => Promise<Finding | Finding[]>): Promise<Finding[]> {
  return check().then(
    (found) => [found].flat(),
    (error: unknown) => [failureOf(name, error)],
  );
}

export function failureOf(name: string, error: unknown): Finding {
  // The message of one of our own errors already includes its fix.
  if (error instanceof ColdmintError) return fail(name, error);
  const reason = summarize(error);
  return fail(name, {
    code: "CheckCouldNotRead",
    values: { reason },
    message: `It could not be read (${reason}).`,
    fix: "Try again, or use another RPC.",
  });
}
