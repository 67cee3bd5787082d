import { skipToken, useQuery, useQueryClient } from "@tanstack/react-query";
import { createContext, type ReactNode, useContext, useEffect, useRef, useState } from "react";
import type { Drop } from "../sdk/drop/types.ts";
import { ColdmintError } from "../sdk/errors.ts";
import { refreshDrop } from "../sdk/read/getDrop.ts";
import { keyOf, loadDrop, loadSite, QUERY_DEFAULTS, SiteContext } from "./site.ts";

const POLL_MS = 8000;
/** The shorter interval is used around a stage's start or end. */
const EAGER_POLL_MS = 1500;
const EAGER_SECONDS = 30;

/**
 * `drop` is undefined until it has been read, which never happens on a server. After that, an `error` means that it
 * may be out of date.
 */
export type DropState = { drop: Drop | undefined; error: Error | null; refetch(): void };

/** `clockOffset` is how many seconds the chain's clock is ahead of this device's. */
const DropContext = createContext<{ state: DropState; clockOffset: number } | undefined>(undefined);

/** The drop of the nearest `DropProvider`, kept fresh while the tab is visible. */
export function useDrop(): DropState {
  const context = useContext(DropContext);
  if (!context)
    throw new ColdmintError("Coldmint's hooks and MintButton need a DropProvider above them. Add one.", {
      code: "DropProviderMissing",
    });
  return context.state;
}

/** For components that are rendered only after the drop has been read. */
export function useLoadedDrop(): Drop {
  return useDrop().drop as Drop;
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

/** This is `DropProvider` without the wallet, so that a page can show a drop before it loads wagmi. */
export function DropLoader({ site: url, children }: { site: string; children?: ReactNode }): ReactNode {
  const queries = useQueryClient();
  const loading = useQuery({
    ...QUERY_DEFAULTS,
    queryKey: ["coldmint", url],
    queryFn: () => loadSite(url),
    staleTime: Number.POSITIVE_INFINITY,
    structuralSharing: false,
  });
  const site = loading.data;
  const queryKey = keyOf(site, "drop");
  const clockOffset = useRef(Number.NEGATIVE_INFINITY);
  const reading = useQuery({
    ...QUERY_DEFAULTS,
    queryKey,
    queryFn:
      site && !site.manifest.isUndeployed
        ? async () => {
            const known = queries.getQueryData<Drop>(queryKey);
            const fresh = await (known ? refreshDrop(site.client, known) : loadDrop(site));
            // A block's timestamp is always behind the real time, so the largest offset seen is the best estimate.
            clockOffset.current = Math.max(clockOffset.current, fresh.time - deviceSeconds());
            return fresh;
          }
        : skipToken,
    refetchInterval: ({ state }) => pollInterval(state.data, deviceSeconds() + clockOffset.current),
  });

  const { error, refetch } = site ? reading : loading;
  const state = { drop: reading.data, error, refetch: (): void => void refetch() };
  return (
    <SiteContext.Provider value={site}>
      <DropContext.Provider value={{ state, clockOffset: clockOffset.current }}>
        {children}
      </DropContext.Provider>
    </SiteContext.Provider>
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
