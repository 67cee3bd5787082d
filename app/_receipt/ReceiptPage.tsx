import { useQuery } from "@tanstack/react-query";
import type { ReactNode } from "react";
import type { Log } from "viem";
import { type Hex, isHash } from "viem";
import { getBlock } from "viem/actions";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { findReceipt } from "../../sdk/chain/findReceipt.ts";
import { type ClaimRecord, readClaims } from "../../sdk/drop/readClaims.ts";
import type { Stage } from "../../sdk/drop/types.ts";
import { describeAmount, describeQuantity, describeTime, describeTokenIds } from "../../sdk/drop/words.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { CLAIM_ROUTES } from "../../sdk/extensions/claimRoutes.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { CARDS } from "../_mint/cards/cards.ts";
import { useSearchParam } from "../_site/useSearchParam.ts";
import { AddressLink, TransactionLink } from "../_ui/Address.tsx";
import { CopyButton } from "../_ui/ExplorerFields.tsx";
import { LookUp } from "../_ui/Field.tsx";
import { MintedTokens } from "../_ui/MintedTokens.tsx";
import { Failure, Loading, Notice } from "../_ui/Notice.tsx";
import { ListCheck } from "./ListCheck.tsx";
import { PassCheck } from "./PassCheck.tsx";

const NOT_A_HASH = "That is not a transaction hash, which is 0x and 64 hex digits.";

export function ReceiptPage(): ReactNode {
  const [hash, setHash] = useSearchParam("tx");
  return (
    <div className="narrow">
      <section className="introduction">
        <p className="eyebrow">{useSite().manifest.title}</p>
        <h1>Receipt</h1>
        {hash && !isHash(hash) && (
          <Notice tone="bad">
            <p>{NOT_A_HASH}</p>
          </Notice>
        )}
      </section>
      {isHash(hash) && <Receipt hash={hash} />}
      <LookUp
        label={hash ? "Look up another transaction" : "Transaction hash"}
        placeholder="0x…"
        button="Show"
        onSubmit={async (text) => {
          if (!isHash(text)) throw new ColdmintError(NOT_A_HASH, { code: "NotATransactionHash" });
          setHash(text);
          return undefined;
        }}
      />
    </div>
  );
}

function Receipt({ hash }: { hash: Hex }): ReactNode {
  const { client, manifest } = useSite();
  const drop = useLoadedDrop();
  const { data, error, refetch } = useQuery({
    queryKey: ["receipt", hash],
    async queryFn() {
      const receipt = await findReceipt(client, hash);
      return receipt
        ? { receipt, time: (await getBlock(client, { blockNumber: receipt.blockNumber })).timestamp }
        : null;
    },
    refetchInterval: ({ state }) => (state.data ? false : 5000),
  });
  if (error) return <Failure lead="The transaction could not be looked up." error={error} retry={refetch} />;
  if (data === undefined) return <Loading>Looking up the transaction…</Loading>;
  if (!data)
    return (
      <Notice tone="warning">
        <p>
          {manifest.chain.name} has no such transaction yet. If it is pending, it shows here once it is mined.
        </p>
      </Notice>
    );

  const { receipt, time } = data;
  const claims = readClaims(drop, receipt.logs);
  return (
    <>
      <dl className="facts">
        <Fact name="Transaction">
          <TransactionLink hash={hash} />
        </Fact>
        <Fact name="Mined">
          {describeTime(time)}, in block {String(receipt.blockNumber)}
        </Fact>
      </dl>
      {!claims.length && (
        <Notice tone="warning">
          <p>
            {receipt.status === "reverted"
              ? "This transaction failed, so it claimed nothing."
              : "This transaction claimed nothing from this drop."}
          </p>
        </Notice>
      )}
      {claims.map((claim) => (
        <ClaimCard key={claim.logIndex} claim={claim} logs={receipt.logs} />
      ))}
      {claims.length > 0 && (
        <p>
          <CopyButton text={location.href}>Copy the link to this receipt</CopyButton>
        </p>
      )}
    </>
  );
}

function ClaimCard({ claim, logs }: { claim: ClaimRecord; logs: Log[] }): ReactNode {
  const drop = useLoadedDrop();
  const stage = drop.stages[claim.stage];
  const { vault, caller, recipient, quantity, paid, tokenIds, gateTokenIds } = claim;
  const { paidNote, facts = {} } = (stage && CARDS[stage.kind].receipt?.(stage, claim, logs)) ?? {};
  return (
    <section className="panel">
      <h2>
        {describeQuantity(drop, quantity)}, in {stage?.name}
      </h2>
      <MintedTokens claim={claim} />
      <dl className="facts">
        <Fact name="Vault">
          <AddressLink address={vault} />
        </Fact>
        <Fact name="Caller">
          <AddressLink address={caller} />{" "}
          <span className="aside">
            {CLAIM_ROUTES.find((route) => route.contractOf(drop) === caller)?.callerName ??
              describeCaller(claim, stage)}
          </span>
        </Fact>
        <Fact name="Recipient">
          <AddressLink address={recipient} />{" "}
          {recipient === vault && <span className="aside">The vault</span>}
        </Fact>
        {tokenIds.length > 0 && <Fact name="Tokens">{describeTokenIds(tokenIds)}</Fact>}
        {gateTokenIds.length > 0 && <Fact name="Gate tokens">{describeTokenIds(gateTokenIds)}</Fact>}
        {claim.passes.length > 0 && (
          <Fact name="Pass">
            <PassCheck claim={claim} />
          </Fact>
        )}
        <Fact name="Paid">
          {paid ? describeAmount(drop.currency, paid) : "Nothing: it was free"}{" "}
          {paidNote && <span className="aside">{paidNote}</span>}
        </Fact>
        {Object.entries(facts).map(([name, text]) => (
          <Fact key={name} name={name}>
            {text}
          </Fact>
        ))}
        {stage && traitsOf(stage).hasList && (
          <Fact name="List entry">
            <ListCheck claim={claim} stage={stage} />
          </Fact>
        )}
      </dl>
    </section>
  );
}

function describeCaller({ caller, vault, passes, isSigned }: ClaimRecord, stage?: Stage): string {
  const role = passes.length
    ? "The holder of the vault's pass"
    : caller === vault
      ? "The vault itself"
      : stage?.claimBy
        ? "Another wallet, as any may in this stage"
        : "The vault's delegate";
  return `${role}, which ${isSigned ? "signed the claim for anyone to submit" : "sent the claim"}`;
}

function Fact({ name, children }: { name: string; children: ReactNode }): ReactNode {
  return (
    <div>
      <dt>{name}</dt>
      <dd>{children}</dd>
    </div>
  );
}
