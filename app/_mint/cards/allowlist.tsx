import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { useLoadedDrop } from "../../../react/DropLoader.tsx";
import { useSite } from "../../../react/site.ts";
import { isShortOfList } from "../../../sdk/drop/terms.ts";
import type { Stage } from "../../../sdk/drop/types.ts";
import { describeBacking, describePrices, describeQuantity } from "../../../sdk/drop/words.ts";
import { VestingSchedule } from "../Vesting.tsx";
import type { Card } from "./types.ts";

export const allowlistCard: Card = {
  terms(drop, { root, claimBy, partial }, { listPrices }) {
    const prices = listPrices?.[root];
    return [
      "For listed wallets",
      prices && describePrices(drop, [BigInt(prices[0]), BigInt(prices[1])]),
      partial === false ? "claimed all at once" : undefined,
      claimBy && "any wallet may claim for a vault, to the vault",
    ];
  },
  Details: ({ stage }) => (
    <>
      {stage.locked && <Lock stage={stage} />}
      {stage.vesting && <VestingSchedule vesting={stage.vesting} />}
    </>
  ),
};

function Lock({ stage }: { stage: Stage }): ReactNode {
  const drop = useLoadedDrop();
  const { listAt } = useSite();
  const { data: listed = 0n } = useQuery({
    queryKey: ["listed", stage.root],
    queryFn: async () => (await listAt(stage.root)).totalQuota ?? 0n,
  });
  const isShort = isShortOfList(drop, stage, listed);
  const funded = !isShort && stage.funded;
  const owed = describeQuantity(drop, stage.setAside ?? 0n);
  return (
    <p className={funded ? "promise kept" : "promise"}>
      <strong>Locked, and {describeBacking({ funded })}.</strong> The creator cannot change, pause or stop
      this stage.{" "}
      {stage.funded === false
        ? `The drop does not yet hold the ${owed} that it owes.`
        : `Set aside for it: ${owed}.`}
      {(isShort || (stage.maxSupply > 0n && listed > stage.maxSupply)) &&
        ` The list's quotas come to ${describeQuantity(drop, listed)}, so it is first come, first served.`}
    </p>
  );
}
