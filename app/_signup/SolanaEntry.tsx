import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useSite } from "../../react/site.ts";
import { parseSolanaAddress } from "../../sdk/chain/solanaAddress.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { solanaEntry } from "../../sdk/signup/messages.ts";
import type { Signed, SignupState } from "../../sdk/signup/types.ts";
import { resolveAddress } from "../_site/resolveAddress.ts";
import { Field } from "../_ui/Field.tsx";
import { Failure } from "../_ui/Notice.tsx";
import { connectSolana, useSolanaWallets } from "./solanaWallets.ts";
import { Vaults } from "./Vaults.tsx";

export function SolanaEntry({ state }: { state: SignupState }): ReactNode {
  const site = useSite();
  const wallets = useSolanaWallets();
  const { data: account, error, mutate: connect, reset } = useMutation({ mutationFn: connectSolana });
  const [typed, setTyped] = useState("");
  if (!account)
    return (
      <>
        {!wallets.length && (
          <p>This browser has no Solana wallet. On a phone, open this page in the wallet's own browser.</p>
        )}
        <div className="actions">
          {wallets.map((wallet) => (
            <button key={wallet.name} type="button" className="quiet" onClick={() => connect(wallet)}>
              Connect {wallet.name}
            </button>
          ))}
        </div>
        {error && <Failure error={error} />}
      </>
    );

  const { address: signer, sign: signBytes } = account;
  async function sign(vault: string): Promise<Signed> {
    if (!typed.trim()) throw new ColdmintError("First fill in the address for the list, above.");
    const parties = { vault, address: await resolveAddress(site, typed) };
    return { ...parties, signer, signature: await signBytes(solanaEntry(state.terms, parties)) };
  }
  return (
    <>
      {state.phase === "open" && (
        <Field
          label={`Your address on ${site.manifest.chain.name}, for the list`}
          placeholder="0x… or name.eth"
          value={typed}
          onChange={setTyped}
          hint="Whoever signs chooses this address: a hot wallet can name any. The vault's own signature overrules it, and is final."
        />
      )}
      <Vaults state={state} signer={signer} sign={sign} parse={async (text) => parseSolanaAddress(text)} />
      <p className="terms">
        A Ledger often cannot sign a message on Solana. Delegate it to a hot wallet with Custos, and keep that
        until the end.{" "}
        <button type="button" className="link" onClick={reset}>
          Use another wallet
        </button>
      </p>
    </>
  );
}
