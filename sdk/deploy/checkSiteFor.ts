import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { findUnpublished } from "./findUnpublished.ts";
import type { Plan } from "./planDeploy.ts";

const PUBLISH_FIRST =
  "Publish the site first: `coldmint site` includes the new list, and a site without it cannot mint in that stage once the list is live.";

/** Refuses a plan whose new lists the published site lacks. Where that is not checked, gives a reminder for the plan. */
export async function checkSiteFor(
  plan: Plan,
  { dryRun, skipSiteCheck }: { dryRun?: boolean; skipSiteCheck?: boolean },
  reporter: Reporter,
): Promise<string[]> {
  if (!plan.steps.some(({ publishesList }) => publishesList)) return [];
  const url = plan.target.config.site?.url;
  if (!url) return [`${PUBLISH_FIRST} With site.url set, deploy checks this.`];
  if (skipSiteCheck) return [PUBLISH_FIRST];
  const fault = await findUnpublished(plan, url);
  if (!fault) return [];
  const mend = "Then deploy again. If the site cannot be reached from here, pass --skip-site-check.";
  if (!dryRun) throw new ColdmintError(`Nothing was sent. ${fault} ${mend}`);
  reporter.warn(`A real deploy would stop here. ${fault} ${mend}`);
  return [];
}
