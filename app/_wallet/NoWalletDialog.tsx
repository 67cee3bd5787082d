import { type ReactNode, useEffect, useRef } from "react";
import { CopyButton } from "../_ui/ExplorerFields.tsx";
import { walletLinks } from "./walletLinks.ts";

/** In place of a list of wallets that would be empty, as it is in a phone's own browser. */
export function NoWalletDialog({ onClose }: { onClose(): void }): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  const copy = <CopyButton text={location.href}>Copy this page's link</CopyButton>;
  const hasPass = location.hash.length > 1;
  return (
    <dialog ref={dialog} className="no-wallet" aria-labelledby="no-wallet" onClose={onClose}>
      <div className="stack">
        <h2 id="no-wallet">Open this page in your wallet</h2>
        <p>This browser has no wallet. On a phone, your wallet's app has a browser of its own.</p>
        {hasPass && (
          <p>
            <strong>Copy your pass first,</strong> and paste it into the page that opens. It is private, so
            these links leave it out. {copy}
          </p>
        )}
        <ul>
          {walletLinks(location.href).map(({ name, url }) => (
            <li key={name}>
              <a className="quiet" href={url} rel="noreferrer">
                {name}
              </a>
            </li>
          ))}
        </ul>
        <p className="terms">
          For another wallet, paste this page's link into its browser. On a computer, install a wallet's
          extension and reload.
        </p>
        <form method="dialog" className="actions">
          {!hasPass && copy}
          <button type="submit" className="link">
            Close
          </button>
        </form>
      </div>
    </dialog>
  );
}
