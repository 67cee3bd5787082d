import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { encodeEventTopics, type Hex, parseEventLogs } from "viem";
import { readContract } from "viem/actions";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { type Site, useSite } from "../../react/site.ts";
import { isUnreachable } from "../../sdk/chain/failures.ts";
import { scanLogs } from "../../sdk/chain/scanLogs.ts";
import type { ClaimRecord } from "../../sdk/drop/readClaims.ts";
import type { Stage } from "../../sdk/drop/types.ts";
import { describePrice, describeQuantity } from "../../sdk/drop/words.ts";
import { dropAbi } from "../../sdk/generated/abis.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { Failure, Loading } from "../_ui/Notice.tsx";

/** The vault's entry in the list that was live at the claim. Finding it recomputes the root in the browser. */
export function ListCheck({ claim, stage }: { claim: ClaimRecord; stage: Stage }): ReactNode {
  const site = useSite();
  const drop = useLoadedDrop();
  const { data, error, refetch } = useQuery({
    queryKey: ["listCheck", claim.transaction, claim.logIndex],
    async queryFn() {
      const root = (await rootAt(site, claim)) ?? stage.root;
      return { root, entry: await (await site.listAt(root)).find(claim.vault) };
    },
    staleTime: Number.POSITIVE_INFINITY,
  });
  if (error) return <Failure lead="The entry could not be checked." error={error} retry={refetch} />;
  if (!data) return <Loading>Checking the list…</Loading>;

  const { root, entry } = data;
  const { hasChangingPrice } = traitsOf(stage);
  const matches =
    entry &&
    claim.quantity <= entry.quota &&
    (hasChangingPrice || claim.paid === claim.quantity * entry.price);
  return (
    <>
      {entry
        ? `A quota of ${describeQuantity(drop, entry.quota)}${hasChangingPrice ? "" : `, ${describePrice(drop, entry.price)}`}. `
        : "The vault is not on the list. "}
      <strong className={matches ? "verdict" : "verdict error"}>
        {matches ? "✓ Matches the root" : "✗ The claim does not match the root"}
      </strong>
      <span className="aside">
        <code className="hex">{root}</code>
      </span>
    </>
  );
}

/**
 * Finds the stage's root at the time of the claim. It reads the previous block's state and the logs of the claim's
 * block or, if the RPC keeps no old state, all of the logs.
 */
async function rootAt({ client, manifest }: Site, claim: ClaimRecord): Promise<Hex | undefined> {
  const { address } = manifest;
  const before = await readContract(client, {
    address,
    abi: dropAbi,
    functionName: "getStages",
    blockNumber: claim.block - 1n,
  }).catch((error: unknown) => {
    if (isUnreachable(error)) throw error;
  });
  let root = before?.[0][claim.stage]?.root;
  const topics = encodeEventTopics({
    abi: dropAbi,
    eventName: "StageSet",
    args: { stage: BigInt(claim.stage) },
  });
  for await (const { logs } of scanLogs(client, {
    address,
    topics,
    fromBlock: root ? claim.block : BigInt(manifest.deployBlock),
    toBlock: claim.block,
  })) {
    const earlier = logs.filter(
      ({ blockNumber, logIndex }) => blockNumber < claim.block || logIndex < claim.logIndex,
    );
    root =
      parseEventLogs({ abi: dropAbi, logs: earlier, eventName: "StageSet" }).at(-1)?.args.settings.root ??
      root;
  }
  return root;
}
