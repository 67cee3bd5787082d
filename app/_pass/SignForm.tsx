import { useMutation } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { useLoadedDrop } from "../../react/DropLoader.tsx";
import { useSite } from "../../react/site.ts";
import { useWallet } from "../../react/wallet/wallet.ts";
import { isFungible } from "../../sdk/drop/standards.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { boundsOf } from "../../sdk/pass/bounds.ts";
import { draftPass } from "../../sdk/pass/createPass.ts";
import { findPassWarnings } from "../../sdk/pass/findPassWarnings.ts";
import type { Pass } from "../../sdk/pass/types.ts";
import { traitsOf } from "../../sdk/stages/traits.ts";
import { resolveAddress } from "../_site/resolveAddress.ts";
import { Disclosure } from "../_ui/Disclosure.tsx";
import { Field } from "../_ui/Field.tsx";
import { Failure } from "../_ui/Notice.tsx";
import { ConnectButton } from "../_wallet/ConnectButton.tsx";
import { type PassForm, readPassForm } from "./readPassForm.ts";
import { SignReview } from "./SignReview.tsx";

type TextField = { [K in keyof PassForm]: PassForm[K] extends string ? K : never }[keyof PassForm];

const SPANS = { "1h": "1 hour", "1d": "1 day", "7d": "7 days", "30d": "30 days" };

/** The form for signing a vault's pass or, with a `parent`, a narrower pass that is derived from it. */
export function SignForm({ parent, onSigned }: { parent?: Pass; onSigned(pass: Pass): void }): ReactNode {
  const site = useSite();
  const drop = useLoadedDrop();
  const { wallet } = useWallet();
  const allowed = parent && boundsOf(parent.links.map((link) => link.pass)).stages;
  const stages = drop.stages.filter(
    (stage) =>
      traitsOf(stage).hasVaults && !stage.closed && (allowed?.includes(BigInt(stage.number)) ?? true),
  );
  const gated = stages.filter((stage) => traitsOf(stage).usesGateTokens).map(({ number }) => number);
  const [form, setForm] = useState<PassForm>({
    ...{
      to: "",
      quantity: "1",
      expires: "1d",
      starts: "",
      uses: "",
      recipient: "",
      gateTokenIds: "",
      offlineIssuer: "",
    },
    ...{
      isInvitation: false,
      stages: stages.filter((stage) => traitsOf(stage).hasKnownTerms).map(({ number }) => number),
      holderChooses: false,
      mayPassOn: false,
    },
  });
  const isOffline = !!form.offlineIssuer.trim();
  const review = useMutation({
    async mutationFn() {
      const issuer = isOffline ? await resolveAddress(site, form.offlineIssuer) : wallet?.address;
      if (!issuer) throw new ColdmintError("Connect the vault, or name it under “The vault is offline”.");
      const draft = await draftPass(site.client, issuer, await readPassForm(site, drop, form, parent));
      return { draft, warnings: await findPassWarnings(site.client, { drop, draft, listAt: site.listAt }) };
    },
  });
  if (!stages.length) return <p>In every stage here a wallet claims for itself, so a pass has no use.</p>;

  function edit(change: Partial<PassForm>): void {
    // Someone who names gate tokens does not mean to give their list quota away too.
    const namesGateTokens = !!change.gateTokenIds?.trim() && !form.gateTokenIds.trim();
    const kept = form.stages.filter((number) => !namesGateTokens || gated.includes(number));
    setForm({ ...form, stages: kept, ...change });
    review.reset();
  }
  const field = (name: TextField, label: string, placeholder?: string): ReactNode => (
    <Field
      label={label}
      value={form[name]}
      onChange={(value) => edit({ [name]: value })}
      placeholder={placeholder}
    />
  );
  const check = (label: string, checked: boolean, change: Partial<PassForm>): ReactNode => (
    <label className="check" key={label}>
      <input type="checkbox" checked={checked} onChange={() => edit(change)} /> {label}
    </label>
  );
  const kind = (isInvitation: boolean, title: string, note: string): ReactNode => (
    <label>
      <input
        type="radio"
        name="holder"
        checked={form.isInvitation === isInvitation}
        onChange={() => edit({ isInvitation })}
      />
      <span>
        <strong>{title}</strong> <span className="aside">{note}</span>
      </span>
    </label>
  );

  return (
    <section className="panel" aria-label="Sign a pass">
      <h2>Sign a pass</h2>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          review.mutate();
        }}
      >
        <fieldset className="options">
          <legend>For</legend>
          {kind(false, "A wallet", "Only that address can use it.")}
          {kind(true, "An invitation", "A gift: whoever has the link claims, and keeps the tokens.")}
        </fieldset>
        {!form.isInvitation && field("to", "Hot wallet", "0x… or name.eth")}
        {field(
          "quantity",
          isFungible(drop.standard) ? `At most, in ${drop.token.symbol}` : "At most this many tokens",
        )}
        <label className="recipient">
          Expires in
          <select value={form.expires} onChange={(event) => edit({ expires: event.target.value })}>
            {Object.entries(SPANS).map(([span, text]) => (
              <option key={span} value={span}>
                {text}
              </option>
            ))}
          </select>
        </label>
        <fieldset>
          <legend>Stages</legend>
          {stages.map(({ name, number }) =>
            check(name, form.stages.includes(number), {
              stages: form.stages.includes(number)
                ? form.stages.filter((other) => other !== number)
                : [...form.stages, number],
            }),
          )}
        </fieldset>
        <Disclosure summary="More bounds">
          {field("starts", "Starts", "At once, or 2h, or a time")}
          {field("uses", "At most this many claims", "No limit")}
          {gated.length > 0 && field("gateTokenIds", "Only these gate tokens", "Any of the vault's")}
          {!form.isInvitation && !form.holderChooses && field("recipient", "Deliver to", "The vault")}
          {!form.isInvitation &&
            check("Its holder chooses where the tokens go", form.holderChooses, {
              holderChooses: !form.holderChooses,
            })}
          {!form.isInvitation &&
            check("Its holder may pass it on", form.mayPassOn, { mayPassOn: !form.mayPassOn })}
        </Disclosure>
        {!parent && (
          <Disclosure summary="The vault is offline">
            {field("offlineIssuer", "Vault", "0x… or name.eth")}
          </Disclosure>
        )}
        {review.error && <Failure error={review.error} />}
        <div className="actions">
          {wallet || isOffline ? (
            <button type="submit" className={review.data ? "quiet" : "primary"}>
              Review
            </button>
          ) : (
            <ConnectButton prominent>Connect the vault</ConnectButton>
          )}
        </div>
      </form>
      {review.data && <SignReview key={review.data.draft.terms.salt} {...review.data} onSigned={onSigned} />}
    </section>
  );
}
