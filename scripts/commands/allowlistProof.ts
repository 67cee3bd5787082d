import { filesIn, findProof } from "../../sdk/allowlist/builtList.ts";
import { readAddress } from "../../sdk/allowlist/read/cells.ts";
import { loadKeccak } from "../../sdk/allowlist/tree.ts";
import { formatAmount } from "../../sdk/amounts.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
import { describeQuota } from "../support/listOutput.ts";
import type { ProofFormOptions } from "../support/proofForms.ts";
import { aligned, type OutputOptions, printResult } from "../support/terminal.ts";

export async function run(
  folder: string,
  address: `0x${string}`,
  options: OutputOptions & ProofFormOptions & { etherscan?: boolean },
): Promise<void> {
  const cell = readAddress(address, await loadKeccak());
  if ("fault" in cell) throw new ColdmintError(cell.fault.message, cell.fault);
  const { index, found } = await findProof(
    filesIn({ storage: disk, folder: toPortablePath(folder) }),
    address,
  );
  if (!found)
    throw new ColdmintError(`${address} is not on the list in ${folder}.`, {
      code: "AddressNotListed",
      values: { address, folder },
    });

  const forms = options.etherscan
    ? await (await import("../support/proofForms.ts")).proofForms(index, found, options)
    : undefined;
  const entry = aligned([
    ["Address", found.address],
    ["Quota", index.leaf !== "address" && describeQuota(found.quota, index.decimals)],
    ["Price", !index.leaf && formatAmount(found.price, index.priceDecimals)],
    ["Root", index.root],
    ["Proof", !forms && `[${found.proof.join(",")}]`],
  ]);
  printResult(options, { ...found, root: index.root, etherscan: forms?.json }, [
    ...entry,
    ...(forms?.lines ?? []),
  ]);
}
