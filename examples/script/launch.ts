// Lists a collection's holders, deploys a drop for them on a local chain, and audits it.
import { defineDrop } from "coldmint";
import { auditDrop, buildAllowlist, deployDrop, type Progress, takeSnapshot } from "coldmint/node";
import { type Address, createWalletClient, type Hex, http } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { anvil } from "viem/chains";

const { RPC_URL, PRIVATE_KEY, COLLECTION } = process.env;
if (!PRIVATE_KEY || !COLLECTION) throw new Error("Set PRIVATE_KEY, and COLLECTION to an ERC-721's address.");

const account = privateKeyToAccount(PRIVATE_KEY as Hex);
const client = createWalletClient({ account, chain: anvil, transport: http(RPC_URL) });
const signal = AbortSignal.timeout(10 * 60_000);
function onProgress({ type, message }: Progress): void {
  if (type !== "progress") console.error(message);
}

await takeSnapshot(client, { token: COLLECTION as Address, out: "holders.csv", onProgress, signal });
const { root, totalQuota } = await buildAllowlist({ files: ["holders.csv"], out: "list", signal });
const config = defineDrop({
  token: { standard: "erc721", name: "Cloaks", symbol: "CLOAK", maxSupply: totalQuota },
  stages: [{ name: "Holders", kind: "allowlist", list: "holders.csv" }],
});
const { address } = await deployDrop(client, { config, onProgress, signal });
const { ok } = await auditDrop(client, { config });
console.log(JSON.stringify({ address, root, ok }));
