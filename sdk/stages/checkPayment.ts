import type { ClaimRecord } from "../drop/readClaims.ts";
import type { Drop } from "../drop/types.ts";
import { describeAmount } from "../drop/words.ts";
import type { Fault } from "./types.ts";

export function checkPayment({ currency }: Drop, { quantity, paid }: ClaimRecord, price: bigint): Fault {
  return (
    paid !== quantity * price &&
    `it paid ${describeAmount(currency, paid)}, and owed ${describeAmount(currency, quantity * price)}`
  );
}
