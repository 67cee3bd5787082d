import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Address } from "viem";
import { getIncomingDelegations, getOutgoingDelegations } from "../../sdk/delegation/getDelegations.ts";
import type { Delegation } from "../../sdk/delegation/types.ts";
import { useDrop } from "../_site/DropProvider.tsx";
import { useSite } from "../_site/site.ts";

export function useIncomingDelegations(delegate: Address | undefined): UseQueryResult<Delegation[]> {
  const { client } = useSite();
  const { registry, registryV1 } = useDrop();
  return useQuery({
    queryKey: ["delegations", "incoming", delegate],
    queryFn: delegate ? () => getIncomingDelegations(client, { registry, registryV1, delegate }) : skipToken,
  });
}

export function useOutgoingDelegations(vault: Address): UseQueryResult<Delegation[]> {
  const { client } = useSite();
  const { registry } = useDrop();
  return useQuery({
    queryKey: ["delegations", "outgoing", vault],
    queryFn: () => getOutgoingDelegations(client, { registry, vault }),
  });
}
