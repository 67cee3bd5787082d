import { index, onchainTable, primaryKey } from "ponder";
import type { Vesting } from "../../../sdk/drop/types.ts";
import type { Via } from "../../../sdk/published/indexerApi.ts";

type Columns = Parameters<Extract<Parameters<typeof onchainTable>[1], (types: never) => unknown>>[0];

/** The columns of a row that stands for one event. Its id sorts in the order of the events on chain. */
const ofEvent = (t: Columns) => ({
  id: t.bigint().primaryKey(),
  transaction: t.hex().notNull(),
  block: t.bigint().notNull(),
  time: t.int8({ mode: "number" }).notNull(),
});

const stageSettings = (t: Columns) => ({
  name: t.text().notNull(),
  kind: t.text().notNull(),
  closed: t.boolean().notNull(),
  deliverToAnyone: t.boolean().notNull(),
  start: t.bigint().notNull(),
  end: t.bigint().notNull(),
  scope: t.hex().notNull(),
  root: t.hex().notNull(),
  price: t.bigint().notNull(),
  quota: t.bigint().notNull(),
  maxSupply: t.bigint().notNull(),
  tokenId: t.bigint().notNull(),
});

export const stage = onchainTable("stage", (t) => ({
  number: t.integer().primaryKey(),
  ...stageSettings(t),
}));

export const stageChange = onchainTable("stage_change", (t) => ({
  ...ofEvent(t),
  stage: t.integer().notNull(),
  ...stageSettings(t),
}));

/** An allowlist stage's terms, as they were last set. `setAside` is the amount at the lock. */
export const stageTerms = onchainTable("stage_terms", (t) => ({
  stage: t.integer().primaryKey(),
  claimByAnyone: t.boolean().notNull(),
  locked: t.boolean().notNull(),
  whole: t.boolean().notNull(),
  setAside: t.bigint().notNull(),
  vesting: t.json().$type<Vesting>(),
}));

/** A stage's rule, and its terms as they were last set, ABI-encoded. */
export const stageRule = onchainTable("stage_rule", (t) => ({
  stage: t.integer().primaryKey(),
  rule: t.hex().notNull(),
  terms: t.hex().notNull(),
}));

export const claim = onchainTable(
  "claim",
  (t) => ({
    ...ofEvent(t),
    stage: t.integer().notNull(),
    vault: t.hex().notNull(),
    caller: t.hex().notNull(),
    recipient: t.hex().notNull(),
    quantity: t.bigint().notNull(),
    paid: t.bigint().notNull(),
    via: t.text().$type<Via>().notNull(),
    pass: t.hex(),
    isSigned: t.boolean().notNull(),
  }),
  ({ id, vault, caller, stage }) => ({
    byVault: index().on(vault, id),
    byCaller: index().on(caller, id),
    byStage: index().on(stage, id),
  }),
);

export const usedGateToken = onchainTable(
  "used_gate_token",
  (t) => ({ stage: t.integer().notNull(), tokenId: t.bigint().notNull(), claim: t.bigint().notNull() }),
  ({ stage, tokenId }) => ({ key: primaryKey({ columns: [stage, tokenId] }) }),
);

/** Who owns the drop's NFTs now. */
export const holding = onchainTable(
  "holding",
  (t) => ({ tokenId: t.bigint().notNull(), owner: t.hex().notNull(), balance: t.bigint().notNull() }),
  ({ tokenId, owner }) => ({ key: primaryKey({ columns: [tokenId, owner] }), byOwner: index().on(owner) }),
);

/** A row for each pass that a claim used. A claim uses every pass in its chain. */
export const passUse = onchainTable(
  "pass_use",
  (t) => ({ pass: t.hex().notNull(), claim: t.bigint().notNull(), quantity: t.bigint().notNull() }),
  ({ pass, claim }) => ({ key: primaryKey({ columns: [pass, claim] }) }),
);

/** Without a `pass`, the revoker revoked all its passes. */
export const passRevocation = onchainTable("pass_revocation", (t) => ({
  ...ofEvent(t),
  revoker: t.hex().notNull(),
  pass: t.hex(),
}));

export const withdrawal = onchainTable("withdrawal", (t) => ({
  ...ofEvent(t),
  payee: t.hex().notNull(),
  to: t.hex().notNull(),
  amount: t.bigint().notNull(),
}));

/** A refund that an auction paid after the claim. */
export const refund = onchainTable("refund", (t) => ({
  ...ofEvent(t),
  stage: t.integer().notNull(),
  payer: t.hex().notNull(),
  to: t.hex().notNull(),
  amount: t.bigint().notNull(),
}));
