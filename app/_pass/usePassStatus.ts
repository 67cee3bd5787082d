import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { getPassStatus, type PassStatus } from "../../sdk/pass/getPassStatus.ts";
import { hashPass } from "../../sdk/pass/signable.ts";
import { lastOf, type Pass } from "../../sdk/pass/types.ts";

export function usePassStatus(pass: Pass): UseQueryResult<PassStatus> {
  const { client } = useSite();
  const drop = useLoadedDrop();
  return useQuery({
    queryKey: ["pass", hashPass(lastOf(pass))],
    queryFn: () => getPassStatus(client, { drop, pass }),
    refetchInterval: 15_000,
  });
}
