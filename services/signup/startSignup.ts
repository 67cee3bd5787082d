import type { Server } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { createAdaptorServer } from "@hono/node-server";
import { type Problem, summarize } from "../../sdk/errors.ts";
import { closeServer, listen } from "../../sdk/node/local/listen.ts";
import type { Reporter } from "../../sdk/reporter.ts";
import { createApi, type Limits } from "./api.ts";
import type { SignupService } from "./SignupService.ts";

const PAUSE_MS = 500;
/** After the end, each step reads all the entries or another instance's results, so it runs less often. */
const LATE_PAUSE_MS = 3000;

/** Serves the sign-up's API, closes it when its time has come, and follows its draw until that is final. */
export async function startSignup(
  service: SignupService,
  options: Limits & { host: string; port: number },
  reporter: Reporter,
): Promise<{ url: string; stop(): Promise<void> }> {
  await service.refresh();
  const server = createAdaptorServer({ fetch: createApi(service, options, reporter).fetch }) as Server;
  const url = await listen(server, options.port, "port", options.host);
  const stopping = new AbortController();

  const working = (async () => {
    for (let lastReason = ""; !stopping.signal.aborted; ) {
      const phase = await service.phase();
      const progress = service.drawProgress();
      if (progress === "final") return;
      const isWatchingDraw = progress === "provisional";
      const step = isWatchingDraw
        ? service.syncDraw()
        : phase === "closed"
          ? service.refresh()
          : service.close();
      await step.catch((error: unknown) => {
        const reason = summarize(error);
        if (reason !== lastReason) reporter.warn(describeFailure(isWatchingDraw, reason));
        lastReason = reason;
      });
      const isLate = phase !== "upcoming" && phase !== "open";
      await sleep(isLate ? LATE_PAUSE_MS : PAUSE_MS, undefined, stopping).catch(() => {});
    }
  })();

  return {
    url,
    async stop() {
      stopping.abort();
      await Promise.all([closeServer(server), working]);
    },
  };
}

function describeFailure(isWatchingDraw: boolean, reason: string): Problem {
  const [code, text] = isWatchingDraw
    ? ["DrawCheckFailed", "The draw cannot be checked for a reorg, and will be tried again."]
    : [
        "SignupCloseFailed",
        "The close is held up, and will be tried again. An RPC must keep the state from before the end.",
      ];
  return { code, message: `${text} ${reason}`, values: { reason } };
}
