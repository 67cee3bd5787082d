import { useQuery } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { type Address, erc20Abi } from "viem";
import type { Basket } from "../../react/claim/useBasket.ts";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { leftOf } from "../../sdk/amounts.ts";
import { contractCall } from "../../sdk/chain/call.ts";
import { checkCall, claimCall, costOf, draftClaim } from "../../sdk/claim/claimCall.ts";
import type { Eligibility } from "../../sdk/claim/getEligibility.ts";
import { isFungible } from "../../sdk/drop/standards.ts";
import type { Claim, Stage } from "../../sdk/drop/types.ts";
import { describeQuantity, isUnlimited } from "../../sdk/drop/words.ts";
import { claimsOf } from "../../sdk/stages/claims.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { toJson } from "../../sdk/text.ts";
import { ExplorerFields } from "../_ui/ExplorerFields.tsx";
import type { Viewer } from "./useViewer.ts";

/** The exact fields for a claim without this site. They can be saved before the stage opens. */
export function ExplorerClaim({
  stage,
  rows,
  viewer,
  basket,
}: {
  stage: Stage;
  rows: Eligibility[];
  viewer: Viewer;
  basket: Basket;
}): ReactNode {
  const drop = useLoadedDrop();
  const entitled = rows.filter(({ quota, claimed }) => quota > claimed);
  const [vault, setVault] = useState<string>();
  const row = entitled.find((one) => one.vault === vault) ?? (entitled[0] as Eligibility);

  const left = leftOf(row.vested ?? row.quota, row.claimed) || leftOf(row.quota, row.claimed);
  const quantity =
    isUnlimited(left) || (!traitsOf(stage).hasVaults && !isFungible(drop.standard)) ? 1n : left;
  const tokenIds = row.gateTokens?.filter(({ used }) => !used).map(({ tokenId }) => tokenId);
  const chosen = basket.claims.find((one) => one.stage === row.stage && one.vault === row.vault);
  if (!chosen && traitsOf(stage).destroys) return <p>First choose above what to burn.</p>;
  const claim = chosen ?? draftClaim(drop, row, { quantity, tokenIds });
  const cost = costOf([claim]);
  return (
    <>
      {entitled.length > 1 && (
        <label className="recipient">
          For
          <select value={row.vault} onChange={(event) => setVault(event.target.value)}>
            {entitled.map((one) => (
              <option key={one.vault}>{one.vault}</option>
            ))}
          </select>
        </label>
      )}
      <p>
        These fields claim {describeQuantity(drop, claim.quantity)}, and work even if this site is down. Ask
        with the first form, which is free.
      </p>
      <ExplorerFields call={checkCall(drop, viewer.address as Address, claim)} />
      {drop.currency.address && cost > 0n && (
        <ExplorerFields
          call={contractCall(drop.currency.address, erc20Abi, "approve", [drop.address, cost])}
        />
      )}
      <Approvals stage={stage} claim={claim} />
      <ExplorerFields call={claimCall(drop, [claim])} />
    </>
  );
}

function Approvals({ stage, claim }: { stage: Stage; claim: Claim }): ReactNode {
  const { data: approvals } = useQuery({
    queryKey: ["approvals", toJson(claim, 0)],
    queryFn: async () => (await claimsOf(stage).approvals?.(stage, claim)) ?? [],
  });
  return approvals?.map(({ label, call }) => <ExplorerFields key={label} call={call} />);
}
