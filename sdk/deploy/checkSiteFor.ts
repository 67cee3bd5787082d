import { refuseOrWarn } from "../owner/session.ts";
import type { Reporter } from "../reporter.ts";
import { command, option } from "../wording.ts";
import { findUnpublished } from "./findUnpublished.ts";
import type { Plan } from "./planDeploy.ts";

/** Refuses a plan whose new lists the published site lacks. Where that is not checked, it returns a reminder for the plan. */
export async function checkSiteFor(
  plan: Plan,
  { dryRun, skipSiteCheck }: { dryRun?: boolean; skipSiteCheck?: boolean },
  reporter: Reporter,
): Promise<string[]> {
  if (!plan.steps.some(({ publishesList }) => publishesList)) return [];
  const url = plan.target.config.site?.url;
  const reminder = `Publish the site first: ${command("site")} includes the new list, and a site without it cannot mint in that stage once the list is live.`;
  if (!url) return [`${reminder} With site.url set, deploy checks this.`];
  if (skipSiteCheck) return [reminder];
  const fault = await findUnpublished(plan, url);
  if (!fault) return [];
  const message = `${fault} Then deploy again. If the site cannot be reached from here, pass ${option("skipSiteCheck")}.`;
  refuseOrWarn(
    { code: "ListNotPublished", field: "site.url", values: { url }, message, isMultiline: true },
    { dryRun },
    reporter,
  );
  return [];
}
