"use client";

import { lazy, type ReactNode, Suspense, useState } from "react";
import type { Address } from "viem";
import { uniqueAddresses } from "../../sdk/chain/addresses.ts";
import { useDrop } from "../_site/DropProvider.tsx";
import { useResolvedAddress } from "../_site/resolveAddress.ts";
import { useSite } from "../_site/site.ts";
import { useSearchParam } from "../_site/useSearchParam.ts";
import { type Transaction, useTransaction } from "../_transaction/useTransaction.ts";
import { Notice } from "../_ui/Notice.tsx";
import { useWallet } from "../_wallet/wallet.ts";
import { Artwork, Introduction } from "./Introduction.tsx";
import { Offer } from "./Offer.tsx";
import { StageCard } from "./StageCard.tsx";
import { useBasket } from "./useBasket.ts";
import { useEligibilities } from "./useEligibilities.ts";
import { useViewer } from "./useViewer.ts";
import { ViewerPanel } from "./ViewerPanel.tsx";

// None is needed to show the drop, which is all that most visitors load.
const Checkout = lazy<typeof import("./Checkout.tsx").default>(() =>
  import("./Checkout.tsx").catch(() => ({ default: NotLoaded })),
);
const Refunds = lazy<typeof import("./Refunds.tsx").default>(() =>
  import("./Refunds.tsx").catch(() => ({ default: NotLoaded })),
);
const ShuffleStatus = lazy(() =>
  import("./ShuffleStatus.tsx").catch(() => ({ default: (): ReactNode => null })),
);
const Feed = lazy(() => import("../_dashboard/Feed.tsx").catch(() => ({ default: (): ReactNode => null })));

export function MintPage(): ReactNode {
  const { wallet } = useWallet();
  const transaction = useTransaction("claim");
  const [checked, setChecked] = useSearchParam("address");
  const resolved = useResolvedAddress(checked);
  const [typedVaults, setTypedVaults] = useState<Address[]>([]);
  const address = checked ? resolved.data : wallet?.address;
  return (
    <div className="mint">
      <Artwork />
      <div className="mint-column">
        <Introduction />
        {/* The key starts each account afresh, so that one never pays for what another chose. */}
        <Claiming
          key={address}
          address={address}
          transaction={transaction}
          typedVaults={typedVaults}
          addVault={(vault) => setTypedVaults(uniqueAddresses([...typedVaults, vault]))}
          check={{ text: checked, set: setChecked, error: resolved.error }}
        />
      </div>
    </div>
  );
}

function NotLoaded(): ReactNode {
  return (
    <Notice tone="bad">
      <p>Part of this page did not load. Reload it to claim.</p>
    </Notice>
  );
}

export type AddressCheck = { text: string; set(text: string): void; error: unknown };

type ClaimingProps = {
  address?: Address;
  transaction: Transaction;
  typedVaults: Address[];
  addVault(vault: Address): void;
  check: AddressCheck;
};

function Claiming({ address, transaction, typedVaults, addVault, check }: ClaimingProps): ReactNode {
  const drop = useDrop();
  const { wallet } = useWallet();
  const { indexerUrl } = useSite().manifest;
  const viewer = useViewer(address, typedVaults, addVault);
  const stages = drop.stages
    .filter(({ closed }) => !closed)
    .sort((a, b) => a.start - b.start || a.number - b.number);
  const answers = useEligibilities(stages, viewer);
  const rows = answers.flatMap(({ data }) => data ?? []);
  const basket = useBasket(rows, transaction, viewer.canClaim ? address : undefined);
  return (
    <>
      <Suspense>{drop.shuffled && <ShuffleStatus />}</Suspense>
      <ViewerPanel
        viewer={viewer}
        check={check}
        offer={
          <Offer rows={rows} isKnown={answers.every(({ isEnabled, isSuccess }) => isSuccess || !isEnabled)} />
        }
      />
      <Suspense>
        {wallet && drop.stages.some(({ auction }) => auction) && <Refunds payer={wallet.address} />}
      </Suspense>
      <section aria-labelledby="stages">
        <h2 id="stages">Stages</h2>
        <ol className="timeline">
          {stages.map((stage, at) => (
            <StageCard
              key={stage.number}
              stage={stage}
              viewer={viewer}
              answer={answers[at]}
              basket={basket}
            />
          ))}
        </ol>
      </section>
      <Suspense>{indexerUrl && <Feed />}</Suspense>
      <Suspense>{wallet && <Checkout basket={basket} transaction={transaction} />}</Suspense>
    </>
  );
}
