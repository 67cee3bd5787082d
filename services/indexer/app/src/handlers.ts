import { type Context, type Event, ponder } from "ponder:registry";
import schema from "ponder:schema";
import { type Address, type Hex, pad } from "viem";
import { ClaimPrelude } from "../../../../sdk/drop/ClaimPrelude.ts";
import { auctionRuleAbi } from "../../../../sdk/generated/abis.ts";
import { fromContractStage } from "../../../../sdk/stages/liveStages.ts";
import { kindOfRule } from "../../../../sdk/stages/rules.ts";

let current = { transaction: "", logIndex: -1, prelude: new ClaimPrelude() };

/** Collects the events that precede a claim in its transaction. It is reset if Ponder replays that after a reorg or a retry. */
function preludeOf({ transaction, log }: Event): ClaimPrelude {
  const isSameRun = current.transaction === transaction.hash && current.logIndex < log.logIndex;
  current = {
    transaction: transaction.hash,
    logIndex: log.logIndex,
    prelude: isSameRun ? current.prelude : new ClaimPrelude(),
  };
  return current.prelude;
}

function rowOf({ block, transaction, log }: Event): {
  id: bigint;
  transaction: Hex;
  block: bigint;
  time: number;
} {
  return {
    id: (block.number << 32n) + BigInt(log.logIndex),
    transaction: transaction.hash,
    block: block.number,
    time: Number(block.timestamp),
  };
}

ponder.on("Drop:StageSet", async ({ event, context: { db } }) => {
  const given = fromContractStage(event.args.settings);
  const number = Number(event.args.stage);
  // PostgreSQL's text cannot hold a zero byte.
  const settings = {
    ...given,
    // A stage's kind never changes, but a `RuleSet` event may have identified it more exactly, so keep that.
    kind: (await db.find(schema.stage, { number }))?.kind ?? given.kind,
    name: given.name.replaceAll("\0", ""),
    start: BigInt(given.start),
    end: BigInt(given.end),
  };
  await db
    .insert(schema.stage)
    .values({ number, ...settings })
    .onConflictDoUpdate(settings);
  await db.insert(schema.stageChange).values({ ...rowOf(event), stage: number, ...settings });
});

ponder.on("Drop:TermsSet", async ({ event: { args }, context: { db } }) => {
  const terms = { ...args.terms, vesting: args.terms.vesting.end ? args.terms.vesting : null };
  await db
    .insert(schema.stageTerms)
    .values({ stage: Number(args.stage), ...terms })
    .onConflictDoUpdate(terms);
});

ponder.on("Drop:RuleSet", async ({ event: { args }, context: { db, client } }) => {
  const [stage, { rule, terms }] = [Number(args.stage), args];
  // The result never changes, so it is read at the latest block: the RPC may keep no historical state. A rule that
  // is not Coldmint's may lack this function.
  const [answer] = await client.multicall({
    contracts: [{ address: rule, abi: auctionRuleAbi, functionName: "deployer" }],
    deployless: true,
    cache: "immutable",
  });
  await db
    .update(schema.stage, { number: stage })
    .set({ kind: kindOfRule(rule, pad(answer.result ?? "0x")) });
  await db.insert(schema.stageRule).values({ stage, rule, terms }).onConflictDoUpdate({ terms });
});

ponder.on("Auction:Refunded", async ({ event, context: { db } }) => {
  const { stage, payer, to, amount } = event.args;
  await db.insert(schema.refund).values({ ...rowOf(event), stage: Number(stage), payer, to, amount });
});

ponder.on("Drop:GateTokensUsed", ({ event }) => preludeOf(event).gateTokensUsed(event.args.tokenIds));
ponder.on("Passes:PassUsed", ({ event }) => preludeOf(event).passUsed(event.args.pass));
ponder.on("Passes:NonceUsed", ({ event }) => preludeOf(event).nonceUsed());

ponder.on("Drop:Claimed", async ({ event, context: { db } }) => {
  const { gateTokenIds, passes, isSigned } = preludeOf(event).take();
  const { vault, caller, recipient, quantity, paid } = event.args;
  const row = rowOf(event);
  const stage = Number(event.args.stage);
  const other = (await db.find(schema.stageTerms, { stage }))?.claimByAnyone ? "anyone" : "delegate";
  const via = passes.length ? "pass" : caller === vault ? "self" : other;
  await db
    .insert(schema.claim)
    .values({ ...row, stage, vault, caller, recipient, quantity, paid, via, pass: passes.at(-1), isSigned });
  for (const tokenId of gateTokenIds)
    await db.insert(schema.usedGateToken).values({ stage, tokenId, claim: row.id });
  for (const pass of passes) await db.insert(schema.passUse).values({ pass, claim: row.id, quantity });
});

ponder.on("Passes:PassRevoked", async ({ event, context: { db } }) => {
  await db
    .insert(schema.passRevocation)
    .values({ ...rowOf(event), revoker: event.args.revoker, pass: event.args.pass });
});

ponder.on("Passes:AllPassesRevoked", async ({ event, context: { db } }) => {
  await db.insert(schema.passRevocation).values({ ...rowOf(event), revoker: event.args.issuer });
});

ponder.on("Drop:Withdrawn", async ({ event, context: { db } }) => {
  const { payee, to, amount } = event.args;
  await db.insert(schema.withdrawal).values({ ...rowOf(event), payee, to, amount });
});

ponder.on("Erc721:Transfer", ({ event: { args }, context }) => move(context, args, args.tokenId, 1n));
ponder.on("Erc1155:TransferSingle", ({ event: { args }, context }) =>
  move(context, args, args.id, args.value),
);
ponder.on("Erc1155:TransferBatch", async ({ event: { args }, context }) => {
  for (const [at, id] of args.ids.entries()) await move(context, args, id, args.values[at] ?? 0n);
});

async function move(
  { db }: Context,
  { from, to }: { from: Address; to: Address },
  tokenId: bigint,
  amount: bigint,
): Promise<void> {
  if (!amount) return;
  if (BigInt(from)) {
    const key = { tokenId, owner: from };
    const { balance } = await db
      .update(schema.holding, key)
      .set((row) => ({ balance: row.balance - amount }));
    if (!balance) await db.delete(schema.holding, key);
  }
  if (!BigInt(to)) return;
  await db
    .insert(schema.holding)
    .values({ tokenId, owner: to, balance: amount })
    .onConflictDoUpdate((row) => ({ balance: row.balance + amount }));
}
