import type { ReactNode } from "react";
import type { Address } from "viem";
import { mostOf } from "../../react/claim/useBasket.ts";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { leftOf, toDecimal } from "../../sdk/amounts.ts";
import { shortAddress } from "../../sdk/chain/addresses.ts";
import { isFungible } from "../../sdk/drop/standards.ts";
import { isUnlimited } from "../../sdk/drop/words.ts";
import { routeOf } from "../../sdk/extensions/claimRoutes.ts";
import { explainMismatch } from "../../sdk/read/vaults.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { ShortAddress, useDemoName } from "../_ui/Address.tsx";
import { factsOf } from "./factsOf.ts";
import { GateTokenPicker } from "./GateTokens.tsx";
import type { RowProps } from "./rowProps.ts";
import { VestingParts } from "./Vesting.tsx";

/** One wallet in one stage: what it may claim, or why not. */
export function VaultRow(props: RowProps): ReactNode {
  const { stage, row, viewer, basket } = props;
  const drop = useLoadedDrop();
  const demoName = useDemoName(row.vault);
  const isSelf = row.vault === viewer.address;
  const name = isSelf ? (viewer.canClaim ? "Your wallet" : "This address") : (demoName ?? "Vault");
  const canChoose = viewer.canClaim && !row.refusal;
  const route = routeOf(row);
  const fault = basket.faultIn(row);
  return (
    <li className={row.quota ? "row" : "row empty"} aria-label={`${name} ${shortAddress(row.vault)}`}>
      <div className="row-line">
        <div>
          <p className="row-name">
            <strong>{name}</strong> <ShortAddress address={row.vault} />
          </p>
          {row.quota > 0n && <p className="row-facts sentence">{factsOf(drop, row)}</p>}
        </div>
        {canChoose &&
          !row.gateTokens &&
          (stage.partial === false ? <AllOrNothing {...props} /> : <Quantity {...props} />)}
      </div>
      {stage.vesting && row.quota > 0n && <VestingParts row={row} />}
      {canChoose && route && <p className="row-reason">{route.note}</p>}
      {row.refusal && <Reason {...props} />}
      {!!row.gateTokens?.length && <GateTokenPicker {...props} canChoose={canChoose} />}
      {canChoose && (!traitsOf(stage).hasVaults || (stage.deliverToAnyone && !isSelf && !route)) && (
        <Recipient {...props} />
      )}
      {fault && (
        <p className="field-note error" role="alert">
          {fault}
        </p>
      )}
    </li>
  );
}

function Reason({ stage, row, viewer }: RowProps): ReactNode {
  const drop = useLoadedDrop();
  const needsDelegation = /NotDelegated$/.test(row.refusal?.reason ?? "");
  const delegations = viewer.delegators.find(({ address }) => address === row.vault)?.delegations ?? [];
  return (
    <p className="row-reason">
      {(needsDelegation && explainMismatch(drop, stage, delegations)) || row.refusal?.message}{" "}
      {needsDelegation && <a href={`delegate/?to=${viewer.address}`}>How to delegate</a>}
    </p>
  );
}

function AllOrNothing({ row, basket }: RowProps): ReactNode {
  const all = toDecimal(row.quota, useLoadedDrop().token.decimals);
  return (
    <label className="recipient">
      <input
        type="checkbox"
        disabled={basket.isLocked}
        checked={basket.choiceFor(row).quantity === all}
        onChange={(event) => basket.choose(row, { quantity: event.target.checked ? all : "0" })}
      />
      Claim it
    </label>
  );
}

function Quantity({ stage, row, basket }: RowProps): ReactNode {
  const drop = useLoadedDrop();
  const most = mostOf(drop, row);
  const { quantity = "0" } = basket.choiceFor(row);
  const set = (text: string): void => basket.choose(row, { quantity: text });
  const count = /^\d+$/.test(quantity) ? BigInt(quantity) : 0n;
  const step = traitsOf(stage).destroys ? stage.quota : 1n;
  const isAmount = isFungible(drop.standard);
  const input = (
    <input
      aria-label="Quantity"
      inputMode={isAmount ? "decimal" : "numeric"}
      value={quantity}
      aria-invalid={!!basket.faultIn(row)}
      onChange={(event) => set(event.target.value)}
      onFocus={(event) => event.target.select()}
    />
  );
  return (
    <fieldset className={isAmount ? "stepper wide" : "stepper"} disabled={basket.isLocked}>
      {!isAmount && (
        <button
          type="button"
          aria-label="One fewer"
          aria-disabled={count === 0n}
          onClick={() => set(String(leftOf(count, step)))}
        >
          −
        </button>
      )}
      {input}
      {isAmount ? (
        <button
          type="button"
          disabled={isUnlimited(most)}
          onClick={() => set(toDecimal(most, drop.token.decimals))}
        >
          All
        </button>
      ) : (
        <button
          type="button"
          aria-label="One more"
          aria-disabled={count >= most}
          onClick={() => set(String(count < most ? count + step : most))}
        >
          +
        </button>
      )}
    </fieldset>
  );
}

/** Offers only the visitor's own wallet and the vaults with a delegation that serves this drop, or that were typed in. */
function Recipient({ stage, row, viewer, basket }: RowProps): ReactNode {
  const serving = viewer.delegators.filter(
    ({ stages, delegations }) => stages.length || delegations.some(({ type }) => type === "wallet"),
  );
  const vaults = [...viewer.typedVaults, ...serving.slice(0, 25).map(({ address }) => address)];
  const choices = [
    ...new Set([row.vault, ...(traitsOf(stage).hasVaults ? [viewer.address as Address] : vaults)]),
  ];
  if (choices.length < 2) return null;
  return (
    <label className="recipient">
      Deliver to
      <select
        disabled={basket.isLocked}
        value={basket.choiceFor(row).recipient ?? row.vault}
        onChange={(event) => basket.choose(row, { recipient: event.target.value as Address })}
      >
        {choices.map((address) => (
          <RecipientOption key={address} address={address} isOwn={address === viewer.address} />
        ))}
      </select>
    </label>
  );
}

function RecipientOption({ address, isOwn }: { address: Address; isOwn: boolean }): ReactNode {
  const demoName = useDemoName(address);
  return (
    <option value={address}>
      {isOwn ? "Your wallet" : (demoName ?? "Vault")} {shortAddress(address)}
    </option>
  );
}
