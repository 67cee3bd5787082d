import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useSite } from "../../react/site.ts";
import { isSameAddress } from "../../sdk/chain/addresses.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import type { ClaimsPage, IndexedClaim, Stats } from "../../sdk/published/indexerApi.ts";
import { webUrl } from "../../sdk/published/mediaUrl.ts";

const POLL_MS = 10_000;

export function useIndexerUrl(path: string): string | undefined {
  const base = webUrl(useSite().manifest.indexerUrl);
  return base && `${base.replace(/\/$/, "")}/${path}`;
}

export function useStats(): UseQueryResult<Stats> {
  const { address } = useSite().manifest;
  return useIndexer("stats", (stats: Stats) => (isSameAddress(stats.drop, address) ? stats : undefined));
}

export function useRecentClaims(limit: number): UseQueryResult<IndexedClaim[]> {
  // A malformed row would otherwise crash the mint page.
  const isSound = ({ quantity, paid, vault, caller, transaction }: IndexedClaim): boolean =>
    /^\d+,\d+(,0x[0-9a-f]+){3}$/i.test([quantity, paid, vault, caller, transaction].join());
  return useIndexer(`claims?order=desc&limit=${limit}`, ({ items }: ClaimsPage) => items.filter(isSound));
}

function useIndexer<Body, Result>(
  path: string,
  read: (body: Body) => Result | undefined,
): UseQueryResult<Result> {
  const url = useIndexerUrl(path);
  async function ask(): Promise<Result> {
    const response = await fetch(url as string, { signal: AbortSignal.timeout(POLL_MS) }).catch(
      () => undefined,
    );
    const result = response?.ok ? read(await response.json()) : undefined;
    if (!result)
      throw new ColdmintError(
        "The indexer is not answering for this drop, so this page shows only what the contract tells.",
        { code: "IndexerNotAnswering" },
      );
    return result;
  }
  return useQuery({ queryKey: ["indexer", path], queryFn: url ? ask : skipToken, refetchInterval: POLL_MS });
}
