import type { Address } from "viem";
import type { ChainClient } from "../chain/connect.ts";
import { tryReadAll } from "../chain/readAll.ts";
import type { Config } from "../config/schema.ts";
import { isWorldToken, type WorldToken } from "../config/tokens.ts";
import { getErc20, getErc721 } from "../drop/assets.ts";
import type { Asset } from "../drop/types.ts";
import { ColdmintError } from "../errors.ts";
import { quote } from "../text.ts";
import { SYSTEM_BOUND } from "./delegations.ts";
import { addressIn, fieldRead, numberIn, resourceId } from "./tables.ts";

const REGISTRIES = {
  "mud-erc721": resourceId("tb", "erc721-puppet", "ERC721Registry"),
  "mud-erc20": resourceId("tb", "erc20-puppet", "ERC20Registry"),
};

/** Where the token of a namespace is, if there is one of that standard. */
export async function tokenAddressIn(
  client: ChainClient,
  { standard, world, namespace }: Pick<WorldToken, "standard" | "world" | "namespace">,
): Promise<Address | undefined> {
  const [field] = await tryReadAll(client, [
    fieldRead(world, REGISTRIES[standard], [resourceId("ns", namespace)]),
  ]);
  return addressIn(field);
}

export async function findWorldToken(
  client: ChainClient,
  token: WorldToken,
): Promise<Asset & { address: Address }> {
  const { standard, world, namespace } = token;
  if (!(await isWorld(client, world))) throw new ColdmintError(`token.world: ${noWorldAt(client, world)}`);
  const address = await tokenAddressIn(client, token);
  if (!address) {
    const other = standard === "mud-erc20" ? "mud-erc721" : "mud-erc20";
    const mend = (await tokenAddressIn(client, { ...token, standard: other }))
      ? `Set token.standard to "${other}".`
      : "Check its spelling. Only the tokens of @latticexyz/world-modules are known.";
    throw new ColdmintError(
      `token.namespace: the World has no ${standard} token in ${quote(namespace)}. ${mend}`,
    );
  }
  return (standard === "mud-erc20" && (await getErc20(client, address))) || getErc721(client, address);
}

/** Why the config's Worlds cannot serve it. `minted` is the address of its token. */
export async function findWorldObstacles(
  client: ChainClient,
  config: Config,
  minted?: Address,
): Promise<string[]> {
  const { token, delegation, stages } = config;
  const obstacles: string[] = [];
  if (delegation?.world && !(await isWorld(client, delegation.world)))
    obstacles.push(`delegation.world: ${noWorldAt(client, delegation.world)}`);
  if (!isWorldToken(token)) return obstacles;

  const systems = resourceId("tb", "world", "Systems");
  const [control] = await tryReadAll(client, [fieldRead(token.world, systems, [SYSTEM_BOUND])]);
  if (!numberIn(control))
    obstacles.push(
      "token.world has no system-bound delegations, which the right to mint is made of. The World's owner must install MUD's StandardDelegationsModule as a root module.",
    );
  for (const [at, stage] of stages.entries()) {
    if (stage.kind === "gated" && stage.collection === minted)
      obstacles.push(
        `stages[${at}].collection is the token that this drop mints. Each new token would be a new gate token, so one could claim the whole supply. List today's holders with \`coldmint snapshot\`.`,
      );
  }
  return obstacles;
}

/** Every World has a table of its resources, which lists itself. */
async function isWorld(client: ChainClient, address: Address): Promise<boolean> {
  const table = resourceId("tb", "store", "ResourceIds");
  return !!numberIn((await tryReadAll(client, [fieldRead(address, table, [table])]))[0]);
}

function noWorldAt({ chain }: ChainClient, address: Address): string {
  return `there is no MUD World at ${address} on ${chain.name}. Check the address and the chain.`;
}
