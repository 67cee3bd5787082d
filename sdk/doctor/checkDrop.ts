// Checks that the drop matches its config, and that it can deliver its tokens.

import { zeroAddress } from "viem";
import { getBalance, getCode, getGasPrice } from "viem/actions";
import type { ChainClient } from "../chain/connect.ts";
import { findChanges } from "../deploy/findChanges.ts";
import { registryOf } from "../deploy/planDeploy.ts";
import { findChainWarnings, findObstacles, findWarnings } from "../deploy/preflight.ts";
import type { Drop } from "../drop/types.ts";
import { describeFunding, getFunding } from "../owner/funding.ts";
import { getOwners } from "../owner/getOwners.ts";
import { findMintRight } from "../owner/mintRight.ts";
import type { Target } from "../project/target.ts";
import type { DeployedRecord, Workspace } from "../project/workspace.ts";
import { command } from "../wording.ts";
import { type Finding, fail, notChecked, pass, warn } from "./findings.ts";

export type Launch = { workspace: Workspace; record: DeployedRecord; drop: Drop };

const PAUSE_GAS = 100_000n;

export async function checkConfig({ workspace, record, drop }: Launch, target: Target): Promise<Finding[]> {
  const { client } = workspace;
  const registry = registryOf(target, record) ?? zeroAddress;
  const { changes, conflicts } = await findChanges(workspace, target, record.drop, drop, registry);
  const obstacles = [...conflicts, ...(await findObstacles(client, target, [], undefined, drop.address))];
  const warnings = [
    ...(await findChainWarnings(client, target, drop)),
    ...findWarnings(target, client.chain.id, drop.time),
  ];
  const findings = [
    ...obstacles.map((obstacle) => fail("config", obstacle)),
    ...changes.map(({ description, details }) =>
      fail("config", {
        code: "ChangeNotDeployed",
        values: { description, details },
        message: `Not on chain yet: ${[description, ...details].join("; ")}.`,
        fix: `Run ${command("deploy")}.`,
      }),
    ),
  ];
  if (!findings.length)
    findings.push(
      pass("config", {
        code: "DropMatchesConfig",
        values: { address: drop.address },
        message: `The drop at ${drop.address} matches the config.`,
      }),
    );
  findings.push(...warnings.map((warning) => warn("config", warning)));
  if (drop.paused)
    findings.push(
      warn("config", {
        code: "DropLeftPaused",
        message: "The drop is paused.",
        fix: `Run ${command("unpause")} when it should open.`,
      }),
    );
  return findings;
}

/** Checks that the owner could pause the drop in an emergency. */
export async function checkOwner(client: ChainClient, drop: Drop): Promise<Finding> {
  const [owner, pendingOwner] = await getOwners(client, drop);
  if (pendingOwner !== zeroAddress)
    return warn("owner", {
      code: "OwnershipNotAccepted",
      values: { pendingOwner },
      field: "owner",
      message: `${pendingOwner} has not accepted the ownership yet.`,
      fix: `It must run ${command("accept-ownership")}.`,
    });
  if ((await getBalance(client, { address: owner })) >= PAUSE_GAS * (await getGasPrice(client)))
    return pass("owner", {
      code: "OwnerCanPayForPause",
      values: { owner },
      message: `${owner} can pay for a pause at today's gas price.`,
    });
  if (await getCode(client, { address: owner }))
    return notChecked("owner", {
      code: "OwnerBalanceNotChecked",
      values: { owner },
      message: `${owner} is a contract, so someone else would pay for a pause.`,
    });
  const { symbol } = client.chain.nativeCurrency;
  return warn("owner", {
    code: "OwnerCannotPayForPause",
    values: { owner, symbol },
    message: `${owner} cannot pay for a pause.`,
    fix: `Send it some ${symbol}.`,
  });
}

/** Returns no finding for a drop that needs no funds. */
export async function checkFunding(
  client: ChainClient,
  target: Target,
  { drop, block }: { drop: Drop; block: bigint },
): Promise<Finding[]> {
  const funding = await getFunding(client, target, { drop, block });
  if (!funding) return [];
  const values = { ...funding, address: drop.address };
  if (funding.needed === undefined && !funding.balance)
    return [
      fail("funding", {
        code: "FundingEmpty",
        values,
        message: "The drop holds no tokens.",
        fix: `Send them to ${drop.address}.`,
      }),
    ];
  const message = describeFunding(target, funding, drop.address);
  if (funding.needed === undefined)
    return [notChecked("funding", { code: "FundingNeedUnknown", values, message })];
  return [
    funding.shortfall
      ? fail("funding", { code: "FundingShort", values, message })
      : pass("funding", { code: "FundingSufficient", values, message }),
  ];
}

/** Returns no finding for a drop that does not mint another contract's token. */
export async function checkMinting(client: ChainClient, drop: Drop): Promise<Finding[]> {
  const right = (await findMintRight(client, drop))?.right;
  if (!right) return [];
  const { finding, code } = {
    granted: { finding: pass, code: "MintRightGranted" },
    partial: { finding: warn, code: "MintRightPartial" },
    missing: { finding: fail, code: "MintRightMissing" },
  }[right.state];
  const values = { token: drop.token.address, symbol: drop.token.symbol, grantor: right.grantor };
  return [finding("minting", { code, values, message: right.message, fix: right.mend })];
}
