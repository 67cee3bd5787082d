import { getContractAddress, zeroHash } from "viem";
import { ColdmintError } from "../errors.ts";
import type { DeployedContract, DeploymentRecord } from "../project/record.ts";
import type { DeployedRecord } from "../project/workspace.ts";

/** Merges a recovered record into the project's stored one, which is in `file`. It throws if that is another drop's. */
export function mergeRecords(
  stored: DeploymentRecord | undefined,
  recovered: DeployedRecord,
  file: string,
): DeployedRecord {
  if (!stored) return recovered;
  const { address } = recovered.drop;
  const fix = `Adopt the drop in another folder or, if you no longer need that record, move ${file} away.`;
  if (stored.drop && !isSameDrop(stored.drop, recovered.drop)) {
    const which =
      stored.drop.address === address
        ? "which had the same address before a reset of the chain"
        : stored.drop.address;
    throw new ColdmintError(`${file} is the record of another drop, ${which}. ${fix}`, {
      code: "AdoptRecordOfAnotherDrop",
      values: { file, recorded: stored.drop.address, address },
    });
  }
  const { pending } = stored;
  const pendingAddresses = pending?.attempts.map(
    (attempt) => attempt.address ?? getContractAddress({ from: pending.from, nonce: BigInt(pending.nonce) }),
  );
  if (pendingAddresses && !pendingAddresses.includes(address))
    throw new ColdmintError(
      `${file} records a deploy of another contract, which may still be mined. ${fix}`,
      { code: "AdoptRecordHasPendingDeploy", values: { file } },
    );

  const isStored = ({ stage, root }: DeploymentRecord["lists"][number]): boolean =>
    stored.lists.some((one) => one.root === root && (one.stage === stage || !stage));
  return {
    ...stored,
    ...recovered,
    pending: undefined,
    drop:
      stored.drop && completenessOf(stored.drop) >= completenessOf(recovered.drop)
        ? stored.drop
        : recovered.drop,
    ...Object.fromEntries(
      (["registry", "worldRegistry", "deployer"] as const).map((name) => {
        const [old, found] = [stored[name], recovered[name]];
        const isStale =
          !old || (found && (found.address !== old.address || completenessOf(found) > completenessOf(old)));
        return [name, isStale ? found : old];
      }),
    ),
    lists: [...stored.lists, ...recovered.lists.filter((list) => !isStored(list))],
  };
}

function isSameDrop(a: DeployedContract, b: DeployedContract): boolean {
  const isComparable = a.transaction !== zeroHash && b.transaction !== zeroHash;
  return a.address === b.address && (!isComparable || a.transaction === b.transaction);
}

/** How complete an entry is. One from `deploy` is always complete, while one from `adopt` depends on the RPC's history. */
function completenessOf({ transaction, block, source, shared }: DeployedContract): number {
  return [transaction !== zeroHash, block !== "0", source, shared].filter(Boolean).length;
}
