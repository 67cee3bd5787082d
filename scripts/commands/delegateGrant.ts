import { zeroAddress } from "viem";
import { parseAddress } from "../../sdk/chain/addresses.ts";
import { grantAllCall } from "../../sdk/delegation/calls.ts";
import { DEFAULT_RIGHTS, encodeRights } from "../../sdk/delegation/registry.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { suggestScopes } from "../../sdk/read/vaults.ts";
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
import { grantInWorld } from "../world/delegation.ts";

export async function run(options: ScopeOptions & { to: string; claims?: bigint }): Promise<void> {
  const { client, registry, drop } = await registryFor(options);
  const signer = signerFor(client, await accountFor(options));
  const [vault, delegate] = [signer.account.address, parseAddress(options.to)];
  if (delegate === vault || delegate === zeroAddress)
    throw new ColdmintError("--to must be the hot wallet, and the key the vault's.");
  if (options.world) return grantInWorld(options, { signer, drop, delegate });
  if (options.claims !== undefined) throw new UsageError("--claims needs --world.");

  const named = await scopeFrom(client, options);
  const scopes = named ? [named] : drop ? suggestScopes(drop).map(({ scope }) => scope) : [];
  if (!scopes.length)
    throw new UsageError(
      "No drop here needs a delegation, so say what to delegate: --contract <address>, or --wallet.",
    );
  const rights = rightsFrom(options) ?? drop?.rights ?? encodeRights(DEFAULT_RIGHTS);
  const grants = scopes.map((scope) => ({ ...scope, delegate, rights }));
  const plan = [
    `${vault} lets ${delegate} act for:`,
    ...grants.map((grant) => `  ${describeGrant(grant, drop)}`),
    "A delegation moves no tokens, and lasts until it is revoked.",
  ];
  await sendOne(options, signer, grantAllCall(registry, grants), plan, { vault, granted: grants });
}
