import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
import { loadConfig } from "../../sdk/node/loadConfig.ts";
import { artInFolder, artOfProject, publishArt } from "../../sdk/upload/publishArt.ts";
import { UsageError } from "../support/reportFailure.ts";
import { aligned, type OutputOptions, printResult, terminal } from "../support/terminal.ts";
import { type UploadFlags, uploadTarget } from "../support/uploadTarget.ts";

type Options = UploadFlags & { config?: string; from?: string; revealed?: boolean };

export async function run(options: OutputOptions & Options): Promise<void> {
  const { from, revealed } = options;
  if (from === "") throw new UsageError("--from is empty. Name a folder.");
  const target = uploadTarget(options);
  const source = from
    ? await artInFolder({ storage: disk, folder: toPortablePath(from) })
    : await artOfProject(await loadConfig(options.config), terminal);
  const { published, heldBack } = await publishArt(target, { ...source, revealed }, terminal);
  if (heldBack.length) {
    const when = from
      ? "They would reveal the art. If it may be seen now,"
      : "The config has token.reveal, so they are secret. Just before `coldmint reveal`,";
    terminal.note(`Not uploaded: the ${heldBack.join(" and the ")}. ${when} run this again with --revealed.`);
  }
  const { baseURI, uriSuffix, placeholderURI, contractURI } = source.art;
  const uris = { ...(!heldBack.length && { baseURI, uriSuffix }), placeholderURI, contractURI };
  printResult(options, { service: target.name, published, heldBack, ...uris }, [
    `On ${target.service.title}:`,
    ...aligned(
      published.map(({ name, cid, uploaded }) => [name, `${cid}${uploaded ? "" : " (already pinned)"}`]),
      "  ",
    ),
    ...aligned(Object.entries(uris)),
  ]);
}
