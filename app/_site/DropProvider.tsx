import { useQuery, useQueryClient } from "@tanstack/react-query";
import { createContext, type ReactNode, useContext, useEffect, useRef, useState } from "react";
import { refreshDrop } from "../../sdk/drop/getDrop.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { Failure } from "../_ui/Notice.tsx";
import { loadDrop, useSite } from "./site.ts";

const POLL_MS = 8000;
/** Around a stage's start or end. */
const EAGER_POLL_MS = 1500;
const EAGER_SECONDS = 30;

/** `clockOffset` is how many seconds the chain's clock is ahead of this device's. */
const DropContext = createContext<{ drop: Drop; clockOffset: number } | undefined>(undefined);

export function useDrop(): Drop {
  return useContext(DropContext)?.drop as Drop;
}

/** The chain's time in seconds, ticking between blocks. A wrong clock on this device does not affect it. */
export function useChainTime(): number {
  const clockOffset = useContext(DropContext)?.clockOffset ?? 0;
  const [, tick] = useState(0);
  useEffect(() => {
    const timer = setInterval(() => tick((count) => count + 1), 1000);
    return () => clearInterval(timer);
  }, []);
  return Math.floor(deviceSeconds() + clockOffset);
}

/** Keeps the drop's state fresh while the tab is visible. `fallback` shows until the first answer. */
export function DropProvider({
  children,
  fallback,
}: {
  children: ReactNode;
  fallback: ReactNode;
}): ReactNode {
  const site = useSite();
  const queries = useQueryClient();
  const clockOffset = useRef(Number.NEGATIVE_INFINITY);
  const {
    data: drop,
    error,
    refetch,
  } = useQuery({
    queryKey: ["drop"],
    async queryFn() {
      const known = queries.getQueryData<Drop>(["drop"]);
      const fresh = await (known ? refreshDrop(site.client, known) : loadDrop(site));
      // A block's time always lags, so the best estimate is the one that is furthest ahead.
      clockOffset.current = Math.max(clockOffset.current, fresh.time - deviceSeconds());
      return fresh;
    },
    refetchInterval: ({ state }) => pollInterval(state.data, deviceSeconds() + clockOffset.current),
  });

  return (
    <>
      {error && (
        <Failure
          error={error}
          lead={drop ? "This page may be out of date." : "The drop could not be read."}
          retry={refetch}
        />
      )}
      {drop ? (
        <DropContext value={{ drop, clockOffset: clockOffset.current }}>{children}</DropContext>
      ) : (
        fallback
      )}
    </>
  );
}

function deviceSeconds(): number {
  return Date.now() / 1000;
}

function pollInterval(drop: Drop | undefined, now: number): number {
  const ahead =
    drop?.stages.flatMap(({ start, end }) => [start, end]).filter((moment) => moment > drop.time) ?? [];
  const wait = Math.min(...ahead) - now;
  return wait < -EAGER_SECONDS
    ? POLL_MS
    : Math.min(POLL_MS, Math.max(EAGER_POLL_MS, Math.round(wait) * 1000));
}
