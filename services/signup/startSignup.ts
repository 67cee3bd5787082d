import type { Server } from "node:http";
import { setTimeout as sleep } from "node:timers/promises";
import { createAdaptorServer } from "@hono/node-server";
import { summarize } from "../../sdk/errors.ts";
import { closeServer, listen } from "../../sdk/node/local/listen.ts";
import type { Reporter } from "../../sdk/reporter.ts";
import { createApi, type Limits } from "./api.ts";
import type { SignupService } from "./SignupService.ts";

const PAUSE_MS = 500;
/** After the end, each look reads the whole book, or what another instance has made of it. */
const LATE_PAUSE_MS = 3000;

/** Serves the sign-up's API, closes it when its time has come, and follows its draw until that is final. */
export async function startSignup(
  office: SignupService,
  options: Limits & { host: string; port: number },
  reporter: Reporter,
): Promise<{ url: string; stop(): Promise<void> }> {
  await office.refresh();
  const server = createAdaptorServer({ fetch: createApi(office, options, reporter).fetch }) as Server;
  const url = await listen(server, options.port, "--port", options.host);
  const stopping = new AbortController();

  const working = (async () => {
    for (let lastTrouble = ""; !stopping.signal.aborted; ) {
      const phase = await office.phase();
      const progress = office.drawProgress();
      if (progress === "final") return;
      const isWatchingDraw = progress === "provisional";
      const step = isWatchingDraw
        ? office.lookForDraw()
        : phase === "closed"
          ? office.refresh()
          : office.close();
      await step.catch((error: unknown) => {
        const trouble = isWatchingDraw
          ? "The draw cannot be checked for a reorg, and will be tried again."
          : "The close is held up, and will be tried again. An RPC must keep the state from before the end.";
        if (summarize(error) !== lastTrouble) reporter.warn(`${trouble} ${summarize(error)}`);
        lastTrouble = summarize(error);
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
