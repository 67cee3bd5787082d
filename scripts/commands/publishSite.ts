import { firstFew, plural } from "../../sdk/text.ts";
import { publishSite } from "../../sdk/upload/publishSite.ts";
import { chooseTarget } from "../../sdk/upload/services.ts";
import type { ServiceName } from "../../sdk/upload/types.ts";
import { UsageError } from "../support/reportFailure.ts";
import { aligned, type OutputOptions, printResult, terminal } from "../support/terminal.ts";

export async function run(
  folder = "site",
  options: OutputOptions & { service?: ServiceName; apiUrl?: string },
): Promise<void> {
  if (!folder) throw new UsageError("The folder's name is empty. Name the site's folder.");
  const target = chooseTarget(options, process.env);
  const site = await publishSite(target, folder, terminal);
  const url = `https://${site.cid}.ipfs.inbrowser.link/`;
  terminal.note(target.service.siteAdvice);
  printResult(
    options,
    { service: target.name, ...site, url },
    aligned([
      [
        `On ${target.service.title}`,
        `${plural(site.files, "file")}${site.uploaded ? "" : " (there already)"}`,
      ],
      ["Left out", site.leftOut.length > 0 && firstFew(site.leftOut)],
      ["Address", site.address],
      ["In a browser", url],
      ["ENS content hash", site.contentHash],
    ]),
  );
}
