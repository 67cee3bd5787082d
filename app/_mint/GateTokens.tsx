import type { ReactNode } from "react";
import type { Address } from "viem";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { parseAmount } from "../../sdk/amounts.ts";
import { contractCall } from "../../sdk/chain/call.ts";
import { readAll } from "../../sdk/chain/readAll.ts";
import { delegationChecks, isDelegated } from "../../sdk/delegation/checks.ts";
import { RefusedError, refusal } from "../../sdk/drop/refusals.ts";
import type { GateToken, Stage } from "../../sdk/drop/types.ts";
import { dropAbi } from "../../sdk/generated/abis.ts";
import { claimsOf } from "../../sdk/stages/claims.ts";
import { ownersOf } from "../../sdk/stages/findGateTokens.ts";
import { isUsable } from "../../sdk/stages/gated/isUsable.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { plural } from "../../sdk/text.ts";
import { AddressLink } from "../_ui/Address.tsx";
import { useFirst } from "../_ui/Disclosure.tsx";
import { LookUp } from "../_ui/Field.tsx";
import { Picture, useTokenMetadata, useTokenUris } from "../_ui/TokenPicture.tsx";
import type { RowProps } from "./rowProps.ts";
import type { Viewer } from "./useViewer.ts";

/** Lists a vault's gate tokens, or the tokens that it can burn. The usable ones come first. */
export function GateTokenPicker({
  stage,
  row,
  basket,
  canChoose,
}: RowProps & { canChoose: boolean }): ReactNode {
  const sorted = [...(row.gateTokens ?? [])].sort((a, b) => Number(isUsable(b)) - Number(isUsable(a)));
  const [tokens, more] = useFirst(sorted, 12);
  const { destroys } = traitsOf(stage);
  const uris = useTokenUris(
    claimsOf(stage).tokenCollection?.(stage) as Address,
    tokens.map(({ tokenId }) => tokenId),
  );
  const { tokenIds: chosen = [] } = basket.choiceFor(row);
  const toggle = (id: bigint): void =>
    basket.choose(row, {
      tokenIds: chosen.includes(id) ? chosen.filter((other) => other !== id) : [...chosen, id],
    });
  return (
    <>
      <ul className="tokens">
        {tokens.map((token, at) => (
          <Tile
            key={token.tokenId}
            token={token}
            noun={destroys ? "Burn" : "Gate token"}
            uri={uris[at]}
            choice={
              canChoose && isUsable(token)
                ? { isChosen: chosen.includes(token.tokenId), isLocked: basket.isLocked, toggle }
                : undefined
            }
          />
        ))}
      </ul>
      <div className="actions">
        {canChoose && !destroys && sorted.filter(isUsable).length > 3 && (
          <button
            type="button"
            className="link"
            disabled={basket.isLocked}
            onClick={() => basket.chooseAll([row])}
          >
            Select all of these
          </button>
        )}
        {more}
      </div>
      {!!row.gateTokensNotFound && row.refusal?.reason !== "GateTokensNotFound" && (
        <p className="row-reason">
          It holds {plural(row.gateTokensNotFound, destroys ? "more token" : "more gate token")}. Add one by
          its id, below.
        </p>
      )}
    </>
  );
}

type TileProps = {
  token: GateToken;
  noun: string;
  uri?: string;
  choice?: { isChosen: boolean; isLocked: boolean; toggle(tokenId: bigint): void };
};

function Tile({ token: { tokenId, used, delegated }, noun, uri, choice }: TileProps): ReactNode {
  const { image } = useTokenMetadata(uri);
  const state = used ? "Used" : !delegated && "Not delegated";
  const face = (
    <>
      <Picture src={image} />
      <span className="token-name">#{String(tokenId)}</span>
      {state && <span className="token-state">{state}</span>}
    </>
  );
  if (!choice) return <li className={state ? "spent" : undefined}>{face}</li>;
  return (
    <li>
      <label>
        <input
          type="checkbox"
          aria-label={`${noun} #${tokenId}`}
          checked={choice.isChosen}
          disabled={choice.isLocked}
          onChange={() => choice.toggle(tokenId)}
        />
        {face}
      </label>
    </li>
  );
}

/** Tells a buyer whether an id is used, and adds it to the page if the viewer may use it. */
export function GateTokenCheck({ stage, viewer }: { stage: Stage; viewer: Viewer }): ReactNode {
  const { client } = useSite();
  const drop = useLoadedDrop();

  async function check(text: string): Promise<ReactNode> {
    const tokenId = parseAmount(text.replace(/^#/, ""), 0, "The id");
    const [holding] = await ownersOf(client, stage.scope, [tokenId]);
    if (!holding) throw new RefusedError(refusal(drop, "GateTokenMissing", stage.scope, tokenId));
    const { owner } = holding;
    const [used, ...delegation] = await readAll(client, [
      contractCall(drop.address, dropAbi, "isGateTokenUsed", [BigInt(stage.number), tokenId]),
      ...delegationChecks(drop, {
        caller: viewer.address ?? owner,
        vault: owner,
        contract: stage.scope,
        tokenId,
      }),
    ]);
    viewer.addGateToken(tokenId);
    if (viewer.canClaim && owner !== viewer.address && isDelegated(delegation)) viewer.addVault(owner);
    const verdict = used
      ? "has been used in this stage, and stays used if it is sold."
      : "is unused. Its owner can still use it before a sale goes through.";
    return (
      <>
        <strong>
          #{String(tokenId)} {verdict}
        </strong>{" "}
        It belongs to <AddressLink address={owner} />.
      </>
    );
  }
  return (
    <LookUp
      label="Gate token id"
      placeholder="1234"
      button="Check"
      hint={
        <>
          From the collection <AddressLink address={stage.scope} />
        </>
      }
      onSubmit={check}
    />
  );
}
