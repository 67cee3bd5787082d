// Tracks the requests that are taking long, so that the command and the site can say so. The library never prints.

export const SLOW_AFTER_MS = 5000;

const slowRequests = new Set<{ server: string }>();
const listeners = new Set<() => void>();

/** Counts `request` as slow from `slowAfterMs` until it ends. `server` starts a sentence, as "The RPC" does. */
export async function reportIfSlow<T>(
  server: string,
  request: Promise<T>,
  slowAfterMs = SLOW_AFTER_MS,
): Promise<T> {
  const entry = { server };
  const timer = setTimeout(() => {
    slowRequests.add(entry);
    notify();
  }, slowAfterMs);
  try {
    return await request;
  } finally {
    clearTimeout(timer);
    if (slowRequests.delete(entry)) notify();
  }
}

/** What to tell the user while a request is slow, or else undefined. */
export function describeSlowRequest(): string | undefined {
  const [oldest] = slowRequests;
  return oldest && `${oldest.server} is slow to answer. Still waiting…`;
}

/** Calls `listener` when a request becomes slow, and when a slow one ends. Returns a function that unsubscribes. */
export function watchSlowRequests(listener: () => void): () => void {
  listeners.add(listener);
  return () => void listeners.delete(listener);
}

function notify(): void {
  for (const listener of listeners) listener();
}
