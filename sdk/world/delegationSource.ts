import { type Address, type Client, type Hex, pad } from "viem";
import { isSameAddress } from "../chain/addresses.ts";
import type { ChainClient } from "../chain/connect.ts";
import type { Config } from "../config/schema.ts";
import type { Drop, DropWorld } from "../drop/types.ts";
import type { TimedClaim } from "../stages/types.ts";
import { Admissions } from "./Admissions.ts";
import { usableDelegations } from "./delegations.ts";
import { findMissingWorld } from "./findToken.ts";
import { scanWorldDelegations } from "./scanLogIndex.ts";

/** A World's delegations, as a source of delegations. */
export const worldDelegationSource = {
  name: "World",

  describeConfig: ({ delegation }: Config) =>
    delegation?.world && `the delegations of the World at ${delegation.world} count too`,

  findObstacles: async (client: ChainClient, { delegation }: Config) =>
    delegation?.world ? findMissingWorld(client, delegation.world, "delegation.world") : [],

  isUsedBy: ({ world }: Drop) => !!world,

  describe: ({ world }: Drop) =>
    `the delegations of ${world?.address} count too; its claim system is ${world?.systemId}`,

  async findIncoming(client: Client, drop: Drop, delegate: Address) {
    const all = await scanWorldDelegations(client, drop, delegate);
    return usableDelegations(
      drop,
      all.filter(({ vault }) => vault !== delegate),
    );
  },

  async openVoucher(client: Client, drop: Drop, range: { fromBlock: bigint; toBlock: bigint }) {
    const { system } = drop.world as DropWorld;
    const admissions = await Admissions.read(client, system, drop.address, range);
    return (claim: TimedClaim): boolean => isSameAddress(claim.caller, system) && admissions.spendOn(claim);
  },

  contracts({ world }: Drop) {
    const { address, system } = world as DropWorld;
    return [
      {
        name: "ClaimSystem" as const,
        address: system,
        constructorArguments: pad(address.toLowerCase() as Hex),
      },
    ];
  },
};
