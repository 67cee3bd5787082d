import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Address } from "viem";
import { isUnreachable } from "../../sdk/chain/failures.ts";
import { getIncomingDelegations, getOutgoingDelegations } from "../../sdk/delegation/getDelegations.ts";
import { getOutgoingV1Delegations } from "../../sdk/delegation/registryV1.ts";
import type { Delegation } from "../../sdk/delegation/types.ts";
import { useDrop } from "../_site/DropProvider.tsx";
import { useSite } from "../_site/site.ts";

const RETRY_MS = 10_000;

export function useIncomingDelegations(delegate: Address | undefined): UseQueryResult<Delegation[]> {
  const { client } = useSite();
  const { registry, registryV1 } = useDrop();
  return useQuery({
    queryKey: ["delegations", "incoming", delegate],
    queryFn: delegate ? () => getIncomingDelegations(client, { registry, registryV1, delegate }) : skipToken,
    // An outage passes. A list that is too long to read does not.
    refetchInterval: ({ state }) => isUnreachable(state.error) && RETRY_MS,
  });
}

export function useOutgoingDelegations(vault: Address): UseQueryResult<Delegation[]> {
  const { client } = useSite();
  const { registry, registryV1 } = useDrop();
  return useQuery({
    queryKey: ["delegations", "outgoing", vault],
    queryFn: async () =>
      (
        await Promise.all([
          getOutgoingDelegations(client, { registry, vault }),
          registryV1 ? getOutgoingV1Delegations(client, { registryV1, vault }) : [],
        ])
      ).flat(),
  });
}
