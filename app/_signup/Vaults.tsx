import { type ReactNode, useState } from "react";
import type { Signed, SignupState } from "../../sdk/signup/types.ts";
import { Disclosure } from "../_ui/Disclosure.tsx";
import { LookUp } from "../_ui/Field.tsx";
import { Entrant } from "./Entrant.tsx";
import { useVaultsOf } from "./useSignup.ts";

type Props = {
  state: SignupState;
  signer: string;
  sign(vault: string): Promise<Signed>;
  /** Reads a vault's address as it was typed. */
  parse(text: string): Promise<string>;
};

/** A wallet and the vaults that it can sign for. */
export function Vaults({ state, signer, sign, parse }: Props): ReactNode {
  const found = useVaultsOf(signer);
  const [typed, setTyped] = useState<string[]>([]);
  return (
    <>
      <ul className="rows">
        {[...new Set([signer, ...typed, ...(found.data ?? [])])].map((vault) => (
          <Entrant
            key={vault}
            state={state}
            vault={vault}
            name={vault === signer ? "Your wallet" : "Vault"}
            signing={{ signer, sign: () => sign(vault) }}
          />
        ))}
      </ul>
      {found.error && (
        <p className="terms">This wallet's vaults could not be listed. Add yours by its address.</p>
      )}
      <Disclosure summary="Add a vault">
        <LookUp
          label="A vault that has delegated to this wallet"
          button="Add"
          onSubmit={async (text) => {
            setTyped([...typed, await parse(text)]);
            return "Added above.";
          }}
        />
      </Disclosure>
    </>
  );
}
