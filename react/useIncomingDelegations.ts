import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useContext } from "react";
import type { Address } from "viem";
import { isUnreachable } from "../sdk/chain/failures.ts";
import { getIncomingDelegations } from "../sdk/delegation/getDelegations.ts";
import type { Delegation } from "../sdk/delegation/types.ts";
import { useDrop } from "./DropLoader.tsx";
import { keyOf, QUERY_DEFAULTS, SiteContext } from "./site.ts";

const RETRY_MS = 10_000;

export function useIncomingDelegations(delegate: Address | undefined): UseQueryResult<Delegation[]> {
  const site = useContext(SiteContext);
  const { drop } = useDrop();
  return useQuery({
    ...QUERY_DEFAULTS,
    queryKey: keyOf(site, "delegations", delegate),
    queryFn:
      site && drop && delegate
        ? () =>
            getIncomingDelegations(site.client, {
              registry: drop.registry,
              registryV1: drop.registryV1,
              delegate,
            })
        : skipToken,
    // Retry after an outage, but not if the list is too long to read.
    refetchInterval: ({ state }) => isUnreachable(state.error) && RETRY_MS,
  });
}
