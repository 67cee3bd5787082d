import type { ReactNode } from "react";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { useTransaction } from "../../react/transaction/useTransaction.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { resolveAddress, useResolvedAddress } from "../_site/resolveAddress.ts";
import { useSearchParam } from "../_site/useSearchParam.ts";
import { AddressLink } from "../_ui/Address.tsx";
import { LookUp } from "../_ui/Field.tsx";
import { Failure } from "../_ui/Notice.tsx";
import { TransactionBar } from "../_ui/TransactionStatus.tsx";
import { DelegationLists } from "./DelegationLists.tsx";
import { GrantForm } from "./GrantForm.tsx";

export function DelegatePage(): ReactNode {
  const site = useSite();
  const { registry, world, stages } = useLoadedDrop();
  const { wallet } = useWallet();
  const transaction = useTransaction("delegate");
  const [typed, setTyped] = useSearchParam("vault");
  const resolved = useResolvedAddress(typed);
  const address = typed ? resolved.data : wallet?.address;
  return (
    <div className="narrow">
      <section className="introduction">
        <h1>Delegate</h1>
        <p className="description">
          A delegation is a public note from your vault that names a hot wallet. The vault signs it once, and
          never has to connect to a mint site.
        </p>
        <div className="pair">
          <div>
            <h2>It allows</h2>
            <ul>
              <li>Claiming what the vault is entitled to, at the hot wallet's cost.</li>
              <li>
                Whatever other apps let a delegate do, within its scope and rights. Some of them deliver to
                the delegate.
              </li>
            </ul>
          </div>
          <div>
            <h2>It does not allow</h2>
            <ul>
              <li>Moving, selling or approving anything that is in the vault.</li>
              <li>Signing for the vault, or delegating further.</li>
            </ul>
          </div>
        </div>
        <Redirection />
        {stages.some((stage) => traitsOf(stage).hasVaults && !stage.closed) ? (
          <p>
            For this drop alone, a <a href="pass/">pass</a> does the same with one free signature, and has
            limits.
          </p>
        ) : (
          <p>
            In every stage here a wallet claims for itself. A delegation only puts your vault among the places
            that the hot wallet can deliver to.
          </p>
        )}
        {world && (
          <p>
            If the vault has delegated in the game already, that counts here too.{" "}
            <strong>Never give an unlimited or time-bound delegation from a cold vault:</strong> it can move
            the vault's tokens in the game. The one below cannot.
          </p>
        )}
        <p className="terms">
          It lasts until the vault revokes it, and is kept in the registry at{" "}
          <AddressLink address={registry} />.
        </p>
      </section>

      <GrantForm transaction={transaction} />

      <section aria-labelledby="delegations">
        <h2 id="delegations">Delegations</h2>
        <LookUp
          label={wallet ? "Show those of another address" : "Show those of an address"}
          placeholder="0x… or name.eth"
          button="Show"
          initial={typed}
          onSubmit={async (text) => {
            await resolveAddress(site, text);
            setTyped(text);
            return undefined;
          }}
        />
        {typed && wallet && (
          <button type="button" className="link" onClick={() => setTyped("")}>
            Back to my wallet
          </button>
        )}
        {resolved.error && <Failure error={resolved.error} />}
        {address && <DelegationLists key={address} address={address} transaction={transaction} />}
      </section>
      <TransactionBar transaction={transaction} />
    </div>
  );
}

function Redirection(): ReactNode {
  const open = useLoadedDrop().stages.filter(
    (stage) => stage.deliverToAnyone && !stage.closed && traitsOf(stage).hasVaults,
  );
  if (!open.length)
    return (
      <p>
        In this drop, a delegate can deliver only to the vault. A thief with the hot wallet's key gets none of
        its tokens.
      </p>
    );
  return (
    <p>
      <strong>
        In {open.map(({ name }) => name).join(" and ")}, a delegate may send the vault's new tokens to any
        address.
      </strong>{" "}
      Delegate only to a wallet that you trust with them.
    </p>
  );
}
