import { ColdmintError, summarize } from "../errors.ts";

/** One line of a check-up. Only "fail" fails it, and "not checked" is no pass either. */
export type Finding = {
  name: string;
  status: "pass" | "warn" | "fail" | "not checked";
  message: string;
  mend?: string;
};

function withStatus(status: Finding["status"]): (name: string, message: string, mend?: string) => Finding {
  return (name, message, mend) => ({ name, status, message, mend });
}

export const pass = withStatus("pass");
export const warn = withStatus("warn");
export const fail = withStatus("fail");
export const notChecked = withStatus("not checked");

/** Runs a check so that what goes wrong in it hides no other. Our own errors hold their mend. */
export function attempt(name: string, check: () => Promise<Finding | Finding[]>): Promise<Finding[]> {
  return check().then(
    (found) => [found].flat(),
    (error: unknown) => [failureOf(name, error)],
  );
}

export function failureOf(name: string, error: unknown): Finding {
  if (error instanceof ColdmintError) return fail(name, error.message);
  return fail(name, `It could not be read (${summarize(error)}).`, "Try again, or use another RPC.");
}
