import { type ReactNode, useState } from "react";
import { useDrop } from "../DropLoader.tsx";
import { explainError } from "../explainError.ts";
import { useSite } from "../site.ts";
import { useSlowNotice } from "../useSlowNotice.ts";
import { useWallet } from "../wallet/wallet.ts";
import { Order, type OrderProps } from "./Order.tsx";
import { STYLES, styled } from "./styles.ts";

export type MintButtonProps = OrderProps & {
  className?: string;
  /** Leaves the default styles out. The class names stay. */
  unstyled?: boolean;
};

/**
 * A complete mint widget. It connects a wallet, finds its vaults, asks for a quantity and any approval, and shows
 * progress and refusals.
 */
export function MintButton({ className = "", unstyled, ...order }: MintButtonProps): ReactNode {
  const { drop, error, refetch } = useDrop();
  const { wallet } = useWallet();
  const slowNotice = useSlowNotice();
  return (
    <div {...styled("root")} className={`coldmint-root ${className}`.trim()}>
      {/* biome-ignore lint/security/noDangerouslySetInnerHtml: a constant, which React 18 would escape on a server */}
      {!unstyled && <style dangerouslySetInnerHTML={{ __html: STYLES }} />}
      {error && (
        <p {...styled("error")} role="alert">
          {explainError(error)}{" "}
          <button type="button" {...styled("link")} onClick={refetch}>
            Try again
          </button>
        </p>
      )}
      {!error && (slowNotice || !drop) && <p role="status">{slowNotice ?? "Loading…"}</p>}
      {/* The key starts each account afresh, so that one never pays for what another chose. */}
      {drop &&
        (wallet ? <Order key={drop.address + wallet.address} wallet={wallet} {...order} /> : <Connect />)}
    </div>
  );
}

function Connect(): ReactNode {
  const { choices = [] } = useWallet();
  const { url } = useSite();
  const [error, setError] = useState<unknown>();
  if (!choices.length)
    return (
      <p>
        This browser has no wallet. <a href={url}>Open the mint page</a> for other ways to connect.
      </p>
    );
  return (
    <>
      {choices.map(({ id, name, connect }) => (
        <button key={id} type="button" {...styled("button")} onClick={() => connect().catch(setError)}>
          Connect {name}
        </button>
      ))}
      {!!error && (
        <p {...styled("error")} role="alert">
          {explainError(error)}
        </p>
      )}
    </>
  );
}
