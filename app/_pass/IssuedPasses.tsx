import { type ReactNode, useState } from "react";
import { encodeEventTopics, type Hex } from "viem";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { recall, remember } from "../../react/storage.ts";
import type { Transaction } from "../../react/transaction/useTransaction.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { revokeAllPassesCall, revokePassCall } from "../../sdk/claim/redeem.ts";
import { describeQuantity, describeTime } from "../../sdk/drop/words.ts";
import { passesAbi } from "../../sdk/generated/abis.ts";
import { decodePass, encodePass } from "../../sdk/pass/encoding.ts";
import { hashPass } from "../../sdk/pass/signable.ts";
import { issuerOf, lastOf, type Pass } from "../../sdk/pass/types.ts";
import { ShortAddress } from "../_ui/Address.tsx";
import { Disclosure, useFirst } from "../_ui/Disclosure.tsx";
import { ExplorerFields } from "../_ui/ExplorerFields.tsx";
import { Failure } from "../_ui/Notice.tsx";
import { PassClaims } from "./PassClaims.tsx";
import { usePassStatus } from "./usePassStatus.ts";

type Issued = { pass: Pass; isInvitation: boolean };

/** The passes that were signed in this browser, without any invitation's key. A pass is on chain only once it is used. */
export function useIssuedPasses(): { passes: Issued[]; add(pass: Pass): void } {
  const { manifest } = useSite();
  const key = `passes.${manifest.chain.id}.${manifest.address}`;
  const [texts, setTexts] = useState(() => recall<string[]>(key) ?? []);
  const markOf = (pass: Pass): string => `invitation.${hashPass(lastOf(pass))}`;
  return {
    passes: texts.map(decodePass).map((pass) => ({ pass, isInvitation: !!recall(markOf(pass)) })),
    add(pass) {
      const all = [encodePass({ ...pass, inviteKey: undefined }), ...(recall<string[]>(key) ?? texts)];
      remember(key, all);
      if (pass.inviteKey) remember(markOf(pass), true);
      setTexts(all);
    },
  };
}

export function IssuedPasses({
  passes,
  transaction,
  isQuiet,
}: {
  passes: Issued[];
  transaction: Transaction;
  isQuiet: boolean;
}): ReactNode {
  const drop = useLoadedDrop();
  const { wallet } = useWallet();
  const [shown, more] = useFirst(passes, 10);
  if (isQuiet && !passes.length) return null;
  const topics = encodeEventTopics({
    abi: passesAbi,
    eventName: "AllPassesRevoked",
    args: { issuer: wallet?.address },
  }) as Hex[];
  const revokeAll = (): void =>
    transaction.start(() => [{ label: "revoke all your passes", call: revokeAllPassesCall(drop), topics }]);
  return (
    <section aria-label="Issued passes">
      <h2>Issued passes</h2>
      <p className="terms">
        {passes.length ? "Those that were signed in this browser." : "None was signed in this browser."}{" "}
        Revoking takes a transaction.
      </p>
      {shown.length > 0 && (
        <ul className="rows">
          {shown.map((issued) => (
            <IssuedPass key={lastOf(issued.pass).salt} {...issued} transaction={transaction} />
          ))}
        </ul>
      )}
      {more}
      {wallet && (
        <div>
          <button type="button" className="quiet" aria-disabled={transaction.isBusy} onClick={revokeAll}>
            Revoke every pass of <ShortAddress address={wallet.address} />
          </button>
        </div>
      )}
      <Disclosure summary="Revoke all from a block explorer">
        <ExplorerFields call={revokeAllPassesCall(drop)} />
      </Disclosure>
    </section>
  );
}

function IssuedPass({ pass, isInvitation, transaction }: Issued & { transaction: Transaction }): ReactNode {
  const drop = useLoadedDrop();
  const { wallet } = useWallet();
  const { data: status, error, refetch } = usePassStatus(pass);
  const { vault, delegate, maxQuantity, expiry } = lastOf(pass);
  const isLive = status && (!status.refusal || status.refusal.reason === "PassNotStarted");
  return (
    <li className="row">
      <div className="row-line">
        <div>
          <p className="row-name">
            <strong>{describeQuantity(drop, maxQuantity)}</strong> from{" "}
            <ShortAddress address={issuerOf(pass)} />{" "}
            {isInvitation ? (
              "by invitation"
            ) : (
              <>
                for <ShortAddress address={delegate} />
              </>
            )}
            , until {describeTime(expiry)}
          </p>
          {status && (
            <p className="row-facts">
              {status.claimed ? `Used for ${describeQuantity(drop, status.claimed)}.` : "Unused."}{" "}
              {status.refusal?.message}
            </p>
          )}
          {!!status?.claimed && <PassClaims key={status.uses} hash={status.hash} />}
        </div>
        {isLive && wallet && [vault, issuerOf(pass)].includes(wallet.address) && (
          <RevokeButton pass={pass} transaction={transaction} />
        )}
      </div>
      {error && <Failure error={error} retry={refetch} />}
    </li>
  );
}

export function RevokeButton({ pass, transaction }: { pass: Pass; transaction: Transaction }): ReactNode {
  const drop = useLoadedDrop();
  const topics = encodeEventTopics({
    abi: passesAbi,
    eventName: "PassRevoked",
    args: { pass: hashPass(lastOf(pass)) },
  }) as Hex[];
  const revoke = (): void =>
    transaction.start(() => [{ label: "revoke the pass", call: revokePassCall(drop, pass), topics }]);
  return (
    <button type="button" className="quiet" aria-disabled={transaction.isBusy} onClick={revoke}>
      Revoke
    </button>
  );
}
