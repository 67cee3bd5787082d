import { type RefObject, useEffect, useRef, useState } from "react";

type ImageProps = { src?: string; ref: RefObject<HTMLImageElement | null>; onError(): void };

const TIMEOUT_MS = 10_000;

/** For an `img`: the first of some URLs that has not failed. */
export function useFirstThatLoads(urls: readonly string[]): ImageProps {
  const [broken, setBroken] = useState<(string | undefined)[]>([]);
  const [src, next] = urls.filter((url) => !broken.includes(url));
  const ref = useRef<HTMLImageElement>(null);

  // A gateway that cannot find a file hangs for a minute or more before it says so.
  useEffect(() => {
    if (!next) return;
    const timer = setTimeout(() => {
      const image = ref.current;
      // A lazy picture may not have been asked for yet.
      if (image && image.loading !== "lazy" && !image.complete && !image.naturalWidth)
        setBroken((earlier) => [...earlier, src]);
    }, TIMEOUT_MS);
    return () => clearTimeout(timer);
  }, [src, next]);
  return { src, ref, onError: () => setBroken((earlier) => [...earlier, src]) };
}
