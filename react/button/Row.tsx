import type { ReactNode } from "react";
import type { Address } from "viem";
import { shorten } from "../../sdk/amounts.ts";
import { shortAddress } from "../../sdk/chain/addresses.ts";
import type { Eligibility } from "../../sdk/drop/types.ts";
import { describePrice, describeQuantity } from "../../sdk/drop/words.ts";
import { isUsable } from "../../sdk/stages/gated/isUsable.ts";
import { type Basket, mostOf } from "../claim/useBasket.ts";
import { useLoadedDrop } from "../DropLoader.tsx";
import { styled } from "./styles.ts";

type Props = { row: Eligibility; basket: Basket };

/** One wallet in one stage: what it may claim, or why not. */
export function Row({ row, basket, own }: Props & { own: Address }): ReactNode {
  const drop = useLoadedDrop();
  const title = `${drop.stages[row.stage]?.name}: ${row.vault === own ? "your wallet" : `vault ${shortAddress(row.vault)}`}`;
  const fault = basket.faultIn(row);
  return (
    <li {...styled("row")} aria-label={title}>
      <div>
        <strong>{title}</strong>
        <p {...styled("note")}>
          {row.refusal?.message ??
            `May claim ${shorten(describeQuantity(drop, mostOf(drop, row)))}, ${describePrice(drop, row.price)}`}
        </p>
      </div>
      {!row.refusal &&
        (row.gateTokens ? <Tokens row={row} basket={basket} /> : <Quantity row={row} basket={basket} />)}
      {fault && (
        <p {...styled("error")} role="alert">
          {fault}
        </p>
      )}
    </li>
  );
}

function Quantity({ row, basket }: Props): ReactNode {
  const isAmount = useLoadedDrop().token.decimals > 0;
  return (
    <input
      {...styled("quantity")}
      aria-label="Quantity"
      type={isAmount ? "text" : "number"}
      inputMode={isAmount ? "decimal" : "numeric"}
      min={0}
      value={basket.choiceFor(row).quantity ?? "0"}
      disabled={basket.isLocked}
      onChange={({ currentTarget }) => basket.choose(row, { quantity: currentTarget.value })}
    />
  );
}

function Tokens({ row, basket }: Props): ReactNode {
  const { tokenIds: chosen = [] } = basket.choiceFor(row);
  const toggle = (id: bigint): void =>
    basket.choose(row, {
      tokenIds: chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id],
    });
  return (
    <div {...styled("tokens")}>
      {row.gateTokens?.filter(isUsable).map(({ tokenId }) => (
        <label key={String(tokenId)}>
          <input
            type="checkbox"
            checked={chosen.includes(tokenId)}
            disabled={basket.isLocked}
            onChange={() => toggle(tokenId)}
          />{" "}
          #{String(tokenId)}
        </label>
      ))}
    </div>
  );
}
