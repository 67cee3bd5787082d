import { describePrice, describeQuantity } from "../../../sdk/drop/words.ts";
import { Disclosure } from "../../_ui/Disclosure.tsx";
import { GateTokenCheck } from "../GateTokens.tsx";
import type { Card } from "./types.ts";

export const gatedCard: Card = {
  terms: (drop, { quota, price }) => [
    "For holders",
    drop.standard === "erc721-mirror"
      ? "each gate token yields the token with its number"
      : `${describeQuantity(drop, quota)} for each gate token`,
    describePrice(drop, price),
  ],
  checking: "Looking for gate tokens…",
  Extra: (props) => (
    <Disclosure summary="Check or add a gate token by its id">
      <GateTokenCheck {...props} />
    </Disclosure>
  ),
};
