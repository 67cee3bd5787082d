import { isLocalChain } from "../chain/local.ts";
import type { Project } from "../config/project.ts";
import { resolveTarget, type Target } from "../project/target.ts";
import { openDeployment, openWorkspace, type Workspace } from "../project/workspace.ts";
import { siteFolderOf } from "../published/publishedSite.ts";
import { silent } from "../reporter.ts";
import { adviseOnSite } from "../site/siteAdvice.ts";
import { lookUpsFor, type VerifierChoice } from "../verify/lookUp.ts";
import { checkCode } from "./checkCode.ts";
import { checkConfig, checkFunding, checkMinting, checkOwner, type Launch } from "./checkDrop.ts";
import { checkRpcs, UNKNOWN_ORIGIN } from "./checkRpc.ts";
import { checkSite } from "./checkSite.ts";
import { checkSource } from "./checkSource.ts";
import { checkTokens } from "./checkTokens.ts";
import { attempt, type Finding, failureOf, notChecked, warn } from "./findings.ts";

export type ExamineOptions = VerifierChoice & { rpcUrl?: string; ensRpcUrl?: string; site?: string };

/** Checks a launch from end to end. It sends nothing, writes nothing and needs no key. */
export async function examine(project: Project, options: ExamineOptions): Promise<Finding[]> {
  const { config } = project;
  const findings = [
    ...(await examineChain(project, options)),
    ...[...adviseOnSite(config)].map(({ name, message, fix }) => warn(name, message, fix)),
  ];
  return findings.map((finding) => ({ ...finding, message: finding.message.replace(/\s*\n\s*/g, " ") }));
}

async function examineChain(project: Project, options: ExamineOptions): Promise<Finding[]> {
  const unchecked = (reason: string): Finding[] =>
    ["config", "metadata", "site", "source"].map((name) => notChecked(name, reason));
  let workspace: Workspace;
  try {
    workspace = await openWorkspace(project, options.rpcUrl);
  } catch (error) {
    return [failureOf("rpc", error), ...unchecked("There is no RPC to read the drop from.")];
  }
  const { client, config } = workspace;
  const url = options.site ?? config.site?.url;
  const site = url && siteFolderOf(url);
  const origin = site ? new URL(site).origin : UNKNOWN_ORIGIN;

  let launch: Launch;
  try {
    launch = { workspace, ...(await openDeployment(workspace)) };
  } catch (error) {
    const rpcs = await examineRpcs(workspace, options.rpcUrl, origin);
    return [...rpcs, failureOf("drop", error), ...unchecked("The drop cannot be read.")];
  }
  const rpcs = await examineRpcs(workspace, options.rpcUrl, origin, launch);
  const code = await attempt("code", () => checkCode(workspace, launch.record));

  let target: Target | undefined;
  const drift = await attempt("config", async () => {
    target = await resolveTarget(workspace, { ensRpcUrl: options.ensRpcUrl, readOnly: true }, silent);
    return checkConfig(launch, target);
  });
  const rest = await Promise.all([
    attempt("owner", () => checkOwner(launch)),
    attempt("funding", async () => {
      if (target) return checkFunding(launch, target);
      return launch.drop.standard === "erc20" ? notChecked("funding", "The config cannot be compared.") : [];
    }),
    attempt("minting", () => checkMinting(launch)),
    attempt("metadata", () => checkTokens(launch, origin)),
    attempt("site", async () =>
      site
        ? checkSite(launch, site, target)
        : notChecked(
            "site",
            "Its address is not known, nor its lists and headers.",
            "Set site.url, or pass --site.",
          ),
    ),
    attempt("source", () => checkSource(launch, lookUpsFor(client.chain, options))),
  ]);
  return [...rpcs, ...code, ...drift, ...rest.flat()];
}

async function examineRpcs(
  { client: { chain }, config }: Workspace,
  own: string | undefined,
  origin: string,
  launch?: Launch,
): Promise<Finding[]> {
  const named = config.site?.rpcUrl;
  // A local chain's usual port may be another node's.
  const forVisitors = named ?? (isLocalChain(chain.id) && own ? [] : chain.rpcUrls.default.http);
  const rpcs = [
    ...(own ? [{ name: "rpc", url: own }] : []),
    ...forVisitors.map((url, at) => ({ name: named ? `site.rpcUrl[${at}]` : "public rpc", url, origin })),
  ];
  const findings = await checkRpcs(rpcs, chain, launch?.drop.address);
  if (new Set(named).size > 1) return findings;
  const message = named
    ? "Visitors have no second RPC to fall back on."
    : `Visitors use ${chain.name}'s public RPC.`;
  return [...findings, warn("site.rpcUrl", message, "Name two in site.rpcUrl that can bear mint day.")];
}
