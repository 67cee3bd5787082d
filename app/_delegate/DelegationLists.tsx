import { skipToken, type UseQueryResult, useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Address } from "viem";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import type { Transaction } from "../../react/transaction/useTransaction.ts";
import { useIncomingDelegations } from "../../react/useIncomingDelegations.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { describeRights, describeScope } from "../../sdk/delegation/describe.ts";
import type { Delegation, Grant } from "../../sdk/delegation/types.ts";
import { getErc20 } from "../../sdk/drop/assets.ts";
import { describeAmount } from "../../sdk/drop/words.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { toJson } from "../../sdk/text.ts";
import { AddressLink } from "../_ui/Address.tsx";
import { Disclosure, useFirst } from "../_ui/Disclosure.tsx";
import { ExplorerFields, SafeFields } from "../_ui/ExplorerFields.tsx";
import { Failure, Loading } from "../_ui/Notice.tsx";
import { revokeOneCall, revokeSteps } from "./revocations.ts";
import { useOutgoingDelegations } from "./useDelegations.ts";

export function DelegationLists({
  address,
  transaction,
}: {
  address: Address;
  transaction: Transaction;
}): ReactNode {
  const drop = useLoadedDrop();
  const canSend = useWallet().wallet?.address === address;
  const outgoing = useOutgoingDelegations(address);
  const incoming = useIncomingDelegations(address);

  const revokeButton = (text: string, delegations: Delegation[]): ReactNode => {
    const revoke = (): void => transaction.start(() => revokeSteps(drop, address, delegations));
    return (
      <button type="button" className="quiet" aria-disabled={transaction.isBusy} onClick={revoke}>
        {text}
      </button>
    );
  };
  const revokeFields = (delegation: Delegation): ReactNode => (
    <Disclosure summary="Revoke from a block explorer or a Safe">
      <ExplorerFields call={revokeOneCall(drop, delegation)} />
      <SafeFields call={revokeOneCall(drop, delegation)} />
    </Disclosure>
  );
  return (
    <>
      <p className="terms">
        Of <AddressLink address={address} />
      </p>
      <List
        title="Outgoing"
        query={outgoing}
        other="delegate"
        actionFor={(one) => (canSend ? revokeButton("Revoke", [one]) : revokeFields(one))}
      >
        {drop.registryV1 && (
          <p className="terms">
            This drop also accepts delegate.xyz v1, so the lists include that registry,{" "}
            <AddressLink address={drop.registryV1} />.
          </p>
        )}
        {canSend && outgoing.data && outgoing.data.length > 1 && revokeButton("Revoke all", outgoing.data)}
      </List>
      <List title="Incoming" query={incoming} other="vault">
        {!!incoming.data?.length && (
          <p className="terms">Anyone can delegate to any wallet. One from a stranger gives them nothing.</p>
        )}
      </List>
    </>
  );
}

type ListProps = {
  title: string;
  query: UseQueryResult<Delegation[]>;
  other: "delegate" | "vault";
  actionFor?(delegation: Delegation): ReactNode;
  children: ReactNode;
};

function List({ title, query: { data, error, refetch }, other, actionFor, children }: ListProps): ReactNode {
  const [shown, more] = useFirst(data ?? [], 20);
  return (
    <section className="stack" aria-label={title}>
      <h3>{title}</h3>
      {error && <Failure lead="They could not be listed." error={error} retry={refetch} />}
      {!data && !error && <Loading>Reading the registry…</Loading>}
      {data?.length === 0 && <p className="terms">None.</p>}
      {shown.length > 0 && (
        <ul className="rows">
          {shown.map((delegation) => (
            <li key={toJson(delegation)} className="row">
              <p>
                {other === "delegate" ? "To" : "From"} <AddressLink address={delegation[other]} />
              </p>
              <p className="row-facts">
                <GrantText grant={delegation} />
                {delegation.version === 1 && " (registry v1)"}
              </p>
              <div>{actionFor?.(delegation)}</div>
            </li>
          ))}
        </ul>
      )}
      {more}
      <div>{children}</div>
    </section>
  );
}

/** What a grant covers, with this drop's contracts by name and an ERC-20 amount in whole units. */
export function GrantText({ grant }: { grant: Grant }): ReactNode {
  const { client } = useSite();
  const drop = useLoadedDrop();
  const erc20 = grant.type === "erc20" ? grant : undefined;
  const { data: token } = useQuery({
    queryKey: ["erc20", erc20?.contract],
    queryFn: erc20 ? async () => (await getErc20(client, erc20.contract)) ?? null : skipToken,
    staleTime: Number.POSITIVE_INFINITY,
  });
  function nameOf(contract: Address): string {
    const isGate = drop.stages.some((stage) => traitsOf(stage).usesGateTokens && stage.scope === contract);
    return contract === drop.address
      ? `this drop (${contract})`
      : isGate
        ? `the gate collection (${contract})`
        : contract;
  }
  const scope =
    erc20 && token
      ? `${describeAmount(token, erc20.amount)} (${erc20.contract})`
      : describeScope(grant, nameOf);
  return (
    <span className="sentence">
      {scope}, with {describeRights(grant)}
    </span>
  );
}
