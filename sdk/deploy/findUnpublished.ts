import { ColdmintError } from "../errors.ts";
import { findListProblem, republishAdvice, requireSiteOf, siteFolderOf } from "../published/publishedSite.ts";
import { printableLines, quote } from "../text.ts";
import type { Plan } from "./planDeploy.ts";

/** Why the site at `url` could not mint from the lists that a plan makes live. Undefined if it could. */
export async function findUnpublished(
  { drop, target, record }: Plan,
  url: string,
): Promise<string | undefined> {
  if (!drop) return undefined;
  const lists = [...target.lists]
    .map(([name, { root }]) => ({ name, root, live: drop.stages.find((stage) => stage.name === name) }))
    .filter(({ root, live }) => live?.root !== root);
  if (!lists.length) return undefined;
  const site = siteFolderOf(url);
  try {
    await requireSiteOf(site, record.chainId, drop.address);
  } catch (error) {
    if (!(error instanceof ColdmintError)) throw error;
    // A first deploy that was cut short has recorded its remaining stages' lists, and has no site yet.
    const isResumed = lists.every(
      ({ name, root, live }) => !live && record.lists.some((one) => one.stage === name && one.root === root),
    );
    return isResumed
      ? undefined
      : printableLines(
          `A new list must be on the site before it goes live, and ${error.message} Check site.url. ${republishAdvice()}`,
        );
  }
  const faults: string[] = [];
  for (const { name, root } of lists) {
    const fault = (await findListProblem(site, root))?.message;
    if (fault)
      faults.push(`${site} lacks the new list of ${quote(name)}, so nobody could mint there. ${fault}`);
  }
  return faults.length
    ? printableLines([...faults, `A new price or quota makes a new list too. ${republishAdvice()}`])
    : undefined;
}
