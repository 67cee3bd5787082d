// What this browser remembers of a sign-up, by vault.
import { recall, remember } from "../../react/storage.ts";
import { idOf } from "../../sdk/signup/terms.ts";
import type { Receipt, Signed, Terms } from "../../sdk/signup/types.ts";

export function keptReceipts(terms: Terms): Record<string, Receipt> {
  return recall(`receipts.${idOf(terms)}`) ?? {};
}

export function keepReceipt(terms: Terms, receipt: Receipt): void {
  remember(`receipts.${idOf(terms)}`, { ...keptReceipts(terms), [receipt.entry.vault]: receipt });
}

/** The entries that were sent, and that the service has neither confirmed nor refused. */
export function unconfirmedEntries(terms: Terms): Record<string, Signed> {
  return recall(`unconfirmed.${idOf(terms)}`) ?? {};
}

export function keepUnconfirmed(terms: Terms, vault: string, signed: Signed | undefined): void {
  remember(`unconfirmed.${idOf(terms)}`, { ...unconfirmedEntries(terms), [vault]: signed });
}
