import { ColdmintError } from "../errors.ts";
import { option } from "../wording.ts";
import type { Folder } from "./types.ts";

/** Refuses an output folder that holds anything but an earlier output, whose entries `isOurs` accepts. */
export async function requireReplaceable(
  { storage, folder }: Folder,
  isOurs: (entry: string) => boolean,
): Promise<void> {
  const info = await storage.stat(folder);
  if (!info) return;
  const details = { option: "out", values: { folder } };
  if (!info.isFolder)
    throw new ColdmintError(`${folder} is a file. Give ${option("out")} a folder.`, {
      code: "OutputIsFile",
      ...details,
    });

  const [output, working] = await Promise.all([storage.realPath(folder), storage.realPath(".")]);
  if (`${working}/`.startsWith(output.replace(/\/?$/, "/")))
    throw new ColdmintError(
      `The output would replace ${folder}, where this command runs. Give ${option("out")} a folder of its own.`,
      { code: "OutputIsWorkingFolder", ...details },
    );

  const entry = (await storage.list(folder)).find(({ name }) => name !== ".DS_Store" && !isOurs(name))?.name;
  if (entry)
    throw new ColdmintError(
      `${folder} holds ${entry}, which Coldmint did not write and would delete. Move it, or give ${option("out")} a new folder.`,
      { code: "OutputHoldsOtherFiles", option: "out", values: { folder, entry } },
    );
}
