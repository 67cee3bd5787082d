import { parseAddress } from "../../sdk/chain/addresses.ts";
import { isUnreachable } from "../../sdk/chain/failures.ts";
import { getIncomingDelegations, getOutgoingDelegations } from "../../sdk/delegation/getDelegations.ts";
import { getOutgoingV1Delegations } from "../../sdk/delegation/registryV1.ts";
import type { Delegation } from "../../sdk/delegation/types.ts";
import { formatCount } from "../../sdk/text.ts";
import { describeWorldDelegation } from "../../sdk/world/delegations.ts";
import { scanWorldDelegations } from "../../sdk/world/scanLogIndex.ts";
import { accountFor, type SendOptions } from "../support/chainAccess.ts";
import { describeGrant, type RegistryOptions, registryFor } from "../support/delegation.ts";
import { UsageError } from "../support/reportFailure.ts";
import { printResult } from "../support/terminal.ts";

export async function run(given: string | undefined, options: RegistryOptions & SendOptions): Promise<void> {
  const address = given ? parseAddress(given) : (await accountFor(options))?.address;
  if (!address) throw new UsageError("Name an address: coldmint delegate list <address>.");
  const { client, drop, ...registries } = await registryFor(options);
  const { registryV1 } = registries;
  const outgoing = [
    ...(await getOutgoingDelegations(client, { ...registries, vault: address })),
    ...(registryV1 ? await getOutgoingV1Delegations(client, { registryV1, vault: address }) : []),
  ];
  // Strangers can flood the incoming list, which must not hide the outgoing one.
  const incoming = await getIncomingDelegations(client, { ...registries, delegate: address }).catch(
    (error: unknown) => {
      if (isUnreachable(error)) throw error;
      return null;
    },
  );

  const inWorld = drop?.world && (await scanWorldDelegations(client, drop, address));

  const describe = (one: Delegation): string =>
    `${describeGrant(one, drop)}${one.version === 1 ? " (v1)" : ""}`;
  printResult(options, { address, outgoing, incoming, inWorld }, [
    `Outgoing: ${formatCount(outgoing.length)}`,
    ...outgoing.map((one) => `  to ${one.delegate}: ${describe(one)}`),
    `Incoming: ${incoming ? formatCount(incoming.length) : "too many for the RPC to list"}`,
    ...(incoming ?? []).map((one) => `  from ${one.vault}: ${describe(one)}`),
    inWorld && `In the World: ${formatCount(inWorld.length)}`,
    ...(inWorld ?? []).map(
      (one) =>
        `  ${one.vault === address ? `to ${one.delegate}` : `from ${one.vault}`}: ${describeWorldDelegation(one, drop?.time ?? 0)}`,
    ),
  ]);
}
