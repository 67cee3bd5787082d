import { useState } from "react";

/** For an `img`: the first of some URLs that has not failed, and the way to say that it has. */
export function useFirstThatLoads(urls: readonly string[]): { src?: string; onError(): void } {
  const [broken, setBroken] = useState<(string | undefined)[]>([]);
  const src = urls.find((url) => !broken.includes(url));
  return { src, onError: () => setBroken((earlier) => [...earlier, src]) };
}
