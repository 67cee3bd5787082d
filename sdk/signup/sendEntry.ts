// Once a signed entry may have reached the service, only the service can say what became of it.
import { ColdmintError } from "../errors.ts";
import { reportIfSlow } from "../slowRequests.ts";
import { REQUEST_TIMEOUT_MS, requestOnce, SERVICE_NAME, serviceError } from "./client.ts";
import { findSettled } from "./outcome.ts";
import type { Receipt, Signed, Standing } from "./types.ts";

const MAX_ATTEMPTS = 3;
const LOOK_UP_TIMEOUT_MS = 10_000;
/** The HTTP statuses that reject the entry itself, and would be the same for any copy of it. */
const FINAL_STATUSES = [409, 422];
/** The service's own status when its chain or database fails. It has finished with the request by then. */
const SERVICE_FAILED = 503;

/** The entry may or may not have been accepted, so this must never be shown as a refusal. */
export class EntryUnconfirmedError extends ColdmintError {
  override name = "EntryUnconfirmedError";

  constructor(vault: string) {
    super(`The sign-up service has not confirmed the entry of ${vault}, which may have gone through.`, {
      code: "EntryUnconfirmed",
      values: { vault },
    });
  }
}

type Options = {
  /** An earlier call ended without an answer for this entry. */
  mayHaveArrived?: boolean;
  pauseMs?: number;
};

/** Returns the vault's receipt. Sending an entry again does no harm: a vault that has entered gets that entry's receipt. */
export function sendEntry(url: string, signed: Signed, options: Options = {}): Promise<Receipt> {
  return reportIfSlow(SERVICE_NAME, sendUntilKnown(url, signed, options));
}

async function sendUntilKnown(
  url: string,
  signed: Signed,
  { mayHaveArrived = false, pauseMs = 500 }: Options,
): Promise<Receipt> {
  const deadline = Date.now() + REQUEST_TIMEOUT_MS;
  for (let attempt = 1; attempt <= MAX_ATTEMPTS && Date.now() < deadline; attempt++) {
    const timeoutMs = Math.max(1, deadline - Date.now());
    const { status = 0, answer, error } = await requestOnce<Receipt>(url, "entries", timeoutMs, signed);
    if (answer?.entry) return answer;
    const isRefusal = status >= 400 && status < 500;
    if (error && isRefusal && !mayHaveArrived) throw serviceError(error);

    const path = `entrants/${encodeURIComponent(signed.vault)}`;
    const { answer: standing } = await requestOnce<Standing>(url, path, LOOK_UP_TIMEOUT_MS);
    const receipt = findSettled(standing?.receipt ? [standing.receipt] : [], signed);
    if (receipt) return receipt;
    // A missing entry proves nothing by itself: the service may still be working on a copy whose reply was lost.
    const isOver = FINAL_STATUSES.includes(status) || (status === SERVICE_FAILED && !mayHaveArrived);
    if (error && isOver && standing?.outcome) throw serviceError(error);

    mayHaveArrived = true;
    if (attempt < MAX_ATTEMPTS) await new Promise((resolve) => setTimeout(resolve, attempt * pauseMs));
  }
  throw new EntryUnconfirmedError(signed.vault);
}
