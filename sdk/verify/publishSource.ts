import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { sleep } from "../wait.ts";
import { command, option } from "../wording.ts";
import { UNREACHABLE } from "./fetchJson.ts";
import type { Outcome, Submission, Verifier } from "./types.ts";

/** Etherscan's free tier allows three calls a second. */
const FIRST_DELAY_MS = 400;
const MAX_DELAY_MS = 15_000;
const TIMEOUT_MS = 10 * 60_000;
const MAX_TIMES_UNREACHABLE = 4;

/** Submits a source and waits for the result. It retries whenever the verifier is not ready. */
export async function publishSource(
  verifier: Verifier,
  submission: Submission,
  reporter: Reporter,
): Promise<Outcome> {
  const deadline = Date.now() + TIMEOUT_MS;
  let job: string | undefined;
  let reason: string | undefined;
  let unreachable = 0;
  for (let delay = FIRST_DELAY_MS; ; delay = Math.min(delay * 1.5, MAX_DELAY_MS)) {
    const answer = await (job ? verifier.check(job, submission) : verifier.submit(submission));
    if ("outcome" in answer) return answer.outcome;
    if ("job" in answer) {
      [job, delay] = [answer.job, FIRST_DELAY_MS];
    } else {
      if (answer.wait !== reason) reporter.note(`Waiting for ${verifier.name}: ${answer.wait}.`);
      reason = answer.wait;
      unreachable = reason === UNREACHABLE ? unreachable + 1 : 0;
      if (/not indexed/.test(reason)) job = undefined;
    }
    if (Date.now() > deadline || unreachable === MAX_TIMES_UNREACHABLE) {
      throw new ColdmintError(
        `${verifier.name} gave no result: ${reason}. Check ${option("verifierUrl")}, or run ${command("verify")} again later.`,
        { code: "VerifierGaveNoResult", values: { verifier: verifier.name, reason }, option: "verifierUrl" },
      );
    }
    await sleep(delay);
  }
}
