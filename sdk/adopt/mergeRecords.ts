import { getContractAddress, zeroHash } from "viem";
import { ColdmintError } from "../errors.ts";
import type { DeployedContract, DeploymentRecord } from "../project/record.ts";
import type { DeployedRecord } from "../project/workspace.ts";

/** Adds what was recovered to the record that a project has, in `file`. It refuses a record of any other drop. */
export function mergeRecords(
  stored: DeploymentRecord | undefined,
  recovered: DeployedRecord,
  file: string,
): DeployedRecord {
  if (!stored) return recovered;
  const { address } = recovered.drop;
  const instead = `Adopt the drop in another folder or, if you no longer need that record, move ${file} away.`;
  if (stored.drop && !isSameDrop(stored.drop, recovered.drop)) {
    const which =
      stored.drop.address === address
        ? "which had the same address before a reset of the chain"
        : stored.drop.address;
    throw new ColdmintError(`${file} is the record of another drop, ${which}. ${instead}`);
  }
  const { pending } = stored;
  const pendingAddresses = pending?.attempts.map(
    (attempt) => attempt.address ?? getContractAddress({ from: pending.from, nonce: BigInt(pending.nonce) }),
  );
  if (pendingAddresses && !pendingAddresses.includes(address))
    throw new ColdmintError(
      `${file} records a deploy of another contract, which may still be mined. ${instead}`,
    );

  const isStored = ({ stage, root }: DeploymentRecord["lists"][number]): boolean =>
    stored.lists.some((one) => one.root === root && (one.stage === stage || !stage));
  return {
    ...stored,
    ...recovered,
    pending: undefined,
    drop:
      stored.drop && knowledgeOf(stored.drop) >= knowledgeOf(recovered.drop) ? stored.drop : recovered.drop,
    ...Object.fromEntries(
      (["registry", "worldRegistry", "deployer"] as const).map((name) => {
        const [old, found] = [stored[name], recovered[name]];
        const isStale =
          !old || (found && (found.address !== old.address || knowledgeOf(found) > knowledgeOf(old)));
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

/** How much an entry knows. What `deploy` wrote knows all, and an RPC with more history can improve on what `adopt` wrote. */
function knowledgeOf({ transaction, block, source, shared }: DeployedContract): number {
  return [transaction !== zeroHash, block !== "0", source, shared].filter(Boolean).length;
}
