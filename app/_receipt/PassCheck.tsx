import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useSite } from "../../react/site.ts";
import type { ClaimRecord } from "../../sdk/drop/readClaims.ts";
import { passesOf } from "../../sdk/pass/passesIn.ts";
import { BoundsList } from "../_pass/BoundsList.tsx";

/** The pass that a claim spent, with its bounds if the transaction shows them. */
export function PassCheck({ claim }: { claim: ClaimRecord }): ReactNode {
  const { client } = useSite();
  const { data: chain } = useQuery({
    queryKey: ["passesOf", claim.transaction, claim.logIndex],
    queryFn: async () => (await passesOf(client, claim)) ?? null,
    staleTime: Number.POSITIVE_INFINITY,
  });
  return (
    <>
      {chain && <BoundsList chain={chain} />}
      <span className="aside">
        <code className="hex">{claim.passes.at(-1)}</code>
      </span>
    </>
  );
}
