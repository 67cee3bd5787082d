import type { ReactNode } from "react";
import type { Address } from "viem";
import { useSite } from "../../react/site.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { evmEntry } from "../../sdk/signup/messages.ts";
import { solanaHoldsOf } from "../../sdk/signup/terms.ts";
import type { SignupState } from "../../sdk/signup/types.ts";
import { resolveAddress } from "../_site/resolveAddress.ts";
import { ConnectButton } from "../_wallet/ConnectButton.tsx";
import { Vaults } from "./Vaults.tsx";

export function EvmEntry({ state }: { state: SignupState }): ReactNode {
  const site = useSite();
  const { wallet } = useWallet();
  const { terms } = state;
  return (
    <section className="panel" aria-labelledby="evm">
      <h2 id="evm">{solanaHoldsOf(terms).length ? "With an Ethereum wallet" : "Your wallet"}</h2>
      <p className="terms">
        It is the vault that goes on the list, so it must be one that you can use on{" "}
        {site.manifest.chain.name}.
        {terms.holds.length > 0 && " A delegation counts on the chain where the vault holds its tokens."}
      </p>
      {wallet ? (
        <Vaults
          key={wallet.address}
          state={state}
          signer={wallet.address}
          parse={(text) => resolveAddress(site, text)}
          sign={async (vault) => ({
            vault,
            signer: wallet.address,
            address: vault as Address,
            signature: await wallet.sign(evmEntry(terms, vault)),
          })}
        />
      ) : (
        <div className="actions">
          <ConnectButton prominent>Connect a wallet</ConnectButton>
        </div>
      )}
    </section>
  );
}
