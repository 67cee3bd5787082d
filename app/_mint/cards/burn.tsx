import type { ReactNode } from "react";
import { parseAmount } from "../../../sdk/amounts.ts";
import type { Burn, Stage } from "../../../sdk/drop/types.ts";
import { describePrice, describeQuantity } from "../../../sdk/drop/words.ts";
import { idsBurnedFor } from "../../../sdk/stages/burn/idsBurnedFor.ts";
import { describeBurned, describeLot } from "../../../sdk/stages/burn/words.ts";
import { AddressLink } from "../../_ui/Address.tsx";
import { Disclosure } from "../../_ui/Disclosure.tsx";
import { LookUp } from "../../_ui/Field.tsx";
import type { Viewer } from "../useViewer.ts";
import type { Card } from "./types.ts";

export const burnCard: Card = {
  terms: (drop, { burn, quota, price }) => [
    `Burn ${describeLot(burn as Burn)} for ${describeQuantity(drop, quota)}`,
    describePrice(drop, price),
  ],
  checking: "Looking for tokens to burn…",
  Details: ({ stage }) => (
    <p className="promise">
      <strong>What you give up here is destroyed for good.</strong> Only the wallet that holds it can do that:
      no delegate can. The collection is <AddressLink address={(stage.burn as Burn).collection} />
    </p>
  ),
  Extra: AddToken,
  Warning: ({ stage, claim }) => (
    <p className="promise">
      <strong>This destroys {describeBurned(stage, claim)}, for good.</strong> Your wallet first approves{" "}
      {claim.tokenIds.length
        ? "just those tokens"
        : "a contract that can take only this edition, and only when you claim here"}
      .
    </p>
  ),
  receipt: (stage, claim, logs) => ({
    facts: { Destroyed: describeBurned(stage, { ...claim, tokenIds: idsBurnedFor(claim, stage, logs) }) },
  }),
};

function AddToken({ stage, viewer }: { stage: Stage; viewer: Viewer }): ReactNode {
  if (stage.burn?.tokenId !== undefined || !viewer.address) return null;
  return (
    <Disclosure summary="Add a token that is not shown">
      <LookUp
        label="Its id"
        placeholder="1234"
        button="Add"
        onSubmit={async (text) => {
          viewer.addGateToken(parseAmount(text.replace(/^#/, ""), 0, "The id"));
          return "If this wallet holds it, it is shown above.";
        }}
      />
    </Disclosure>
  );
}
