import { type UseQueryResult, useQuery } from "@tanstack/react-query";
import { getPassStatus, type PassStatus } from "../../sdk/pass/getPassStatus.ts";
import { hashPass } from "../../sdk/pass/signable.ts";
import { lastOf, type Pass } from "../../sdk/pass/types.ts";
import { useDrop } from "../_site/DropProvider.tsx";
import { useSite } from "../_site/site.ts";

export function usePassStatus(pass: Pass): UseQueryResult<PassStatus> {
  const { client } = useSite();
  const drop = useDrop();
  return useQuery({ queryKey: ["pass", hashPass(lastOf(pass))], queryFn: () => getPassStatus(client, { drop, pass }), refetchInterval: 15_000 });
}
