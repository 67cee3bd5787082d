// What `coldmint dev` sets up for a config that names a MUD World.
import { type Address, type Client, keccak256, parseAbi, stringToHex } from "viem";
import { ANVIL_ACCOUNTS } from "../../../chain/anvilAccounts.ts";
import { contractCall } from "../../../chain/call.ts";
import type { ChainClient } from "../../../chain/connect.ts";
import type { Project } from "../../../config/project.ts";
import type { Drop } from "../../../drop/types.ts";
import { findMintRight } from "../../../owner/mintRight.ts";
import type { DemoWallet } from "../../../published/manifest.ts";
import type { Reporter } from "../../../reporter.ts";
import { isWorldToken, worldsOf } from "../../../world/config.ts";
import { systemBoundCall } from "../../../world/delegations.ts";
import { sendAs } from "../sendAs.ts";
import { placeWorld } from "./mudWorld.ts";

const [GAME, PLAYER] = [ANVIL_ACCOUNTS[0], ANVIL_ACCOUNTS[5]] as [Address, Address];
/** Games often use a hash as a token id. */
const HERO = BigInt(keccak256(stringToHex("hero")));
const CLAIMS_DELEGATED = 3n;
const mintAbi = parseAbi(["function mint(address to, uint256 tokenId)"]);

type Gates = { gates: Address[]; holdings: [owner: Address, firstId: bigint, count: bigint][] };

/** Places the config's Worlds with its token. Its gates become tokens of the first World, and their addresses are returned. */
export async function placePracticeWorlds(
  client: ChainClient,
  { config, folder }: Project,
  { gates, holdings }: Gates,
  reporter: Reporter,
): Promise<Address[]> {
  const placed: Address[] = [];
  for (const address of worldsOf(config)) {
    const world = await placeWorld(client, { address, owner: GAME, folder });
    reporter.note(`A new MUD World stands in for ${address}.`);
    const { token } = config;
    if (isWorldToken(token) && token.world === address)
      await world.addToken({ ...token, name: token.namespace });

    for (const at of gates) {
      if (placed.includes(at)) continue;
      await world.addToken({
        standard: "mud-erc721",
        namespace: `practice${placed.push(at)}`,
        name: "Heroes",
        at,
      });
      for (const [owner, firstId, count] of [...holdings, [PLAYER, HERO, 1n] as const]) {
        for (let id = firstId; id < firstId + count; id++)
          await sendAs(client, GAME, contractCall(at, mintAbi, "mint", [owner, id]));
      }
      reporter.note(`A token of that World stands in for the gate at ${at}.`);
    }
  }
  return placed;
}

/** Lets the drop mint, and returns a player whose vault has delegated to `hot` in the World. */
export async function prepareWorld(client: Client, drop: Drop, hot: Address): Promise<DemoWallet[]> {
  const grant = (await findMintRight(client, drop))?.grant;
  if (grant) await sendAs(client, GAME, grant.call);
  if (!drop.world) return [];
  await sendAs(client, PLAYER, systemBoundCall(drop.world, hot, CLAIMS_DELEGATED));
  return [{ name: "Player's vault", address: PLAYER }];
}
