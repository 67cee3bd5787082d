import { useQueries, useQueryClient } from "@tanstack/react-query";
import { useContext } from "react";
import type { Address } from "viem";
import { type Eligibility, getEligibility } from "../sdk/claim/getEligibility.ts";
import type { Drop, Stage } from "../sdk/drop/types.ts";
import { vestedAt } from "../sdk/drop/vesting.ts";
import { claimsOf } from "../sdk/stages/claims.ts";
import { findStage, stageStatus } from "../sdk/stages/liveStages.ts";
import { traitsOf } from "../sdk/stages/traits.ts";
import { toJson } from "../sdk/text.ts";
import { useDrop } from "./DropLoader.tsx";
import { keyOf, QUERY_DEFAULTS, type Site, SiteContext } from "./site.ts";
import { useVaults, type VaultSearch } from "./useVaults.ts";
import { useWallet } from "./wallet/wallet.ts";

const RETRY_MS = 10_000;

export type EligibilityOptions = {
  /** A stage's name or number. By default, all that are not closed, in order of time. */
  stage?: string | number;
  /** The wallet that would claim. It defaults to the connected wallet, and `null` looks up nobody. */
  address?: Address | null;
  /** Vaults to look at besides the address itself and those that delegated to it. */
  vaults?: readonly Address[];
  /** Gate tokens, or tokens to burn, to look at besides those that are found. */
  tokenIds?: readonly bigint[];
};

/** `rows` is undefined while it loads, and for a stage that has ended. */
export type StageEligibility = {
  stage: Stage;
  rows: Eligibility[] | undefined;
  error: Error | null;
  refetch(): void;
};

export type EligibilityState = {
  /** One row for each stage and vault. A failed look-up adds no row, so it is never mistaken for "not eligible". */
  rows: Eligibility[];
  stages: StageEligibility[];
  vaults: VaultSearch;
  isLoading: boolean;
  /** The first of the stages' errors. */
  error: Error | null;
};

/**
 * Looks up what a wallet may claim, for itself and its vaults. It refetches when a stage changes, but not whenever
 * someone mints.
 */
export function useEligibility(options: EligibilityOptions = {}): EligibilityState {
  const site = useContext(SiteContext);
  const { drop, error: dropError } = useDrop();
  const { wallet } = useWallet();
  const queries = useQueryClient();
  const caller = options.address === undefined ? wallet?.address : (options.address ?? undefined);
  const [vaults, delegatedIds] = useVaults(caller, options.vaults ?? []);
  const knownIds = [...new Set([...(options.tokenIds ?? []), ...delegatedIds])];
  const { stages, fault } = stagesOf(drop, options.stage);

  const answers = useQueries({
    queries: stages.map((stage) => {
      const [{ client, listAt }, loaded] = [site, drop] as [Site, Drop];
      const { hasList, hasVaults, usesGateTokens, destroys, counters = [] } = traitsOf(stage);
      const settings = Object.entries(stage).filter(
        ([key]) => !["claimed", "setAside", ...counters].includes(key),
      );
      const status = stageStatus(loaded, stage);
      const tokenIds = usesGateTokens || destroys ? knownIds : [];
      const subject = keyOf(site, "eligibility", caller, toJson(settings, 0), status);
      return {
        ...QUERY_DEFAULTS,
        queryKey: [
          ...subject,
          !hasVaults || vaults.addresses?.join(),
          tokenIds.join(),
          momentOf(stage, loaded.time),
        ],
        enabled: !!vaults.addresses && status !== "ended",
        async queryFn(): Promise<Eligibility[]> {
          const list = hasList ? await listAt(stage.root) : undefined;
          const question = {
            stage: stage.number,
            caller: caller as Address,
            vaults: vaults.addresses,
            list,
            tokenIds,
          };
          return getEligibility(client, { drop: loaded, ...question });
        },
        // While a vault is added, the rows that are known stay in place.
        placeholderData: () =>
          queries.getQueriesData<Eligibility[]>({ queryKey: subject }).findLast(([, data]) => data)?.[1],
        refetchInterval: ({ state }: { state: { error: unknown } }) => (state.error ? RETRY_MS : false),
      };
    }),
  });
  return {
    rows: answers.flatMap(({ data }) => data ?? []),
    stages: answers.map(({ data, error, refetch }, at) => ({
      stage: stages[at] as Stage,
      rows: data,
      error,
      refetch: () => void refetch(),
    })),
    vaults,
    isLoading: drop
      ? !!caller && (!vaults.addresses || answers.some(({ isLoading }) => isLoading))
      : !dropError,
    error: fault ?? answers.find(({ error }) => error)?.error ?? null,
  };
}

/** A part of a query key that changes whenever the passing of time changes a stage's price, or what can be claimed. */
export function momentOf(stage: Stage, time: number): string {
  const { currentPrice } = claimsOf(stage);
  if (currentPrice) return String(currentPrice(stage, time));
  return stage.vesting ? String(vestedAt(stage.vesting, 1_000_000n, time)) : "";
}

function stagesOf(
  drop: Drop | undefined,
  wanted: string | number | undefined,
): { stages: Stage[]; fault?: Error } {
  if (!drop) return { stages: [] };
  if (wanted === undefined)
    return {
      stages: drop.stages
        .filter(({ closed }) => !closed)
        .sort((a, b) => a.start - b.start || a.number - b.number),
    };
  try {
    return { stages: [findStage(drop, wanted)] };
  } catch (fault) {
    return { stages: [], fault: fault as Error };
  }
}
