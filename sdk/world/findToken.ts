import type { Address } from "viem";
import type { ChainClient } from "../chain/connect.ts";
import { tryReadAll } from "../chain/readAll.ts";
import type { Config } from "../config/schema.ts";
import { getErc20, getErc721 } from "../drop/assets.ts";
import type { Asset } from "../drop/types.ts";
import { ColdmintError, type Problem } from "../errors.ts";
import { gateOf } from "../stages/configs.ts";
import { quote } from "../text.ts";
import { command } from "../wording.ts";
import { isWorldToken, type WorldToken } from "./config.ts";
import { SYSTEM_BOUND } from "./delegations.ts";
import { addressIn, fieldRead, numberIn, resourceId } from "./tables.ts";

const REGISTRIES = {
  "mud-erc721": resourceId("tb", "erc721-puppet", "ERC721Registry"),
  "mud-erc20": resourceId("tb", "erc20-puppet", "ERC20Registry"),
};

/** The address of a namespace's token, if it has one of that standard. */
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
  for (const problem of await findMissingWorld(client, world, "token.world"))
    throw new ColdmintError(problem.message, { ...problem, code: problem.code });
  const address = await tokenAddressIn(client, token);
  if (!address) {
    const other = standard === "mud-erc20" ? "mud-erc721" : "mud-erc20";
    const hasOther = !!(await tokenAddressIn(client, { ...token, standard: other }));
    const fix = hasOther
      ? `Set token.standard to "${other}".`
      : "Check its spelling. Only the tokens of @latticexyz/world-modules are known.";
    throw new ColdmintError(
      `token.namespace: the World has no ${standard} token in ${quote(namespace)}. ${fix}`,
      {
        code: hasOther ? "WorldTokenOfOtherStandard" : "WorldTokenNotFound",
        values: { standard, namespace },
        field: "token.namespace",
      },
    );
  }
  return (standard === "mud-erc20" && (await getErc20(client, address))) || getErc721(client, address);
}

/** Why a drop with this config cannot mint its World's token, which is at `minted`. */
export async function findTokenObstacles(
  client: ChainClient,
  { token, stages }: Config,
  minted?: Address,
): Promise<Problem[]> {
  if (!isWorldToken(token)) return [];
  const obstacles: Problem[] = [];
  const systems = resourceId("tb", "world", "Systems");
  const [control] = await tryReadAll(client, [fieldRead(token.world, systems, [SYSTEM_BOUND])]);
  if (!numberIn(control))
    obstacles.push({
      code: "WorldLacksDelegations",
      field: "token.world",
      message:
        "token.world has no system-bound delegations, and the drop needs one to mint. The World's owner must install MUD's StandardDelegationsModule as a root module.",
    });
  for (const [at, stage] of stages.entries()) {
    if (!minted || gateOf(stage) !== minted) continue;
    const field = `stages[${at}].collection`;
    const message = `${field} is the token that this drop mints. Each new token would be a new gate token, so one could claim the whole supply. List today's holders with ${command("snapshot")}.`;
    obstacles.push({ code: "GateIsMintedToken", field, message });
  }
  return obstacles;
}

/** Returns a problem with the config's `field` if there is no World at its address. */
export async function findMissingWorld(
  client: ChainClient,
  address: Address,
  field: string,
): Promise<Problem[]> {
  // Every World has a table of its resources, and that table lists itself.
  const table = resourceId("tb", "store", "ResourceIds");
  if (numberIn((await tryReadAll(client, [fieldRead(address, table, [table])]))[0])) return [];
  const chain = client.chain.name;
  const message = `${field}: there is no MUD World at ${address} on ${chain}. Check the address and the chain.`;
  return [{ code: "WorldNotFound", values: { address, chain }, field, message }];
}
