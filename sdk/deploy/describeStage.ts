import { zeroAddress } from "viem";
import { filesIn, readBuiltList } from "../allowlist/builtList.ts";
import { diffLists, type ListDiff } from "../allowlist/diffLists.ts";
import type { ShardedList } from "../allowlist/formats/sharded.ts";
import type { StageSettings } from "../drop/types.ts";
import { describeVesting, firstUnlocks } from "../drop/vesting.ts";
import { describePrice, describeQuantity, describeTime, type Units } from "../drop/words.ts";
import { listFolder, type Store } from "../project/record.ts";
import { describeList } from "../stages/allowlist/describeList.ts";
import { planOf } from "../stages/plans.ts";
import { exists } from "../storage/files.ts";
import { firstFew, formatCount, quote } from "../text.ts";

const UNLOCKS_SHOWN = 3;

/** A stage in one line, such as: "Public": anyone, 3 tokens a wallet, 0.02 ETH each; open at once, with no end. */
export function describeStage(units: Units, stage: StageSettings, list?: ShardedList): string {
  const rule = planOf(stage).describe(units, stage, list);
  const terms = [
    units.standard === "erc1155" && `edition ${stage.tokenId}`,
    stage.maxSupply && `at most ${describeQuantity(units, stage.maxSupply)}`,
    stage.deliverToAnyone && "delegates may deliver to anyone",
    stage.claimBy && "any wallet may claim for a vault",
    stage.partial === false && "claimed all at once",
    stage.start ? `from ${describeTime(stage.start)}` : "open at once",
    stage.end ? `until ${describeTime(stage.end)}` : "with no end",
  ];
  const parts = [
    rule,
    terms.filter(Boolean).join(", "),
    stage.vesting && `vests ${describeVesting(stage.vesting)}`,
    stage.locked && `LOCKED for good, with ${describeQuantity(units, stage.setAside ?? 0n)} set aside`,
  ];
  return `${quote(stage.name)}: ${parts.filter(Boolean).join("; ")}`;
}

/** The first unlocks of a stage that vests, and the last, each with the share that has vested by then. */
export function describeUnlocks({ name, vesting }: StageSettings): string[] {
  if (!vesting) return [];
  return [...firstUnlocks(vesting, UNLOCKS_SHOWN), { time: vesting.end, percent: 100 }].map(
    ({ time, percent }) => `${quote(name)}: ${percent}% has vested on ${describeTime(time)}`,
  );
}

/** What differs between two settings of a stage, apart from its list. */
export function describeDifferences(units: Units, before: StageSettings, after: StageSettings): string[] {
  const readings: Record<string, (stage: StageSettings) => string> = {
    state: ({ closed }) => (closed ? "closed" : "not closed"),
    start: ({ start }) => (start ? toTheSecond(start) : "at once"),
    end: ({ end }) => (end ? toTheSecond(end) : "never"),
    price: ({ price }) => describePrice(units, price),
    quota: ({ quota }) => describeQuantity(units, quota),
    maxSupply: ({ maxSupply }) => (maxSupply ? describeQuantity(units, maxSupply) : "none"),
    deliverTo: ({ deliverToAnyone }) => (deliverToAnyone ? "anyone" : "vault"),
    delegationContract: ({ scope }) => (scope === zeroAddress ? "the drop" : scope),
    claimBy: ({ claimBy = "delegates" }) => claimBy,
    partial: ({ partial = true }) => String(partial),
    vesting: ({ vesting }) => (vesting ? describeVesting(vesting, toTheSecond) : "none"),
    locked: ({ locked = false }) => String(locked),
  };
  const [was, is] = [before, after].map((stage) => ({
    ...Object.fromEntries(Object.entries(readings).map(([name, read]) => [name, read(stage)])),
    ...planOf(stage).readings?.(units, stage),
  })) as [Record<string, string>, Record<string, string>];
  return Object.keys(is).flatMap((name) =>
    was[name] === is[name] ? [] : `${name}: ${was[name]} → ${is[name]}`,
  );
}

function toTheSecond(time: number): string {
  return `${describeTime(time)}${time % 60 ? ` and ${time % 60} s` : ""}`;
}

export async function describeListChange(
  units: Units,
  store: Store,
  before: StageSettings,
  list: ShardedList,
): Promise<string[]> {
  const summary = `new list: ${describeList(units, list)}`;
  const folder = listFolder(store, before.root);
  if (!(await exists(store.storage, folder)))
    return [summary, "the list that is live is not in deployments/, so the two cannot be compared"];

  const diff = diffLists(await readBuiltList(filesIn({ ...store, folder: folder })), list);
  const kinds = Object.keys(diff) as (keyof ListDiff)[];
  const lines = kinds.flatMap((kind) => {
    const { length } = diff[kind];
    return length
      ? `${kind} ${formatCount(length)}: ${firstFew(
          diff[kind].slice(0, 10).map(({ address }) => address),
          length,
          10,
        )}`
      : [];
  });
  return [summary, ...lines];
}
