import { type UseQueryResult, useMutation, useQuery, useQueryClient } from "@tanstack/react-query";
import { useState } from "react";
import { getStanding } from "../../sdk/signup/client.ts";
import { findSettled } from "../../sdk/signup/outcome.ts";
import { EntryUnconfirmedError, sendEntry } from "../../sdk/signup/sendEntry.ts";
import type { Receipt, Signed, SignupState, Standing } from "../../sdk/signup/types.ts";
import { keepReceipt, keepUnconfirmed, unconfirmedEntries } from "./keptEntries.ts";
import { useService } from "./useSignup.ts";

const UNCONFIRMED_POLL_MS = 5000;

type EntryState = {
  standing: UseQueryResult<Standing>;
  /** An entry that was sent, and whose outcome is not known yet. */
  unconfirmed: Signed | undefined;
  isBusy: boolean;
  /** Why the last try certainly did not enter the vault. */
  refusal: Error | undefined;
  /** Sends what the given function signs, and keeps the receipt. */
  enter(sign: () => Promise<Signed>): void;
};

/** One vault's outcome, and a function that enters it. An entry is tracked until its outcome is known, even after a reload. */
export function useEntry({ terms, phase, draw }: SignupState, vault: string): EntryState {
  const url = useService();
  const queries = useQueryClient();
  const [unconfirmed, setUnconfirmed] = useState<Signed | undefined>(() => unconfirmedEntries(terms)[vault]);

  function track(signed: Signed | undefined): void {
    keepUnconfirmed(terms, vault, signed);
    setUnconfirmed(signed);
  }

  function confirm(receipt: Receipt): void {
    keepReceipt(terms, receipt);
    track(undefined);
  }

  // The outcome is fetched again in each phase, and if a reorg changes the draw.
  const queryKey = ["signup", "standing", vault, phase, draw?.seed];
  const standing = useQuery({
    queryKey,
    async queryFn() {
      const found = await getStanding(url, vault);
      if (!unconfirmed) return found;
      const receipt = findSettled(found.receipt ? [found.receipt] : [], unconfirmed);
      if (receipt) confirm(receipt);
      // Once the sign-up has closed, an entry that it lacks can no longer arrive.
      else if (phase === "closed" || phase === "drawn") track(undefined);
      return found;
    },
    refetchInterval: unconfirmed ? UNCONFIRMED_POLL_MS : false,
  });

  const { mutate, isPending, error } = useMutation({
    async mutationFn(sign: () => Promise<Signed>) {
      const signed = await sign();
      track(signed);
      return sendEntry(url, signed, { mayHaveArrived: !!unconfirmed });
    },
    async onSuccess(receipt) {
      // The receipt is the answer, even if the next look-up fails or an earlier one is still on its way.
      await queries.cancelQueries({ queryKey });
      queries.setQueryData<Standing>(queryKey, { outcome: "entered", receipt });
      confirm(receipt);
      void queries.invalidateQueries({ queryKey: ["signup"] });
    },
    onError(failure) {
      if (!(failure instanceof EntryUnconfirmedError)) track(undefined);
    },
  });

  const refusal = error && !(error instanceof EntryUnconfirmedError) ? error : undefined;
  return { standing, unconfirmed, isBusy: isPending, refusal, enter: mutate };
}
