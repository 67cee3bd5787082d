import type { ReactNode } from "react";
import type { Address } from "viem";
import { useSite } from "../../react/site.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { isUnreachable } from "../../sdk/chain/failures.ts";
import { formatCount, plural } from "../../sdk/text.ts";
import { resolveAddress } from "../_site/resolveAddress.ts";
import { AddressLink } from "../_ui/Address.tsx";
import { Disclosure } from "../_ui/Disclosure.tsx";
import { LookUp } from "../_ui/Field.tsx";
import { Failure, Loading, Notice } from "../_ui/Notice.tsx";
import { ConnectButton } from "../_wallet/ConnectButton.tsx";
import type { Viewer } from "./useViewer.ts";

const ADDRESS_HINT = "0x… or name.eth";

/** The address that the visitor typed in order to check it. */
export type AddressCheck = { text: string; set(text: string): void; error: unknown };

type Props = { viewer: Viewer; check: AddressCheck; offer: ReactNode };

/** Shows whose eligibility is on the page, and lets the visitor change that. `offer` says what that address can claim. */
export function ViewerPanel({ viewer, check, offer }: Props): ReactNode {
  const site = useSite();
  const { wallet } = useWallet();
  const { address, canClaim } = viewer;
  const checkForm = (
    <LookUp
      label={check.text ? "Check another address" : "Check an address, without connecting"}
      placeholder={ADDRESS_HINT}
      button="Check"
      onSubmit={async (text) => {
        await resolveAddress(site, text);
        check.set(text);
        return undefined;
      }}
    />
  );
  if (address && canClaim)
    return <Connected viewer={viewer} address={address} checkForm={checkForm} offer={offer} />;

  function claimFor(vault: Address): void {
    viewer.addVault(vault);
    check.set("");
  }
  return (
    <section className="panel" aria-label="Your wallet">
      {address ? (
        <p>
          Showing what {check.text.startsWith("0x") ? "" : `${check.text}, `}
          <AddressLink address={address} /> may claim.
        </p>
      ) : (
        <p>
          <strong>Your vault can stay cold.</strong> Connect a hot wallet that it has delegated to. The hot
          wallet pays, and the tokens land in the vault.
        </p>
      )}
      {!!check.error && <Failure error={check.error} />}
      {address && <SearchTrouble viewer={viewer} />}
      <div className="actions">
        {!wallet && <ConnectButton prominent>Connect a wallet</ConnectButton>}
        {wallet && address && (
          <button type="button" className="primary" onClick={() => claimFor(address)}>
            Claim for it with my wallet
          </button>
        )}
        {check.text && (
          <button type="button" className="link" onClick={() => check.set("")}>
            {wallet ? "Back to my wallet" : "Clear"}
          </button>
        )}
      </div>
      {checkForm}
    </section>
  );
}

function Connected({
  viewer,
  address,
  checkForm,
  offer,
}: {
  viewer: Viewer;
  address: Address;
  checkForm: ReactNode;
  offer: ReactNode;
}): ReactNode {
  const site = useSite();
  const { addresses, delegators, leftOut } = viewer.eligibility.vaults;
  const count = delegators.length + leftOut;
  return (
    <section className="panel" aria-label="Your wallet">
      {addresses?.length === 1 && offer}
      {addresses ? (
        <p className={count ? undefined : "terms"}>
          {count ? (
            <strong>{plural(count, "vault has", "vaults have")} delegated to this wallet. </strong>
          ) : (
            "Claiming for a cold wallet? "
          )}
          <a href={`delegate/?to=${address}`}>Delegate from a vault</a>
        </p>
      ) : (
        <Loading>Checking your wallet…</Loading>
      )}
      <SearchTrouble viewer={viewer} />
      <Disclosure summary="Add a vault, or check an address">
        <LookUp
          label="Add a vault"
          placeholder={ADDRESS_HINT}
          button="Add"
          onSubmit={async (text) => {
            viewer.addVault(await resolveAddress(site, text));
            return "Added to the stages below.";
          }}
        />
        {checkForm}
      </Disclosure>
    </section>
  );
}

function SearchTrouble({ viewer }: { viewer: Viewer }): ReactNode {
  const { error: searchError, refetch: searchAgain, leftOut } = viewer.eligibility.vaults;
  if (searchError && isUnreachable(searchError))
    return <Failure lead="The vaults could not be listed." error={searchError} retry={searchAgain} />;
  if (!searchError && !leftOut) return null;
  return (
    <Notice tone="warning">
      <p>
        {searchError
          ? "The vaults could not be listed, as happens when strangers flood a wallet with delegations."
          : `${formatCount(leftOut)} of them were not looked at: strangers can delegate to anyone.`}{" "}
        Add your vault by its address, and it works all the same.
      </p>
    </Notice>
  );
}
