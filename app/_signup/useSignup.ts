import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useSite } from "../../react/site.ts";
import { getSignup, getVaultsOf } from "../../sdk/signup/client.ts";
import type { SignupState } from "../../sdk/signup/types.ts";

const POLL_MS = 15_000;

export function useService(): string {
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

export function useVaultsOf(signer: string | undefined): UseQueryResult<string[]> {
  const url = useService();
  return useQuery({
    queryKey: ["vaults", signer],
    queryFn: signer ? () => getVaultsOf(url, signer) : skipToken,
  });
}
