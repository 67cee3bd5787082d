import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { encode } from "uqr";
import { type Hex, isHex } from "viem";
import { useSite } from "../../react/site.ts";
import { useAccountTraits } from "../../react/wallet/useAccountTraits.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { ColdmintError, type Problem } from "../../sdk/errors.ts";
import { completePass } from "../../sdk/pass/createPass.ts";
import { passLink } from "../../sdk/pass/encoding.ts";
import { signablePass } from "../../sdk/pass/signable.ts";
import type { Pass, PassDraft } from "../../sdk/pass/types.ts";
import { describeUndeployed, UndeployedWalletError } from "../../sdk/pass/undeployed.ts";
import { toJson } from "../../sdk/text.ts";
import { AddressLink, ShortAddress } from "../_ui/Address.tsx";
import { CopyButton } from "../_ui/ExplorerFields.tsx";
import { LookUp } from "../_ui/Field.tsx";
import { Failure, Notice } from "../_ui/Notice.tsx";
import { BoundsList } from "./BoundsList.tsx";

/** The longest link whose QR code a camera can still read. */
const MAX_QR_CHARACTERS = 2000;

/** Shows a draft pass in plain words, takes its signature from the wallet or as pasted text, and then shows its link. */
export function SignReview({
  draft,
  warnings,
  onSigned,
}: {
  draft: PassDraft;
  warnings: Problem[];
  onSigned(pass: Pass): void;
}): ReactNode {
  const { client } = useSite();
  const { wallet } = useWallet();
  const typedData = signablePass(draft, draft.terms);
  const signing = useMutation({
    mutationFn: async (sign: () => Promise<Hex>) => completePass(client, draft, await sign()),
    onSuccess: (pass) => onSigned(pass),
  });
  const isIssuer = wallet?.address === draft.issuer;
  const account = useAccountTraits(isIssuer);
  const isUndeployed =
    signing.error instanceof UndeployedWalletError || (isIssuer && !!account?.isUndeployed && !signing.data);
  async function signHere(): Promise<Hex> {
    if (!wallet?.isOnDropChain) await wallet?.switchChain();
    return (await wallet?.sign(typedData)) as Hex;
  }
  async function importSignature(text: string): Promise<undefined> {
    if (!isHex(text) || text.length % 2) throw new ColdmintError("A signature is hex that starts with 0x.");
    signing.mutate(async () => text);
  }

  return (
    <section className="review" aria-label="Review">
      <p>
        {draft.inviteKey ? "Whoever has the link" : <AddressLink address={draft.terms.delegate} />} gets a
        pass with these bounds:
      </p>
      <BoundsList chain={[...draft.links.map((link) => link.pass), draft.terms]} />
      {[...new Set(warnings.map(({ message }) => message))].map((warning) => (
        <Notice key={warning} tone="warning">
          <p>{warning}</p>
        </Notice>
      ))}
      {isUndeployed && (
        <Notice tone="warning">
          <p>
            {describeUndeployed("pass")}{" "}
            <a href={draft.inviteKey ? "delegate/" : `delegate/?to=${draft.terms.delegate}`}>
              Delegate instead
            </a>
          </p>
        </Notice>
      )}
      {signing.error && !(signing.error instanceof UndeployedWalletError) && (
        <Failure error={signing.error} />
      )}
      {signing.data ? (
        <Share pass={signing.data} />
      ) : isIssuer ? (
        <div className="actions">
          <button
            type="button"
            className={isUndeployed ? "quiet" : "primary"}
            aria-disabled={signing.isPending}
            onClick={() => signing.isPending || signing.mutate(signHere)}
          >
            {signing.isPending ? (
              "Sign in your wallet…"
            ) : (
              <>
                Sign with <ShortAddress address={wallet.address} />
              </>
            )}
          </button>
        </div>
      ) : (
        <>
          <p>
            Sign this as EIP-712 typed data with <AddressLink address={draft.issuer} />, and keep this page
            open.
          </p>
          <div className="actions">
            <a download="pass.json" href={`data:application/json,${encodeURIComponent(toJson(typedData))}`}>
              Download the typed data
            </a>
            <CopyButton text={toJson(typedData)}>Copy it</CopyButton>
          </div>
          <LookUp label="Signature" placeholder="0x…" button="Import" onSubmit={importSignature} />
        </>
      )}
    </section>
  );
}

function Share({ pass }: { pass: Pass }): ReactNode {
  const link = passLink(document.baseURI, pass);
  return (
    <>
      <Notice tone="good">
        <p>
          <strong>Signed.</strong>{" "}
          {pass.inviteKey
            ? "Send the link privately, and now: its key is not kept anywhere else."
            : "Open the link with the hot wallet. It is useless to anyone else."}
        </p>
      </Notice>
      {link.length <= MAX_QR_CHARACTERS && <QrCode text={link} />}
      <div className="actions">
        <a href={link}>Open the pass</a>
        <CopyButton text={link}>Copy the link</CopyButton>
      </div>
    </>
  );
}

function QrCode({ text }: { text: string }): ReactNode {
  const { data, size } = encode(text, { border: 4 });
  const modules = data.flatMap((row, y) => row.map((isDark, x) => (isDark ? `M${x} ${y}h1v1h-1z` : "")));
  return (
    <svg
      className="qr"
      viewBox={`0 0 ${size} ${size}`}
      role="img"
      aria-label="The link as a QR code"
      shapeRendering="crispEdges"
    >
      <rect width={size} height={size} fill="#fff" />
      <path d={modules.join("")} fill="#000" />
    </svg>
  );
}
