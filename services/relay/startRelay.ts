import type { Server } from "node:http";
import { createAdaptorServer } from "@hono/node-server";
import { summarize } from "../../sdk/errors.ts";
import { closeServer, listen } from "../../sdk/node/local/listen.ts";
import { createApi } from "./api.ts";
import { type Relay, Sender } from "./Sender.ts";

const BUSY_PAUSE_MS = 250;
/** An idle relay still polls, for claims that another instance accepted and did not send. */
const IDLE_PAUSE_MS = 2000;

/** Serves the relay's API, and sends its claims until it is stopped. */
export async function startRelay(
  relay: Relay,
  { host, port }: { host: string; port: number },
): Promise<{ url: string; stop(): Promise<void> }> {
  const sender = new Sender(relay);
  let wake = (): void => {};
  let isStopped = false;
  const server = createAdaptorServer({ fetch: createApi(relay, () => wake()).fetch }) as Server;
  const url = await listen(server, port, "port", host);

  const working = (async () => {
    let lastReason = "";
    while (!isStopped) {
      const woken = new Promise<void>((resolve) => {
        wake = resolve;
      });
      const isBusy = await sender.work().catch((error: unknown) => {
        const reason = summarize(error);
        const message = `Sending is held up, and will be tried again: ${reason}`;
        if (reason !== lastReason)
          relay.reporter.warn({ code: "RelaySendFailed", message, values: { reason } });
        lastReason = reason;
      });
      const timer = setTimeout(
        wake,
        isBusy ? Math.max(BUSY_PAUSE_MS, relay.client.pollingInterval / 2) : IDLE_PAUSE_MS,
      );
      await woken;
      clearTimeout(timer);
    }
  })();

  return {
    url,
    async stop() {
      isStopped = true;
      wake();
      await Promise.all([closeServer(server), working]);
    },
  };
}
