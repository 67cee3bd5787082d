import type { Address } from "viem";
import { getCode } from "viem/actions";
import { parseAmount } from "../../sdk/amounts.ts";
import { parseAddress } from "../../sdk/chain/addresses.ts";
import type { ChainClient } from "../../sdk/chain/connect.ts";
import { describeRights, describeScope } from "../../sdk/delegation/describe.ts";
import { canonicalRegistry, encodeRights } from "../../sdk/delegation/registry.ts";
import type { DelegationScope, Grant, Registries } from "../../sdk/delegation/types.ts";
import { getErc20 } from "../../sdk/drop/assets.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { readRecord } from "../../sdk/project/record.ts";
import { openDeployment } from "../../sdk/project/workspace.ts";
import { type ChainOptions, clientFor, hasProject, type SendOptions, workspaceFor } from "./chainAccess.ts";
import { UsageError } from "./reportFailure.ts";

export type RegistryOptions = ChainOptions & { registry?: string };
export type ScopeOptions = SendOptions &
  RegistryOptions & {
    world?: boolean;
    wallet?: boolean;
    contract?: string;
    tokenId?: bigint;
    amount?: string;
    rights?: string;
  };

/** The registry to use, and the project's drop if there is one on this chain. */
export async function registryFor(
  options: RegistryOptions,
): Promise<Registries & { client: ChainClient; drop?: Drop }> {
  const workspace = hasProject(options) ? await workspaceFor(options) : undefined;
  const client = workspace?.client ?? (await clientFor(options));
  const drop =
    workspace && (await readRecord(workspace.store, client.chain.id))?.drop
      ? (await openDeployment(workspace)).drop
      : undefined;
  const registry = options.registry
    ? parseAddress(options.registry)
    : (drop?.registry ?? canonicalRegistry(client.chain.id));
  if (!(await getCode(client, { address: registry }))) {
    throw new ColdmintError(
      `There is no registry at ${registry} on ${client.chain.name}. Name one with --registry, or the drop with --config.`,
    );
  }
  return { client, drop, registry, registryV1: drop?.registryV1 };
}

/** The scope that the flags name, if they name one. */
export async function scopeFrom(
  client: ChainClient,
  { wallet, contract: given, tokenId, amount }: ScopeOptions,
): Promise<DelegationScope | undefined> {
  if (wallet && given)
    throw new UsageError("--wallet covers every contract. Pass it or --contract, not both.");
  if (!given && (tokenId !== undefined || amount))
    throw new UsageError("--token-id and --amount need --contract.");
  if (!given) return wallet ? { type: "wallet" } : undefined;

  const contract = parseAddress(given);
  if (!amount)
    return tokenId === undefined ? { type: "contract", contract } : { type: "erc721", contract, tokenId };
  if (tokenId !== undefined)
    return { type: "erc1155", contract, tokenId, amount: parseAmount(amount, 0, "--amount") };
  const token = await getErc20(client, contract);
  if (!token) throw new ColdmintError(`There is no ERC-20 at ${contract}. For an ERC-1155, add --token-id.`);
  return { type: "erc20", contract, amount: parseAmount(amount, token.decimals, "--amount") };
}

export function rightsFrom({ rights }: ScopeOptions): Grant["rights"] | undefined {
  if (rights !== undefined && Buffer.byteLength(rights) > 32)
    throw new UsageError("--rights must fit in 32 bytes.");
  return rights === undefined ? undefined : encodeRights(rights);
}

export function describeGrant(grant: Grant, drop?: Drop): string {
  const nameOf = (contract: Address): string =>
    contract === drop?.address ? `this drop (${contract})` : contract;
  return `${describeScope(grant, nameOf)}, with ${describeRights(grant)}`;
}
