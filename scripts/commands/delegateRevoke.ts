import { parseAddress } from "../../sdk/chain/addresses.ts";
import { revokeCall } from "../../sdk/delegation/calls.ts";
import { getOutgoingDelegations } from "../../sdk/delegation/getDelegations.ts";
import { getOutgoingV1Delegations } from "../../sdk/delegation/registryV1.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { accountFor, signerFor } from "../support/chainAccess.ts";
import {
  describeGrant,
  registryFor,
  rightsFrom,
  type ScopeOptions,
  scopeFrom,
} from "../support/delegation.ts";
import { UsageError } from "../support/reportFailure.ts";
import { sendOne } from "../support/sendOne.ts";
import { terminal } from "../support/terminal.ts";
import { revokeInWorld } from "../world/delegation.ts";

export async function run(options: ScopeOptions & { to?: string; all?: boolean }): Promise<void> {
  if (!options.to && !options.all)
    throw new UsageError("Say whose delegations to revoke: --to <address>, or --all.");
  const { client, registry, registryV1, drop } = await registryFor(options);
  const signer = signerFor(client, await accountFor(options));
  const vault = signer.account.address;
  if (options.world) {
    if (!options.to) throw new UsageError("--world needs --to: a World revokes one delegate at a time.");
    return revokeInWorld(options, { signer, drop, delegate: parseAddress(options.to) });
  }
  if (drop?.world) terminal.warn("This does not revoke the vault's delegations in the World. --world does.");

  // Each flag narrows the selection, except --amount: the registry does not identify a delegation by its amount.
  const wanted = {
    ...(await scopeFrom(client, options)),
    amount: undefined,
    type: options.wallet ? "wallet" : undefined,
    delegate: options.to && parseAddress(options.to),
    rights: rightsFrom(options),
  };
  const revoked = (await getOutgoingDelegations(client, { registry, vault })).filter((delegation) =>
    Object.entries(wanted).every(
      ([key, value]) => value === undefined || delegation[key as keyof typeof delegation] === value,
    ),
  );
  const inV1 = registryV1 ? await getOutgoingV1Delegations(client, { registryV1, vault }) : [];
  if (inV1.some(({ delegate }) => (wanted.delegate ?? delegate) === delegate))
    terminal.warn(
      "This does not revoke the vault's delegations in the v1 registry. The site's /delegate page does.",
    );
  if (!revoked.length)
    throw new ColdmintError(`${vault} has no such delegation. \`coldmint delegate list\` shows what it has.`);
  const plan = [
    `${vault} revokes:`,
    ...revoked.map((delegation) => `  to ${delegation.delegate}: ${describeGrant(delegation, drop)}`),
  ];
  await sendOne(options, signer, revokeCall(registry, revoked), plan, { vault, revoked });
}
