import {
  skipToken,
  type UseMutationResult,
  type UseQueryResult,
  useMutation,
  useQuery,
  useQueryClient,
} from "@tanstack/react-query";
import { useSite } from "../../react/site.ts";
import { recall, remember } from "../../react/storage.ts";
import { getSignup, getStanding, getVaultsOf, sendEntry } from "../../sdk/signup/client.ts";
import { idOf } from "../../sdk/signup/terms.ts";
import type { Phase, Receipt, Signed, SignupState, Standing, Terms } from "../../sdk/signup/types.ts";

const POLL_MS = 15_000;

function useService(): string {
  return useSite().manifest.signupUrl ?? "";
}

export function useSignup(): UseQueryResult<SignupState> {
  const url = useService();
  return useQuery({
    queryKey: ["signup"],
    queryFn: url ? () => getSignup(url) : skipToken,
    refetchInterval: POLL_MS,
  });
}

/** It is asked again in each phase. */
export function useStanding(vault: string, phase: Phase): UseQueryResult<Standing> {
  const url = useService();
  return useQuery({ queryKey: ["signup", "standing", vault, phase], queryFn: () => getStanding(url, vault) });
}

export function useVaultsOf(signer: string | undefined): UseQueryResult<string[]> {
  const url = useService();
  return useQuery({
    queryKey: ["vaults", signer],
    queryFn: signer ? () => getVaultsOf(url, signer) : skipToken,
  });
}

/** The receipts that this browser was given, by vault. */
export function keptReceipts(terms: Terms): Record<string, Receipt> {
  return recall(`receipts.${idOf(terms)}`) ?? {};
}

/** Sends what the given function signs, and keeps the receipt. */
export function useEntering(terms: Terms): UseMutationResult<Receipt, Error, () => Promise<Signed>> {
  const url = useService();
  const queries = useQueryClient();
  return useMutation({
    mutationFn: async (sign) => sendEntry(url, await sign()),
    onSuccess(receipt) {
      remember(`receipts.${idOf(terms)}`, { ...keptReceipts(terms), [receipt.entry.vault]: receipt });
      return queries.invalidateQueries({ queryKey: ["signup"] });
    },
  });
}
