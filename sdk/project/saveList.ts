import { checkList, filesIn } from "../allowlist/builtList.ts";
import type { ShardedList } from "../allowlist/formats/sharded.ts";
import { writeShardedList } from "../allowlist/writeList.ts";
import type { Reporter } from "../reporter.ts";
import { type DeploymentRecord, listFolder, type Store } from "./record.ts";

/** Writes a list to `deployments/lists/`, unless an intact copy is already there. */
export async function saveList(
  store: Store,
  list: ShardedList,
  { decimals, priceDecimals }: DeploymentRecord["token"],
  reporter: Reporter,
): Promise<void> {
  const folder = listFolder(store, list.root);
  const isSaved = await checkList(filesIn({ ...store, folder })).then(
    ({ index, problems }) => index.root === list.root && !problems.length,
    () => false,
  );
  if (!isSaved)
    await store.storage.writeFolder(folder, (sink) =>
      writeShardedList(list, sink, { decimals, priceDecimals }, reporter),
    );
}
