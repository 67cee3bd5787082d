import { publishSite } from "../../sdk/node/publishSite.ts";
import { firstFew, plural } from "../../sdk/text.ts";
import { UsageError } from "../support/reportFailure.ts";
import { aligned, type OutputOptions, printResult, terminal } from "../support/terminal.ts";
import { type UploadFlags, uploadTarget } from "../support/uploadTarget.ts";

export async function run(folder = "site", options: OutputOptions & UploadFlags): Promise<void> {
  if (!folder) throw new UsageError("The folder's name is empty. Name the site's folder.");
  const target = uploadTarget(options);
  const site = await publishSite(target, folder, terminal);
  const url = `https://${site.cid}.ipfs.inbrowser.link/`;
  terminal.note(target.service.siteAdvice);
  printResult(
    options,
    { service: target.name, ...site, url },
    aligned([
      [
        `On ${target.service.title}`,
        `${plural(site.files, "file")}${site.uploaded ? "" : " (already pinned)"}`,
      ],
      ["Left out", site.leftOut.length > 0 && firstFew(site.leftOut)],
      ["Address", site.address],
      ["In a browser", url],
      ["ENS content hash", site.contentHash],
    ]),
  );
}
