// `delegate grant --world` and `delegate revoke --world`. They grant only system-bound delegations, which cannot move
// a vault's tokens.

import type { Address } from "viem";
import { contractCall } from "../../sdk/chain/call.ts";
import type { Drop, DropWorld } from "../../sdk/drop/types.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { plural } from "../../sdk/text.ts";
import type { Signer } from "../../sdk/transaction/types.ts";
import {
  allowsAnyCall,
  describeWorldDelegation,
  getWorldDelegations,
  systemBoundCall,
  type WorldDelegation,
} from "../../sdk/world/delegations.ts";
import { scanOtherSystems } from "../../sdk/world/scanLogIndex.ts";
import { worldAbi } from "../../sdk/world/tables.ts";
import type { SendOptions } from "../support/chainAccess.ts";
import { UsageError } from "../support/reportFailure.ts";
import { sendOne } from "../support/sendOne.ts";

type Parties = { signer: Signer; drop?: Drop; delegate: Address };

export async function grantInWorld(
  options: SendOptions & { claims?: bigint },
  parties: Parties,
): Promise<void> {
  const { signer, delegate } = parties;
  const { claims = 1n } = options;
  if (!claims) throw new UsageError("--claims must be at least 1.");
  const { world, vault, held, time } = await readPair(parties);
  if (held && allowsAnyCall(held, time))
    throw new ColdmintError(
      `${delegate} can claim for ${vault} already. Its delegation is ${describeWorldDelegation(held, time)}. To narrow it, first run \`coldmint delegate revoke --world\`.`,
    );
  const others = await scanOtherSystems(signer, world, { vault, delegate });
  if (others.length && held?.kind !== "system-bound")
    throw new ColdmintError(
      `This would also bring back what ${vault} once let ${delegate} do in ${plural(others.length, "other system")} of the World, which may include moving its tokens. Use another hot wallet, or leave --world out.`,
    );
  const plan = [
    `${vault} lets ${delegate} make ${plural(claims, "claim")} for it, by a system-bound delegation in the World.`,
    "That delivers only to the vault, and can move none of its tokens.",
    ...(others.length ? [`What it may do in ${plural(others.length, "other system")} stays as it is.`] : []),
    ...(held && held.kind !== "system-bound"
      ? [`It replaces the delegation that is there, which is ${describeWorldDelegation(held, time)}.`]
      : []),
  ];
  await sendOne(options, signer, systemBoundCall(world, delegate, claims), plan, { vault, delegate, claims });
}

export async function revokeInWorld(options: SendOptions, parties: Parties): Promise<void> {
  const { signer, delegate } = parties;
  const { world, vault, held, time } = await readPair(parties);
  if (!held) throw new ColdmintError(`${vault} has no delegation to ${delegate} in the World.`);
  const plan = [
    `${vault} revokes its delegation to ${delegate}, which is ${describeWorldDelegation(held, time)}.`,
    "This ends it in the whole game.",
  ];
  const call = contractCall(world.address, worldAbi, "unregisterDelegation", [delegate]);
  await sendOne(options, signer, call, plan, { vault, revoked: [held] });
}

async function readPair({
  signer,
  drop,
  delegate,
}: Parties): Promise<{ world: DropWorld; vault: Address; held?: WorldDelegation; time: number }> {
  if (!drop?.world)
    throw new ColdmintError(
      "--world needs a deployed drop with delegation.world. Name its config with --config.",
    );
  const vault = signer.account.address;
  const [held] = await getWorldDelegations(signer, drop, [{ vault, delegate }]);
  return { world: drop.world, vault, held, time: drop.time };
}
