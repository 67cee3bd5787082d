import { type Address, type Client, type Hex, type Log, parseEventLogs, toEventSelector } from "viem";
import { getBlock, getBlockNumber } from "viem/actions";
import { checkList } from "../allowlist/builtList.ts";
import type { Entries } from "../allowlist/EntryTable.ts";
import { ListMissingError } from "../allowlist/openAllowlist.ts";
import type { ListFiles } from "../allowlist/types.ts";
import { sum } from "../amounts.ts";
import { contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import { type ClaimRecord, readClaims } from "../drop/readClaims.ts";
import { fromContractTerms } from "../drop/terms.ts";
import type { Drop } from "../drop/types.ts";
import { describeQuantity } from "../drop/words.ts";
import { dropAbi, passesAbi } from "../generated/abis.ts";
import type { MediaSource } from "../published/mediaUrl.ts";
import type { Reporter } from "../reporter.ts";
import { fromContractStage } from "../stages/liveStages.ts";
import { ruleOf } from "../stages/rules.ts";
import { traitsOf } from "../stages/traits.ts";
import { type AuditedLock, auditLock } from "./auditLock.ts";
import { auditShuffle, type ShuffleAudit } from "./auditShuffle.ts";
import { DelegationLedger } from "./DelegationLedger.ts";
import { Ledger } from "./Ledger.ts";
import { PassLedger } from "./PassLedger.ts";

type AuditedClaim = ClaimRecord & { stageName: string; faults: string[]; isRuleUnchecked: boolean };

export type Audit = {
  ok: boolean;
  block: bigint;
  claims: AuditedClaim[];
  ownerMints: { transaction: Hex; block: bigint; recipient: Address; quantity: bigint }[];
  /** Each time that a stage's root was set. `entries` is missing if the list is not sound. */
  lists: { transaction: Hex; block: bigint; stage: string; root: Hex; entries?: number }[];
  /** Each time that a stage was locked. */
  locks: ({ transaction: Hex; block: bigint } & AuditedLock)[];
  /** Gated claims whose ownership at the time the RPC could not tell. */
  ownersUnchecked: number;
  /** Claims by a delegate whose delegation at the time the RPC could not tell. */
  delegationsUnchecked: number;
  /** Claims whose passes are not legible in their transaction, as when another contract built the call. */
  passesUnchecked: number;
  /** Claims in a stage with its own rule contract, which were held only to what the drop itself enforces. */
  rulesUnchecked: number;
  shuffle?: ShuffleAudit;
  problems: string[];
};

/** Without `media`, the art of a shuffled drop is not fetched. */
type Source = { drop: Drop; deployBlock: bigint; media?: MediaSource; filesOf(root: Hex): ListFiles };

const EVENTS = [
  "StageSet",
  "TermsSet",
  "RuleSet",
  "PausedSet",
  "MaxSupplySet",
  "ReserveMinted",
  "GateTokensUsed",
  "Claimed",
  "PassUsed",
  "PassRevoked",
  "AllPassesRevoked",
  "NonceUsed",
] as const;
const abi = [...dropAbi, ...passesAbi];
const TOPICS = abi.flatMap((item) =>
  item.type === "event" && (EVENTS as readonly string[]).includes(item.name) ? toEventSelector(item) : [],
);

/** Checks every claim against the published lists and the stage's terms at the time. */
export async function auditDrop(client: Client, source: Source, reporter: Reporter): Promise<Audit> {
  const { drop } = source;
  const block = await getBlockNumber(client, { cacheTime: 0 });
  const [delivered] = await readAll<[bigint]>(
    client,
    [contractCall(drop.address, dropAbi, "totalDelivered", [])],
    block,
  );
  const logs = await readHistory(client, source, block, reporter);

  const audit: Audit = {
    ok: false,
    block,
    claims: [],
    ownerMints: [],
    lists: [],
    locks: [],
    ownersUnchecked: 0,
    delegationsUnchecked: 0,
    passesUnchecked: 0,
    rulesUnchecked: 0,
    problems: [],
  };
  const ledger = new Ledger(drop);
  const passLedger = new PassLedger(client);
  const lists = new Map<Hex, Entries>();
  const claims = readClaims(drop, logs);
  const range = { fromBlock: source.deployBlock, toBlock: block };
  const delegations = await DelegationLedger.open(client, drop, claims, range);
  const timeOf = clockOf(client);
  for (const log of parseEventLogs({ abi, logs, eventName: [...EVENTS] })) {
    const place = { transaction: log.transactionHash, block: log.blockNumber };
    if (log.eventName === "PausedSet") ledger.paused = log.args.paused;
    if (log.eventName === "MaxSupplySet")
      ledger.claimCeiling =
        log.args.maxSupply - log.args.reserveLeft - sum(audit.ownerMints.map(({ quantity }) => quantity));
    if (log.eventName === "ReserveMinted") audit.ownerMints.push({ ...place, ...log.args });
    if (log.eventName === "PassRevoked") passLedger.revoke(log.args.pass);
    if (log.eventName === "PassUsed") passLedger.use(log.args.pass);
    if (log.eventName === "AllPassesRevoked") passLedger.revokeAll(log.args.issuer, log.args.epoch);
    if (log.eventName === "StageSet") {
      const given = fromContractStage(log.args.settings);
      // Only its rule, which never changes, tells a burn or an auction from any other.
      const stage = { ...given, kind: drop.stages[Number(log.args.stage)]?.kind ?? given.kind };
      const { root } = stage;
      if (traitsOf(stage).hasList && ledger.stages.get(Number(log.args.stage))?.root !== root) {
        if (!audit.lists.some((seen) => seen.root === root))
          audit.problems.push(...(await loadList(source, root, lists)));
        audit.lists.push({ ...place, stage: stage.name, root, entries: lists.get(root)?.rows.length });
      }
      ledger.stages.set(Number(log.args.stage), stage);
    }
    if (log.eventName === "RuleSet") {
      const stage = drop.stages[Number(log.args.stage)];
      if (stage) ledger.terms.set(stage.number, ruleOf(stage)?.decodeTerms(log.args.terms) ?? {});
    }
    if (log.eventName === "TermsSet") {
      const [number, terms] = [Number(log.args.stage), fromContractTerms(log.args.terms)];
      const stage = ledger.stages.get(number);
      ledger.terms.set(number, terms);
      if (stage && terms.locked) {
        const { lock, problems } = auditLock(
          drop,
          { ...stage, ...terms, number },
          lists.get(stage.root),
          audit.claims,
        );
        audit.locks.push({ ...place, ...lock });
        audit.problems.push(...problems);
      }
    }
    if (log.eventName === "Claimed") {
      const claim = claims[audit.claims.length] as ClaimRecord;
      const stage = ledger.stageAt(claim.stage);
      const timed = { ...claim, time: await timeOf(log) };
      const faults = [
        ...ledger.book(timed, lists),
        ...(await passLedger.book(timed)),
        ...(stage ? await delegations.book(timed, stage) : []),
      ];
      const ownerFaults = await ledger.checkOwners(client, claim);
      if (!ownerFaults) audit.ownersUnchecked++;
      faults.push(...(ownerFaults ?? []));
      const isRuleUnchecked = !!stage && !traitsOf(stage).hasKnownTerms;
      if (isRuleUnchecked) audit.rulesUnchecked++;
      audit.claims.push({ ...claim, stageName: stage?.name ?? "", faults, isRuleUnchecked });
      audit.problems.push(
        ...faults.map((fault) => `The claim for ${claim.vault} in ${claim.transaction}: ${fault}.`),
      );
      reporter.progress("Checking claims", audit.claims.length, claims.length);
    }
  }

  const replayed = ledger.claimedInAll + sum(audit.ownerMints.map(({ quantity }) => quantity));
  if (replayed !== delivered || !ledger.stages.size) {
    audit.problems.push(
      `The logs account for ${describeQuantity(drop, replayed)} in ${ledger.stages.size} stages, and the contract for ${describeQuantity(drop, delivered)}. The RPC may have left logs out, or the deploy block is wrong.`,
    );
  }
  if (drop.shuffled) {
    const { shuffle, problems } = await auditShuffle(client, drop, source.media, reporter);
    audit.shuffle = shuffle;
    audit.problems.push(...problems);
  }
  return {
    ...audit,
    delegationsUnchecked: delegations.unchecked,
    passesUnchecked: passLedger.unchecked,
    ok: !audit.problems.length,
  };
}

/** The time of each log, asked in order. Newer nodes give it with the log. */
function clockOf(client: Client): (log: Log<bigint, number, false>) => Promise<number> {
  let last: { number: bigint; timestamp: bigint } | undefined;
  return async ({ blockNumber, blockTimestamp }) => {
    if (blockTimestamp) return Number(blockTimestamp);
    if (last?.number !== blockNumber) last = await getBlock(client, { blockNumber });
    return Number(last.timestamp);
  };
}

async function readHistory(
  client: Client,
  { drop, deployBlock }: Source,
  toBlock: bigint,
  reporter: Reporter,
): Promise<Log<bigint, number, false>[]> {
  const pages: Log<bigint, number, false>[][] = [];
  for await (const page of scanLogs(client, {
    address: [drop.address, drop.passes],
    topics: [TOPICS],
    fromBlock: deployBlock,
    toBlock,
  })) {
    pages.push(page.logs);
    reporter.progress(
      "Reading logs",
      Number(page.toBlock - deployBlock) + 1,
      Number(toBlock - deployBlock) + 1,
    );
  }
  return pages.flat();
}

/** Recomputes a published list, and keeps it if it has the root that was on chain. */
async function loadList({ filesOf }: Source, root: Hex, lists: Map<Hex, Entries>): Promise<string[]> {
  try {
    const list = await checkList(filesOf(root));
    if (list.index.root !== root || list.index.format !== "coldmint")
      return [`The list published as ${root} is another list, with the root ${list.index.root}.`];
    if (!list.problems.length) lists.set(root, list);
    return list.problems.map(({ message }) => `The list ${root}: ${message}`);
  } catch (error) {
    if (error instanceof ListMissingError) return [`The list ${root} was live, and is not published.`];
    throw error;
  }
}
