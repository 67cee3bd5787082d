import { lazy, type ReactNode, Suspense, useState } from "react";
import type { Address } from "viem";
import { useBasket } from "../../react/claim/useBasket.ts";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { type ClaimState, useClaim } from "../../react/useClaim.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { uniqueAddresses } from "../../sdk/chain/addresses.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { useResolvedAddress } from "../_site/resolveAddress.ts";
import { useSearchParam } from "../_site/useSearchParam.ts";
import { Notice } from "../_ui/Notice.tsx";
import { Artwork, Introduction } from "./Introduction.tsx";
import { Offer } from "./Offer.tsx";
import { StageCard } from "./StageCard.tsx";
import { useViewer } from "./useViewer.ts";
import { type AddressCheck, ViewerPanel } from "./ViewerPanel.tsx";

// These load lazily, since most visitors only look at the drop.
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
  const claiming = useClaim();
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
          claiming={claiming}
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

type ClaimingProps = {
  address?: Address;
  claiming: ClaimState;
  typedVaults: Address[];
  addVault(vault: Address): void;
  check: AddressCheck;
};

function Claiming({ address, claiming, typedVaults, addVault, check }: ClaimingProps): ReactNode {
  const drop = useLoadedDrop();
  const { wallet } = useWallet();
  const { indexerUrl } = useSite().manifest;
  const viewer = useViewer(address, typedVaults, addVault);
  const { rows, stages, isLoading, error } = viewer.eligibility;
  const basket = useBasket(rows, claiming.transaction, viewer.canClaim ? address : undefined);
  return (
    <>
      <Suspense>{drop.shuffled && <ShuffleStatus />}</Suspense>
      <ViewerPanel
        viewer={viewer}
        check={check}
        offer={<Offer rows={rows} isKnown={!isLoading && !error} />}
      />
      <Suspense>
        {wallet && drop.stages.some((stage) => traitsOf(stage).hasRefunds) && (
          <Refunds payer={wallet.address} />
        )}
      </Suspense>
      <section aria-labelledby="stages">
        <h2 id="stages">Stages</h2>
        <ol className="timeline">
          {stages.map((answer) => (
            <StageCard
              key={answer.stage.number}
              stage={answer.stage}
              viewer={viewer}
              answer={answer}
              basket={basket}
            />
          ))}
        </ol>
      </section>
      <Suspense>{indexerUrl && <Feed />}</Suspense>
      <Suspense>{wallet && <Checkout basket={basket} claiming={claiming} />}</Suspense>
    </>
  );
}
