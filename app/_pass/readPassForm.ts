import type { Site } from "../../react/site.ts";
import { parseAmount } from "../../sdk/amounts.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { parseMoment } from "../../sdk/parseMoment.ts";
import { boundsOf } from "../../sdk/pass/bounds.ts";
import type { PassOptions } from "../../sdk/pass/createPass.ts";
import type { Pass } from "../../sdk/pass/types.ts";
import { resolveAddress } from "../_site/resolveAddress.ts";

/** The form as it was typed. */
export type PassForm = Record<
  "to" | "quantity" | "expires" | "starts" | "uses" | "recipient" | "gateTokenIds" | "offlineIssuer",
  string
> & {
  isInvitation: boolean;
  stages: number[];
  holderChooses: boolean;
  mayPassOn: boolean;
};

export async function readPassForm(
  site: Site,
  drop: Drop,
  form: PassForm,
  parent?: Pass,
): Promise<PassOptions> {
  if (!form.isInvitation && !form.to.trim()) throw new ColdmintError("Enter the hot wallet's address.");
  const now = Math.max(drop.time, Math.floor(Date.now() / 1000));
  const above = parent && boundsOf(parent.links.map((link) => link.pass));
  const latest = Number(above?.expiry ?? Number.POSITIVE_INFINITY);
  const named = form.recipient.trim() ? await resolveAddress(site, form.recipient) : undefined;
  return {
    drop,
    parent,
    to: form.isInvitation ? "invite" : await resolveAddress(site, form.to),
    maxQuantity: parseAmount(form.quantity, drop.token.decimals, "The quantity"),
    expiry: Math.min(latest, parseMoment(form.expires, now, "The expiry")),
    notBefore: form.starts.trim() ? parseMoment(form.starts.trim(), now, "The start") : undefined,
    maxUses: form.uses.trim() ? parseAmount(form.uses, 0, "The number of claims") : undefined,
    stages: form.stages,
    recipient:
      form.isInvitation || form.holderChooses ? "holder" : (named ?? above?.recipient ?? above?.vault),
    gateTokenIds: form.gateTokenIds
      .split(/[\s,#]+/)
      .filter(Boolean)
      .map((id) => parseAmount(id, 0, "A gate token's id")),
    mayPassOn: form.mayPassOn && !form.isInvitation,
  };
}
