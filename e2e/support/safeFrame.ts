import { setTimeout } from "node:timers/promises";
import type { Page } from "@playwright/test";
import { type Address, concat, encodePacked, type Hex, keccak256, size, toHex } from "viem";
import { type Call, contractCall } from "../../sdk/chain/call.ts";
import { serveFolders } from "../../sdk/node/local/serveFolders.ts";
import type { Rig } from "./browser.ts";
import { STRANGER } from "./chain.ts";
import { scratchFolder } from "./command.ts";
import { deploySafe, safeArtifact } from "./safe.ts";

/** Far over the 10 ms that wagmi's connector allows. */
const SLOWNESS_MS = 500;

const HOST = `<!doctype html><link rel="icon" href="data:,"><body style="margin:0">
<iframe style="width:100vw;height:99vh;border:0"></iframe>
<script>
  const frame = document.querySelector("iframe");
  addEventListener("message", async ({ source, data: { id, method, params } }) => {
    if (source !== frame.contentWindow || !window.askSafe) return;
    source.postMessage({ id, version: "9.1.0", ...(await askSafe(method, params)) }, "*");
  });
  frame.src = location.hash.slice(1);
</script>`;

/** Opens a page in a frame of another origin. By itself, that frame's parent answers nothing. */
export async function openInFrame(page: Page, rig: Rig, url: string) {
  const folder = scratchFolder({ "index.html": HOST });
  const server = await serveFolders(0, { "/": folder.path });
  rig.cleanUps.push(folder.remove, server.stop);
  await page.goto(`${server.url}/#${url}`);
  return page.frameLocator("iframe");
}

/** Makes that parent a slow Safe{Wallet}, which speaks the Safe Apps SDK's protocol for a real Safe. */
export async function actAsSafe(page: Page, { chain }: Rig) {
  const { address, execute } = await deploySafe(chain, STRANGER.address);
  const multiSend = safeArtifact("libraries/MultiSendCallOnly");
  const batcher = await chain.deploy(multiSend);
  const safe = {
    address,
    declines: false,
    /** What waits for the signers, or has had them. */
    queue: [] as { safeTxHash: Hex; calls: Call[]; txStatus: string; txHash?: Hex }[],
    async executeLast() {
      const last = safe.queue.at(-1);
      const packed = last.calls.map(({ to, value, data }) =>
        encodePacked(
          ["uint8", "address", "uint256", "uint256", "bytes"],
          [0, to, value, BigInt(size(data)), data],
        ),
      );
      last.txHash = await (packed.length > 1
        ? execute(contractCall(batcher.address, multiSend.abi, "multiSend", [concat(packed)]), true)
        : execute(last.calls[0]));
      last.txStatus = "SUCCESS";
      return last.txHash;
    },
  };
  const methods = {
    getSafeInfo: () =>
      setTimeout(SLOWNESS_MS, {
        safeAddress: address,
        chainId: chain.client.chain.id,
        threshold: 1,
        owners: [STRANGER.address],
        isReadOnly: false,
      }),
    sendTransactions({ txs }: { txs: { to: Address; value: string; data: Hex }[] }) {
      if (safe.declines) throw new Error("Transaction was rejected");
      const safeTxHash = keccak256(toHex(`safe transaction ${safe.queue.length}`));
      const calls = txs.map(({ to, value, data }) => ({ to, value: BigInt(value), data }));
      safe.queue.push({ safeTxHash, calls, txStatus: "AWAITING_CONFIRMATIONS" });
      return { safeTxHash };
    },
    getTxBySafeTxHash({ safeTxHash }) {
      const { txStatus, txHash } = safe.queue.find((one) => one.safeTxHash === safeTxHash);
      return { txStatus, txHash };
    },
    rpcCall: ({ call, params }) => chain.client.request({ method: call, params }),
  };
  await page.exposeFunction("askSafe", async (method, params) => {
    try {
      return { success: true, data: await methods[method](params) };
    } catch (error) {
      return { success: false, error: error.message };
    }
  });
  return safe;
}
