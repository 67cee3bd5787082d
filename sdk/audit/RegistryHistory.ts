import { type Address, type Client, type Log, pad, parseEventLogs, toEventSelector, zeroHash } from "viem";
import { scanLogs } from "../chain/scanLogs.ts";
import type { DelegationQuestion } from "../delegation/checks.ts";
import type { DropIdentity } from "../drop/types.ts";
import { delegateRegistryAbi } from "../generated/abis.ts";

type Moment = { block: bigint; logIndex: number };
type Change = Moment & { enable: boolean };

const EVENTS = ["DelegateAll", "DelegateContract", "DelegateERC721"] as const;
const TOPICS = delegateRegistryAbi.flatMap((item) =>
  item.type === "event" && (EVENTS as readonly string[]).includes(item.name) ? toEventSelector(item) : [],
);
/** Nodes limit the number of topics in a filter. For more vaults, all of the registry's logs are read. */
const MAX_VAULTS_IN_FILTER = 500;

function isBefore(a: Moment, b: Moment): boolean {
  return a.block < b.block || (a.block === b.block && a.logIndex < b.logIndex);
}

/** What some vaults granted and revoked in the v2 registry, within a range of blocks. */
export class RegistryHistory {
  private readonly changes = new Map<string, Change[]>();

  private constructor(private readonly drop: DropIdentity) {}

  static async read(
    client: Client,
    drop: DropIdentity,
    vaults: readonly Address[],
    range: { fromBlock: bigint; toBlock: bigint },
  ): Promise<RegistryHistory> {
    const history = new RegistryHistory(drop);
    if (!vaults.length) return history;
    const from = vaults.length > MAX_VAULTS_IN_FILTER ? null : vaults.map((vault) => pad(vault));
    for await (const { logs } of scanLogs(client, {
      address: drop.registry,
      topics: [TOPICS, from],
      ...range,
    }))
      history.add(logs);
    return history;
  }

  /** Whether a delegation that was granted within the range was in effect at that moment. */
  wasGranted(question: DelegationQuestion, moment: Moment): boolean {
    return this.covering(question).some(
      (changes) => changes.findLast((one) => isBefore(one, moment))?.enable,
    );
  }

  /** Whether a delegation was revoked earlier in that moment's own block. */
  wasJustRevoked(question: DelegationQuestion, moment: Moment): boolean {
    return this.covering(question)
      .flat()
      .some((one) => !one.enable && one.block === moment.block && isBefore(one, moment));
  }

  hasChangedSince(question: DelegationQuestion, moment: Moment): boolean {
    return this.covering(question).some((changes) => changes.some((one) => isBefore(moment, one)));
  }

  private add(logs: Log<bigint, number, false>[]): void {
    for (const { args, blockNumber: block, logIndex } of parseEventLogs({
      abi: delegateRegistryAbi,
      logs,
      eventName: [...EVENTS],
    })) {
      const scope = ["contract_" in args ? args.contract_ : [], "tokenId" in args ? args.tokenId : []].flat();
      const key = keyOf(args.from, args.to, args.rights, ...scope);
      this.changes.set(key, [...(this.changes.get(key) ?? []), { block, logIndex, enable: args.enable }]);
    }
  }

  /** The changes to each delegation that would answer the question with yes. */
  private covering({ vault, caller, contract, tokenId }: DelegationQuestion): Change[][] {
    const scopes = [[], [contract], ...(tokenId === undefined ? [] : [[contract, tokenId]])];
    return [zeroHash, this.drop.rights].flatMap((rights) =>
      scopes.map((scope) => this.changes.get(keyOf(vault, caller, rights, ...scope)) ?? []),
    );
  }
}

function keyOf(...parts: (string | bigint)[]): string {
  return parts.join().toLowerCase();
}
