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
import type { Problem } from "../errors.ts";
import { dropAbi, passesAbi } from "../generated/abis.ts";
import type { MediaSource } from "../published/mediaUrl.ts";
import type { Reporter } from "../reporter.ts";
import { fromContractStage } from "../stages/liveStages.ts";
import { ruleOf } from "../stages/rules.ts";
import { traitsOf } from "../stages/traits.ts";
import { type AuditedLock, auditLock, onUnprovenCode } from "./auditLock.ts";
import { auditShuffle, type ShuffleAudit } from "./auditShuffle.ts";
import { establishCode } from "./code/establishCode.ts";
import type { CodeVerdict } from "./code/verdicts.ts";
import { DelegationLedger } from "./DelegationLedger.ts";
import { Ledger } from "./Ledger.ts";
import { PassLedger } from "./PassLedger.ts";

type AuditedClaim = ClaimRecord & { stageName: string; faults: string[]; isRuleUnchecked: boolean };

export type Audit = {
  /** Whether nothing mismatched. Unknown code is no mismatch, so read `code` too. */
  ok: boolean;
  /** Unless its status is "released", all the rest is only what the drop says of itself. */
  code: CodeVerdict;
  block: bigint;
  claims: AuditedClaim[];
  ownerMints: { transaction: Hex; block: bigint; recipient: Address; quantity: bigint }[];
  /** Each time that a stage's root was set. `entries` is missing if the list is missing or damaged. */
  lists: { transaction: Hex; block: bigint; stage: string; root: Hex; entries?: number }[];
  /** Each time that a stage was locked. */
  locks: ({ transaction: Hex; block: bigint } & AuditedLock)[];
  /** The number of gated claims for which the RPC could not say who owned the tokens at the time. */
  ownersUnchecked: number;
  /** The number of claims by a delegate for which the RPC could not say whether it was delegated at the time. */
  delegationsUnchecked: number;
  /** The number of claims whose passes cannot be decoded from their transaction, as when another contract built the call. */
  passesUnchecked: number;
  /** The number of claims in a stage with its own rule contract. They were checked only against what the drop enforces. */
  rulesUnchecked: number;
  shuffle?: ShuffleAudit;
  /** Each mismatch, in words. */
  problems: string[];
  /** The same mismatches in the same order, each with its code and values. */
  problemDetails: Problem[];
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
  const code = await establishCode(client, drop, { deployBlock: source.deployBlock });

  const audit: Omit<Audit, "ok" | "problems"> = {
    code,
    block,
    claims: [],
    ownerMints: [],
    lists: [],
    locks: [],
    ownersUnchecked: 0,
    delegationsUnchecked: 0,
    passesUnchecked: 0,
    rulesUnchecked: 0,
    problemDetails: code.status === "changed" ? [code.problem] : [],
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
      // This event does not say which kind a stage with a rule is. The rule never changes, so today's kind is used.
      const stage = { ...given, kind: drop.stages[Number(log.args.stage)]?.kind ?? given.kind };
      const { root } = stage;
      if (traitsOf(stage).hasList && ledger.stages.get(Number(log.args.stage))?.root !== root) {
        if (!audit.lists.some((seen) => seen.root === root))
          audit.problemDetails.push(...(await loadList(source, root, lists)));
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
        audit.locks.push({ ...place, ...(code.status === "released" ? lock : onUnprovenCode(lock)) });
        audit.problemDetails.push(...problems);
      }
    }
    if (log.eventName === "Claimed") {
      const claim = claims[audit.claims.length] as ClaimRecord;
      const stage = ledger.stageAt(claim.stage);
      const timed = { ...claim, time: await timeOf(log) };
      const problems = [
        ...ledger.addClaim(timed, lists),
        ...(await passLedger.addClaim(timed)),
        ...(stage ? await delegations.checkClaim(timed, stage) : []),
      ];
      const ownerProblems = await ledger.checkOwners(client, claim);
      if (!ownerProblems) audit.ownersUnchecked++;
      problems.push(...(ownerProblems ?? []));
      const faults = problems.map(({ message }) => message);
      const isRuleUnchecked = !!stage && !traitsOf(stage).hasKnownTerms;
      if (isRuleUnchecked) audit.rulesUnchecked++;
      audit.claims.push({ ...claim, stageName: stage?.name ?? "", faults, isRuleUnchecked });
      audit.problemDetails.push(...problems.map((problem) => aboutClaim(claim, problem)));
      reporter.progress("Checking claims", audit.claims.length, claims.length);
    }
  }

  const replayed = ledger.totalClaimed + sum(audit.ownerMints.map(({ quantity }) => quantity));
  if (replayed !== delivered || !ledger.stages.size) {
    audit.problemDetails.push({
      code: "AuditLogsIncomplete",
      values: { replayed, stages: ledger.stages.size, delivered },
      option: "rpcUrl",
      message: `The logs account for ${describeQuantity(drop, replayed)} in ${ledger.stages.size} stages, and the contract for ${describeQuantity(drop, delivered)}. The RPC may have left logs out, or the deploy block is wrong.`,
    });
  }
  if (drop.shuffled) {
    const { shuffle, problems } = await auditShuffle(client, drop, source.media, reporter);
    audit.shuffle = shuffle;
    audit.problemDetails.push(...problems);
  }
  return {
    ok: !audit.problemDetails.length,
    ...audit,
    delegationsUnchecked: delegations.unchecked,
    passesUnchecked: passLedger.unchecked,
    problems: audit.problemDetails.map(({ message }) => message),
  };
}

function aboutClaim({ vault, transaction }: ClaimRecord, { code, values, message }: Problem): Problem {
  return {
    code,
    values: { ...values, vault, transaction },
    message: `The claim for ${vault} in ${transaction}: ${message}.`,
  };
}

/** Returns a function that finds a log's time, for logs in order. Newer nodes include the time in the log. */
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

/** Recomputes a published list, and adds it to `lists` if it has the root that was on chain. */
async function loadList({ filesOf }: Source, root: Hex, lists: Map<Hex, Entries>): Promise<Problem[]> {
  try {
    const list = await checkList(filesOf(root));
    const found = list.index.root;
    if (found !== root || list.index.format !== "coldmint") {
      const message = `The list published as ${root} is another list, with the root ${found}.`;
      return [{ code: "AuditListReplaced", values: { root, found }, message }];
    }
    if (!list.problems.length) lists.set(root, list);
    return list.problems.map((problem) => ({
      code: "AuditListDamaged",
      values: { root, problems: [problem] },
      message: `The list ${root}: ${problem.message}`,
    }));
  } catch (error) {
    if (!(error instanceof ListMissingError)) throw error;
    const message = `The list ${root} was live, and is not published.`;
    return [{ code: "AuditListNotPublished", values: { root }, message }];
  }
}
