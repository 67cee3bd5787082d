import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import type { Transaction } from "../../react/transaction/useTransaction.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { grantAllCall, grantCall } from "../../sdk/delegation/calls.ts";
import { decodeRights } from "../../sdk/delegation/registry.ts";
import type { Grant } from "../../sdk/delegation/types.ts";
import { groupByVault, suggestScopes } from "../../sdk/read/vaults.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { toJson } from "../../sdk/text.ts";
import { useSearchParam } from "../_site/useSearchParam.ts";
import { AddressLink, ShortAddress } from "../_ui/Address.tsx";
import { Disclosure } from "../_ui/Disclosure.tsx";
import { ExplorerFields, SafeFields } from "../_ui/ExplorerFields.tsx";
import { Field } from "../_ui/Field.tsx";
import { Failure, Notice } from "../_ui/Notice.tsx";
import { ConnectButton } from "../_wallet/ConnectButton.tsx";
import { GrantText } from "./DelegationLists.tsx";
import { type GrantDraft, readGrants } from "./readGrants.ts";
import { registryStep } from "./registryStep.ts";

const KINDS: Record<GrantDraft["kind"], [title: string, note: string]> = {
  drop: ["Just this drop", "Suggested: the narrowest that serves all its stages."],
  erc721: ["One NFT", "Enough to claim for that one gate token."],
  contract: ["One contract", "Everything that the vault holds in it, or may claim from it."],
  wallet: ["The whole wallet", "Every drop and app that reads the registry."],
  erc20: ["An amount of an ERC-20", "For other apps. This drop does not use it."],
  erc1155: ["An amount of an ERC-1155", "For other apps. This drop does not use it."],
};

export function GrantForm({ transaction }: { transaction: Transaction }): ReactNode {
  const site = useSite();
  const drop = useLoadedDrop();
  const [linked] = useSearchParam("to");
  const kinds = (Object.keys(KINDS) as GrantDraft["kind"][]).filter(
    (kind) => kind !== "drop" || suggestScopes(drop).length,
  );
  const [draft, setDraft] = useState<GrantDraft>({
    kind: kinds[0] === "drop" ? "drop" : "contract",
    delegate: linked,
    contract: drop.stages.find((stage) => traitsOf(stage).usesGateTokens)?.scope ?? drop.address,
    tokenId: "",
    amount: "",
    rights: decodeRights(drop.rights),
  });
  const review = useMutation({ mutationFn: () => readGrants(site, drop, draft) });
  function edit(change: Partial<GrantDraft>): void {
    setDraft({ ...draft, ...change });
    review.reset();
  }
  const field = (
    name: Exclude<keyof GrantDraft, "kind">,
    label: string,
    placeholder?: string,
    hint?: string,
  ): ReactNode => (
    <Field
      label={label}
      value={draft[name]}
      onChange={(value) => edit({ [name]: value })}
      placeholder={placeholder}
      hint={hint}
    />
  );

  const { kind } = draft;
  return (
    <section className="panel" aria-labelledby="grant">
      <h2 id="grant">Grant a delegation</h2>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          review.mutate();
        }}
      >
        {field(
          "delegate",
          "Hot wallet",
          "0x… or name.eth",
          linked && linked === draft.delegate
            ? "This address came with the link. Make sure that it is your own."
            : undefined,
        )}
        <fieldset className="options">
          <legend>Scope</legend>
          {kinds.map((option) => (
            <label key={option}>
              <input
                type="radio"
                name="scope"
                checked={kind === option}
                onChange={() => edit({ kind: option })}
              />
              <span>
                <strong>{KINDS[option][0]}</strong> <span className="aside">{KINDS[option][1]}</span>
              </span>
            </label>
          ))}
        </fieldset>
        {kind !== "drop" && kind !== "wallet" && field("contract", "Contract address", "0x…")}
        {(kind === "erc721" || kind === "erc1155") && field("tokenId", "Token id", "1234")}
        {(kind === "erc20" || kind === "erc1155") && field("amount", "Amount", "100")}
        {kind !== "drop" &&
          field("rights", "Rights", "All rights", "Apps ask for rights by name. Empty grants all of them.")}
        {review.error && <Failure error={review.error} />}
        <div className="actions">
          <button type="submit" className={review.data ? "quiet" : "primary"}>
            Review
          </button>
        </div>
      </form>
      {review.data && <Review grants={review.data} transaction={transaction} />}
    </section>
  );
}

function Review({ grants, transaction }: { grants: Grant[]; transaction: Transaction }): ReactNode {
  const drop = useLoadedDrop();
  const { wallet } = useWallet();
  const { delegate } = grants[0] as Grant;
  const call = grantAllCall(drop.registry, grants);
  const served =
    groupByVault(
      drop,
      grants.map((grant) => ({ ...grant, vault: drop.address, version: 2 })),
    )[0]?.stages ?? [];
  const isVault = wallet && wallet.address !== delegate;
  return (
    <section className="review" aria-label="Review">
      <p>
        <AddressLink address={delegate} /> may act for the vault in:
      </p>
      <ul>
        {grants.map((grant) => (
          <li key={toJson(grant)}>
            <GrantText grant={grant} />
          </li>
        ))}
      </ul>
      {served.length ? (
        <p>In this drop, that serves {served.map((number) => drop.stages[number]?.name).join(" and ")}.</p>
      ) : (
        <Notice tone="warning">
          <p>That serves no stage of this drop.</p>
        </Notice>
      )}
      {wallet && !isVault && (
        <p>
          The connected wallet is this hot wallet. The vault has to send the delegation: connect it instead,
          or use the fields below.
        </p>
      )}
      <div className="actions">
        {!wallet && <ConnectButton prominent>Connect the vault</ConnectButton>}
        {isVault && (
          <button
            type="button"
            className="primary"
            aria-disabled={transaction.isBusy}
            onClick={() =>
              transaction.start(() => [registryStep("grant the delegation", wallet.address, call)])
            }
          >
            Grant from <ShortAddress address={wallet.address} />
          </button>
        )}
      </div>
      <Disclosure summary="The vault will not connect: send it from a block explorer or a Safe">
        {grants.length > 1 && <p>On an explorer, send each of these {grants.length} from the vault.</p>}
        {grants.map((grant) => (
          <ExplorerFields key={toJson(grant)} call={grantCall(drop.registry, grant)} />
        ))}
        <SafeFields call={call} />
      </Disclosure>
    </section>
  );
}
