import { type UseQueryResult, useQueries, useQueryClient } from "@tanstack/react-query";
import type { Address } from "viem";
import { type Eligibility, getEligibility } from "../../sdk/drop/getEligibility.ts";
import { stageStatus } from "../../sdk/drop/stages.ts";
import type { Stage } from "../../sdk/drop/types.ts";
import { vestedAt } from "../../sdk/drop/vesting.ts";
import { auctionPrice } from "../../sdk/stages/auction/price.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { toJson } from "../../sdk/text.ts";
import { useDrop } from "../_site/DropProvider.tsx";
import { useSite } from "../_site/site.ts";
import type { Viewer } from "./useViewer.ts";

const RETRY_MS = 10_000;

/** What the viewer may claim in each stage. It is asked again when the stage changes or more vests or a price falls, not whenever anyone mints. */
export function useEligibilities(
  stages: readonly Stage[],
  { address, vaults, gateTokenIds }: Viewer,
): UseQueryResult<Eligibility[]>[] {
  const { client, listAt } = useSite();
  const drop = useDrop();
  const queries = useQueryClient();
  return useQueries({
    queries: stages.map((stage) => {
      const { claimed: _claimed, setAside: _setAside, sales: _sales, ...settings } = stage;
      const status = stageStatus(drop, stage);
      const tokenIds = traitsOf(stage).usesGateTokens || stage.burn ? gateTokenIds : [];
      const subject = ["eligibility", address, toJson(settings, 0), status];
      const millionthsVested = stage.vesting && Number(vestedAt(stage.vesting, 1_000_000n, drop.time));
      return {
        queryKey: [
          ...subject,
          !traitsOf(stage).hasVaults || vaults?.join(),
          tokenIds.join(),
          millionthsVested,
          stage.auction && String(auctionPrice(stage, drop.time)),
        ],
        enabled: !!vaults && status !== "ended",
        async queryFn(): Promise<Eligibility[]> {
          const list = traitsOf(stage).hasList ? await listAt(stage.root) : undefined;
          return getEligibility(client, {
            drop,
            stage: stage.number,
            caller: address as Address,
            vaults,
            list,
            tokenIds,
          });
        },
        // While a vault is added, the rows that are known stay in place.
        placeholderData: () =>
          queries.getQueriesData<Eligibility[]>({ queryKey: subject }).findLast(([, data]) => data)?.[1],
        refetchInterval: ({ state }: { state: { error: unknown } }) => (state.error ? RETRY_MS : false),
      };
    }),
  });
}
