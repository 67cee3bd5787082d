import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Address } from "viem";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { getOutgoingDelegations } from "../../sdk/delegation/getDelegations.ts";
import { getOutgoingV1Delegations } from "../../sdk/delegation/registryV1.ts";
import type { Delegation } from "../../sdk/delegation/types.ts";

export function useOutgoingDelegations(vault: Address): UseQueryResult<Delegation[]> {
  const { client } = useSite();
  const { registry, registryV1 } = useLoadedDrop();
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
