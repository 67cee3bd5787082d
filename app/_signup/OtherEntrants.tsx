import { type ReactNode, useState } from "react";
import { useSite } from "../../react/site.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import type { SignupState } from "../../sdk/signup/types.ts";
import { resolveAddress } from "../_site/resolveAddress.ts";
import { LookUp } from "../_ui/Field.tsx";
import { Entrant } from "./Entrant.tsx";
import { keptReceipts, unconfirmedEntries } from "./keptEntries.ts";

/** Any vault by its address and, with no wallet connected, those that were entered from this browser. */
export function OtherEntrants({ state }: { state: SignupState }): ReactNode {
  const site = useSite();
  const { wallet } = useWallet();
  const [entered] = useState(() =>
    Object.keys({ ...keptReceipts(state.terms), ...unconfirmedEntries(state.terms) }),
  );
  const [asked, setAsked] = useState<string[]>([]);
  const vaults = [...new Set([...asked, ...(wallet ? [] : entered)])];

  async function lookUp(text: string): Promise<undefined> {
    const vault = /^0x|\./i.test(text)
      ? await resolveAddress(site, text)
      : (await import("../../sdk/chain/solanaAddress.ts")).parseSolanaAddress(text);
    setAsked([vault]);
  }
  return (
    <section className="panel" aria-label="Look up a vault">
      <LookUp
        label="Check a vault, without connecting"
        placeholder="Its address"
        button="Check"
        onSubmit={lookUp}
      />
      {vaults.length > 0 && (
        <ul className="rows">
          {vaults.map((vault) => (
            <Entrant key={vault} state={state} vault={vault} name="Vault" />
          ))}
        </ul>
      )}
    </section>
  );
}
