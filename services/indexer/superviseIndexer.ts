import { rmSync } from "node:fs";
import { setTimeout as sleep } from "node:timers/promises";
import { ColdmintError } from "../../sdk/errors.ts";
import type { Reporter } from "../../sdk/reporter.ts";
import { forgetChain } from "./forgetChain.ts";
import { type PonderRun, runPonder } from "./runPonder.ts";

type Hooks = {
  /** Throws a `ColdmintError` once the chain no longer has the drop. */
  checkChain(): Promise<void>;
  onListening(): void;
  stopped: Promise<void>;
};

const WATCH_MS = 2000;
const MAX_FAILED_STARTS = 3;

/** Keeps Ponder running until it is told to stop. Ponder itself gives up after a long outage or a deep reorg. */
export async function superviseIndexer(
  run: PonderRun,
  { checkChain, onListening, stopped }: Hooks,
  reporter: Reporter,
): Promise<void> {
  const { chainId, isLocal, postgresUrl } = run.settings;
  // Ponder caches by chain id, and every local chain has the same one.
  if (isLocal && postgresUrl && !run.serveOnly) await forgetChain(postgresUrl, chainId);
  const stop = stopped.then(() => "stop" as const);
  let hasListened = false;

  for (let starts = 1; ; starts++) {
    let needsReindex = false;
    const ponder = runPonder(run, (line) => {
      needsReindex ||= /unrecoverable.*reorg/i.test(line);
      reporter.note(line);
    });
    const exit = ponder.exited.then(() => "exit" as const);
    try {
      for (let event: string | undefined; event !== "exit" && !needsReindex; ) {
        event = await Promise.race([
          stop,
          exit,
          sleep(hasListened ? WATCH_MS : 250, undefined, { ref: false }),
        ]);
        if (event === "stop") return;
        if (hasListened)
          await checkChain().catch(
            (error: unknown) => error instanceof ColdmintError && Promise.reject(error),
          );
        else if (await isListening(run)) {
          hasListened = true;
          onListening();
        }
      }
    } finally {
      await ponder.stop();
    }

    if (!hasListened && starts === MAX_FAILED_STARTS)
      throw new ColdmintError("Ponder did not start. Its own messages are above.");
    if (needsReindex) {
      reporter.warn({
        code: "ReorgTooDeep",
        message: "A reorg went deeper than Ponder can undo, so everything is indexed again.",
      });
      if (postgresUrl) await forgetChain(postgresUrl, chainId, run.schema);
      rmSync(run.root, { recursive: true, force: true });
    }
    if ((await Promise.race([stop, sleep(WATCH_MS)])) === "stop") return;
  }
}

export function urlOf({ host, port }: Pick<PonderRun, "host" | "port">): string {
  return `http://${host.includes(":") ? `[${host}]` : host}:${port}`;
}

function isListening(run: PonderRun): Promise<boolean> {
  return fetch(`${urlOf(run)}/health`, { signal: AbortSignal.timeout(WATCH_MS) }).then(
    ({ ok }) => ok,
    () => false,
  );
}
