import type { Hex, TransactionReceipt } from "viem";
import { sendCall } from "../drop/sendCall.ts";
import type { Units } from "../drop/words.ts";
import type { Problem } from "../errors.ts";
import { ColdmintError, linesOf } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { printableLines } from "../text.ts";
import type { JobSigner } from "../transaction/sendTransaction.ts";
import type { Change } from "./changes.ts";
import type { PlannedStep, Step } from "./steps.ts";
import { summarizeSteps } from "./steps.ts";

/** How a front end takes part in work that sends the owner's transactions. */
export type Session = {
  /** Missing for a dry run without a key, and for an owner that is a Safe. */
  signer?: JobSigner;
  reporter: Reporter;
  /** Only plans. It sends nothing, and writes no record. */
  dryRun?: boolean;
  /** Shows the plan, before it is checked against the signer. */
  onPlan?(lines: string[]): void;
  /** Asked before anything is sent. Anything but `true` cancels. */
  confirm?(plan: { steps: PlannedStep[]; lines: string[] }): boolean | Promise<boolean>;
};

export async function isConfirmed(
  { confirm }: Session,
  steps: readonly Step[],
  lines: string[],
): Promise<boolean> {
  return !confirm || (await confirm({ steps: summarizeSteps(steps), lines })) === true;
}

export async function requireConfirmed(
  session: Session,
  steps: readonly Step[],
  lines: string[],
): Promise<void> {
  if (!(await isConfirmed(session, steps, lines)))
    throw new ColdmintError("Cancelled. Nothing was sent.", { code: "Cancelled" });
}

export type SentStep = { description: string; hash: Hex };

/** Announces a change, sends it, and waits until it has succeeded. */
export function sendChange(
  signer: JobSigner,
  units: Units,
  change: Pick<Change, "description" | "details" | "call">,
  reporter: Reporter,
): Promise<TransactionReceipt> {
  const { description, details, call } = change;
  reporter.step?.(description, details);
  return sendCall(signer, units, call, {
    label: description,
    onSent: (hash) => reporter.note(`Sent ${hash}`),
  });
}

/** Throws a problem that stops the work. A dry run goes on, and warns that the real one would stop. */
export function refuseOrWarn(
  problem: Problem,
  { dryRun }: { dryRun?: boolean },
  reporter: Reporter,
  lead = "A real deploy would stop here.",
): void {
  if (!dryRun) throw new ColdmintError(linesOf(problem, "Nothing was sent. "), problem);
  reporter.warn({ ...problem, message: printableLines(linesOf(problem, `${lead} `)) });
}
