import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { Address } from "viem";
import { type Site, useSite } from "../../react/site.ts";
import { parseAddress } from "../../sdk/chain/addresses.ts";

/** The address that someone typed, or that the ENS name they typed stands for. */
export async function resolveAddress(site: Site, typed: string): Promise<Address> {
  if (!/^\S+\.\S+$/.test(typed.trim())) return parseAddress(typed);
  // ENS normalisation needs a large table, so it is loaded only for visitors who type a name.
  return (await import("./resolveName.ts")).resolveName(site, typed.trim());
}

export function useResolvedAddress(typed: string): UseQueryResult<Address> {
  const site = useSite();
  return useQuery({
    queryKey: ["address", typed],
    queryFn: () => resolveAddress(site, typed),
    enabled: !!typed,
    staleTime: 60_000,
  });
}
