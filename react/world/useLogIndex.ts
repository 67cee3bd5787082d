// Finds the delegations and token ids that a MUD World cannot list. The page does not wait for these look-ups. If one
// fails, the visitor can type the vault or the id.
import { useQueries } from "@tanstack/react-query";
import { useContext } from "react";
import type { Address } from "viem";
import type { OutsideDelegation } from "../../sdk/delegation/types.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { claimsOf } from "../../sdk/stages/claims.ts";
import type { WorldDelegation } from "../../sdk/world/delegations.ts";
import { usableDelegations } from "../../sdk/world/delegations.ts";
import { useDrop } from "../DropLoader.tsx";
import { keyOf, QUERY_DEFAULTS, type Site, SiteContext } from "../site.ts";

export function useWorldDelegations(
  delegate: Address | undefined,
): OutsideDelegation<{ inWorld: WorldDelegation }>[] {
  const { drop } = useDrop();
  const found = useSources("delegations", drop?.world && delegate && [delegate], async (...given) =>
    (await import("./readLogIndex.ts")).delegationsTo(...given),
  );
  return drop ? usableDelegations(drop, found) : [];
}

export function useWorldTokenIds(owners: Address[] | undefined): bigint[] {
  const { drop } = useDrop();
  const takesTokens = drop?.stages.some((stage) => claimsOf(stage).tokenCollection?.(stage));
  return useSources("tokens", takesTokens ? owners : undefined, async (...given) =>
    (await import("./readLogIndex.ts")).tokenIdsOf(...given),
  );
}

/**
 * Reads two sources: the site's log index, which answers at once, and the logs since it was written, if the RPC
 * serves them.
 */
function useSources<T>(
  subject: string,
  addresses: Address[] | undefined,
  read: (site: Site, drop: Drop, addresses: Address[], isRecent: boolean) => Promise<T[]>,
): T[] {
  const site = useContext(SiteContext);
  const { drop } = useDrop();
  return useQueries({
    queries: (site && drop && addresses ? [false, true] : []).map((isRecent) => ({
      ...QUERY_DEFAULTS,
      queryKey: keyOf(site, "world", subject, isRecent, addresses?.join()),
      queryFn: () => read(site as Site, drop as Drop, addresses as Address[], isRecent),
    })),
  }).flatMap(({ data }) => data ?? []);
}
