import { createConfig, factory } from "ponder";
import { getAbiItem, http } from "viem";
import {
  auctionRuleAbi,
  dropAbi,
  erc721DropAbi,
  erc1155DropAbi,
  passesAbi,
} from "../../../sdk/generated/abis.ts";
import { readSettings } from "../settings.ts";
import { withSteadyHead } from "../steadyHead.ts";

const { chainId, rpcUrl, isLocal, drop, passes, startBlock, postgresUrl } = readSettings();
const atDrop = { chain: "chain", address: drop, startBlock } as const;

// Exit if the command that started this process dies, or else the port and the database would stay in use.
process.channel?.unref();
process.once("disconnect", () => process.kill(process.pid, "SIGTERM"));

export default createConfig({
  database: postgresUrl
    ? { kind: "postgres", connectionString: postgresUrl, poolConfig: { max: 15 } }
    : { kind: "pglite" },
  chains: {
    chain: {
      id: chainId,
      rpc: withSteadyHead(http(rpcUrl)),
      disableCache: isLocal,
      pollingInterval: isLocal ? 500 : 2000,
    },
  },
  // A drop emits the events of one kind of token at most, so listening for both does no harm.
  contracts: {
    Drop: { ...atDrop, abi: dropAbi },
    Erc721: { ...atDrop, abi: erc721DropAbi },
    Erc1155: { ...atDrop, abi: erc1155DropAbi },
    Passes: { ...atDrop, address: passes, abi: passesAbi },
    // All drops share one auction contract, so its events are filtered by drop.
    Auction: {
      ...atDrop,
      address: factory({
        address: drop,
        event: getAbiItem({ abi: dropAbi, name: "RuleSet" }),
        parameter: "rule",
      }),
      abi: auctionRuleAbi,
      filter: { event: "Refunded", args: { drop } },
    },
  },
});
