import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Hex } from "viem";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { describeQuantity } from "../../sdk/drop/words.ts";
import { findPassClaims } from "../../sdk/pass/findPassClaims.ts";
import { ShortAddress } from "../_ui/Address.tsx";
import { Failure, Loading } from "../_ui/Notice.tsx";

/** Shows who received a pass's tokens. It loads only on request, since it searches the drop's logs. */
export function PassClaims({ hash }: { hash: Hex }): ReactNode {
  const { client, manifest } = useSite();
  const drop = useLoadedDrop();
  const search = useMutation({
    mutationFn: () => findPassClaims(client, { drop, hash, fromBlock: BigInt(manifest.deployBlock) }),
  });
  if (search.error) return <Failure error={search.error} retry={() => search.mutate()} />;
  if (search.isPending) return <Loading>Searching…</Loading>;
  if (!search.data)
    return (
      <p className="row-facts">
        <button type="button" className="link" onClick={() => search.mutate()}>
          Who got the tokens?
        </button>
      </p>
    );
  return search.data.map(({ transaction, logIndex, quantity, recipient }) => (
    <p className="row-facts" key={`${transaction}/${logIndex}`}>
      {describeQuantity(drop, quantity)} to <ShortAddress address={recipient} /> ·{" "}
      <a href={`claim/?tx=${transaction}`}>Receipt</a>
    </p>
  ));
}
