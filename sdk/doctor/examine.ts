import type { Address, Chain } from "viem";
import { isLocalChain } from "../chain/local.ts";
import type { Project } from "../config/project.ts";
import type { Problem } from "../errors.ts";
import { resolveTarget, type Target } from "../project/target.ts";
import { openDeployment, openWorkspace, type Workspace } from "../project/workspace.ts";
import { siteFolderOf } from "../published/publishedSite.ts";
import { silent } from "../reporter.ts";
import { adviseOnSite } from "../site/siteAdvice.ts";
import { lookUpsFor } from "../verify/lookUp.ts";
import type { VerifierChoice } from "../verify/types.ts";
import { option } from "../wording.ts";
import { checkCode, withoutVouchingForLocks } from "./checkCode.ts";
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
    ...[...adviseOnSite(config)].map((advice) => warn(advice.name, advice)),
  ];
  return findings.map((finding) => ({ ...finding, message: finding.message.replace(/\s*\n\s*/g, " ") }));
}

async function examineChain(project: Project, options: ExamineOptions): Promise<Finding[]> {
  const unchecked = (reason: Problem): Finding[] =>
    ["config", "metadata", "site", "source"].map((name) => notChecked(name, reason));
  let workspace: Workspace;
  try {
    workspace = await openWorkspace(project, options.rpcUrl);
  } catch (error) {
    return [
      failureOf("rpc", error),
      ...unchecked({ code: "SkippedWithoutRpc", message: "There is no RPC to read the drop from." }),
    ];
  }
  const { client, config, store } = workspace;
  const url = options.site ?? config.site?.url;
  const site = url && siteFolderOf(url);
  const origin = site ? new URL(site).origin : UNKNOWN_ORIGIN;

  let launch: Launch;
  try {
    launch = { workspace, ...(await openDeployment(workspace)) };
  } catch (error) {
    const rpcs = await examineRpcs(client.chain, config.site?.rpcUrl, options.rpcUrl, origin);
    return [
      ...rpcs,
      failureOf("drop", error),
      ...unchecked({ code: "SkippedWithoutDrop", message: "The drop cannot be read." }),
    ];
  }
  const { record, drop } = launch;
  const rpcs = await examineRpcs(client.chain, config.site?.rpcUrl, options.rpcUrl, origin, drop.address);
  const code = await attempt("code", () => checkCode(launch));

  let target: Target | undefined;
  const drift = await attempt("config", async () => {
    target = await resolveTarget(workspace, { ensRpcUrl: options.ensRpcUrl, readOnly: true }, silent);
    return checkConfig(launch, target);
  });
  const rest = await Promise.all([
    attempt("owner", () => checkOwner(client, drop)),
    attempt("funding", async () => {
      if (target) return checkFunding(client, target, { drop, block: BigInt(record.drop.block) });
      return drop.standard === "erc20"
        ? notChecked("funding", {
            code: "SkippedWithoutConfig",
            message: "The config cannot be compared with the chain.",
          })
        : [];
    }),
    attempt("minting", () => checkMinting(client, drop)),
    attempt("metadata", () => checkTokens(client, config, drop, origin)),
    attempt("site", async () =>
      site
        ? checkSite(launch, site, target)
        : notChecked("site", {
            code: "SkippedWithoutSiteUrl",
            field: "site.url",
            message: "The site's address is not known, so its pages, lists and headers were not checked.",
            fix: `Set site.url, or pass ${option("site")}.`,
          }),
    ),
    attempt("source", () => checkSource(store, record, drop, lookUpsFor(client.chain, options))),
  ]);
  const others = [...drift, ...rest.flat()];
  if (code.every(({ status }) => status === "pass")) return [...rpcs, ...code, ...others];
  // Every other finding rests on the drop's own answers, so doubt about its code comes first.
  const hasLock = drop.stages.some(({ locked }) => locked);
  return [...code, ...rpcs, ...(hasLock ? others.map(withoutVouchingForLocks) : others)];
}

/** Checks the creator's own RPC, and the ones that visitors will use. */
async function examineRpcs(
  chain: Chain,
  siteUrls: string[] | undefined,
  ownUrl: string | undefined,
  origin: string,
  drop?: Address,
): Promise<Finding[]> {
  // A local chain's default port may belong to another node.
  const publicUrls = isLocalChain(chain.id) && ownUrl ? [] : chain.rpcUrls.default.http;
  const forVisitors =
    siteUrls?.map((url, at) => ({ name: `site.rpcUrl[${at}]`, field: `site.rpcUrl[${at}]`, url, origin })) ??
    publicUrls.map((url) => ({ name: "public rpc", field: "site.rpcUrl", url, origin }));
  const findings = await checkRpcs(
    [...(ownUrl ? [{ name: "rpc", url: ownUrl }] : []), ...forVisitors],
    chain,
    drop,
  );
  if (new Set(siteUrls).size > 1) return findings;
  const problem: Problem = siteUrls
    ? { code: "VisitorsHaveOneRpc", message: "Visitors have no second RPC to fall back on." }
    : {
        code: "VisitorsUsePublicRpc",
        values: { chain: chain.name },
        message: `Visitors use ${chain.name}'s public RPC.`,
      };
  const fix = "Set site.rpcUrl to two RPCs that can handle launch traffic.";
  return [...findings, warn("site.rpcUrl", { ...problem, field: "site.rpcUrl", fix })];
}
