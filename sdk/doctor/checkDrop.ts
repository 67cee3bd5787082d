// The drop against its config, and whether it can deliver.

import { zeroAddress } from "viem";
import { getBalance, getCode, getGasPrice } from "viem/actions";
import { findChanges } from "../deploy/findChanges.ts";
import { registryOf } from "../deploy/planDeploy.ts";
import { findChainWarnings, findObstacles, findWarnings } from "../deploy/preflight.ts";
import type { Drop } from "../drop/types.ts";
import { describeFunding, getFunding } from "../owner/funding.ts";
import { getOwners } from "../owner/getOwners.ts";
import { findMintRight } from "../owner/mintRight.ts";
import type { Target } from "../project/target.ts";
import type { DeployedRecord, Workspace } from "../project/workspace.ts";
import { type Finding, fail, notChecked, pass, warn } from "./findings.ts";

export type Launch = { workspace: Workspace; record: DeployedRecord; drop: Drop };

const PAUSE_GAS = 100_000n;

export async function checkConfig({ workspace, record, drop }: Launch, target: Target): Promise<Finding[]> {
  const { client } = workspace;
  const registry = registryOf(target, record) ?? zeroAddress;
  const { changes, conflicts } = await findChanges(workspace, target, record.drop, drop, registry);
  const faults = [...conflicts, ...(await findObstacles(client, target, [], undefined, drop.address))];
  const doubts = [
    ...(await findChainWarnings(client, target)),
    ...findWarnings(target, client.chain.id, drop.time),
  ];
  return [
    ...faults.map((fault) => fail("config", typeof fault === "string" ? fault : fault.message)),
    ...changes.map(({ description, details }) =>
      fail("config", `Not on chain yet: ${[description, ...details].join("; ")}.`, "Run `coldmint deploy`."),
    ),
    ...(faults.length || changes.length
      ? []
      : [pass("config", `The drop at ${drop.address} matches the config.`)]),
    ...doubts.map((doubt) => warn("config", typeof doubt === "string" ? doubt : doubt.message)),
    ...(drop.paused
      ? [warn("config", "The drop is paused.", "Run `coldmint unpause` when it should open.")]
      : []),
  ];
}

export async function checkOwner({ workspace, drop }: Launch): Promise<Finding> {
  const { client } = workspace;
  const [owner, pendingOwner] = await getOwners(workspace.client, drop);
  if (pendingOwner !== zeroAddress)
    return warn(
      "owner",
      `${pendingOwner} has yet to take the ownership.`,
      "It must run `coldmint accept-ownership`.",
    );
  if ((await getBalance(client, { address: owner })) >= PAUSE_GAS * (await getGasPrice(client)))
    return pass("owner", `${owner} can pay for a pause at today's gas price.`);
  return (await getCode(client, { address: owner }))
    ? notChecked("owner", `${owner} is a contract, so someone else would pay for a pause.`)
    : warn(
        "owner",
        `${owner} cannot pay for a pause.`,
        `Send it some ${client.chain.nativeCurrency.symbol}.`,
      );
}

/** Nothing for a drop that needs no funds. */
export async function checkFunding({ workspace, record, drop }: Launch, target: Target): Promise<Finding[]> {
  const funding = await getFunding(workspace.client, target, { drop, block: BigInt(record.drop.block) });
  if (!funding) return [];
  if (funding.needed === undefined && !funding.balance)
    return [fail("funding", "The drop holds no tokens.", `Send them to ${drop.address}.`)];
  const verdict = funding.needed === undefined ? notChecked : funding.shortfall ? fail : pass;
  return [verdict("funding", describeFunding(target, funding, drop.address))];
}

/** Nothing for a drop that mints no other contract's token. */
export async function checkMinting({ workspace: { client }, drop }: Launch): Promise<Finding[]> {
  const right = (await findMintRight(client, drop))?.right;
  if (!right) return [];
  const verdict = { granted: pass, partial: warn, missing: fail }[right.state];
  return [verdict("minting", right.message, right.mend)];
}
