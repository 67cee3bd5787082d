import type { ReactNode } from "react";
import type { Address, Hex } from "viem";
import { useSite } from "../../react/site.ts";
import { isSameAddress, shortAddress } from "../../sdk/chain/addresses.ts";

export function ExternalLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <a href={href} target="_blank" rel="noopener noreferrer">
      {children}
    </a>
  );
}

/** An address in full, since a short form can be forged, linked to the explorer if there is one. */
export function AddressLink({ address }: { address: Address }): ReactNode {
  return <Linked url={useSite().explorerUrl("address", address)} text={address} />;
}

export function TransactionLink({ hash }: { hash: Hex }): ReactNode {
  return <Linked url={useSite().explorerUrl("tx", hash)} text={hash} />;
}

export function ShortAddress({ address }: { address: Address }): ReactNode {
  return <code title={address}>{shortAddress(address)}</code>;
}

/** A demo wallet's name. Real wallets have none here. */
export function useDemoName(address: Address | undefined): string | undefined {
  return useSite()
    .manifest.demo?.wallets.find((wallet) => isSameAddress(wallet.address, address))
    ?.name.replace(/ 0x.*/, "");
}

function Linked({ url, text }: { url?: string; text: string }): ReactNode {
  const code = <code className="hex">{text}</code>;
  return url ? <ExternalLink href={url}>{code}</ExternalLink> : code;
}
