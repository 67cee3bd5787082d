import type { Basket } from "../../react/claim/useBasket.ts";
import type { Eligibility } from "../../sdk/claim/getEligibility.ts";
import type { Stage } from "../../sdk/drop/types.ts";
import type { Viewer } from "./useViewer.ts";

export type RowProps = {
  stage: Stage;
  row: Eligibility;
  viewer: Pick<Viewer, "address" | "canClaim" | "delegators" | "typedVaults">;
  basket: Basket;
};
