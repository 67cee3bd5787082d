/** Caches the result of `read`, so that all callers within `milliseconds` share one call. */
export function cacheFor<T>(milliseconds: number, read: () => Promise<T>): () => Promise<T> {
  let last: { at: number; value: Promise<T> } | undefined;
  return () => {
    if (!last || Date.now() - last.at > milliseconds) last = { at: Date.now(), value: read() };
    return last.value;
  };
}
