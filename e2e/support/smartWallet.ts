import { type Address, type Hex, serializeErc6492Signature, toHex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import type { Rig } from "./browser.ts";
import { HOT } from "./chain.ts";
import { createSmartAccount } from "./entryPoint.ts";
import { serve } from "./servers.ts";

type RpcCall = { to: Address; data: Hex; value?: Hex };
type Batch = {
  calls: RpcCall[];
  atomicRequired: boolean;
  capabilities?: { paymasterService?: { url: string } };
};

const toCall = ({ to, data, value = "0x0" }: RpcCall) => ({ to, data, value: BigInt(value) });

/** Turns the rig's wallet into an ERC-4337 one with no code yet, which speaks EIP-5792 and signs by ERC-6492. */
export async function becomeSmartWallet({ chain, wallet, cleanUps }: Rig) {
  const account = await createSmartAccount(chain, HOT);
  const chainId = toHex(chain.client.chain.id);
  const statuses = new Map<string, object>();
  const smart = {
    ...account,
    /** Every batch that the site asked for. */
    batches: [] as Batch[],
    /** Without this, a batch waits for `bundleLast` or `dropLast`. */
    bundlesAtOnce: true,
    async bundleLast() {
      const { calls, capabilities } = smart.batches.at(-1);
      const url = capabilities?.paymasterService?.url;
      const { hash, success } = await account.operate(calls.map(toCall), url && (await askPaymaster(url)));
      const receipt = await chain.client.request({ method: "eth_getTransactionReceipt", params: [hash] });
      setStatus({ status: success ? 200 : 500, receipts: [{ ...receipt, status: toHex(success) }] });
      return hash;
    },
    dropLast: () => setStatus({ status: 400 }),
    /** An ERC-7677 service, for `site.paymasterUrl`. */
    async servePaymaster() {
      const result = { paymaster: await account.deployPaymaster(), paymasterData: "0x" };
      const server = await serve((_, body) => ({
        body: { jsonrpc: "2.0", id: JSON.parse(body).id, result },
      }));
      cleanUps.push(server.stop);
      return server.url;
    },
  };
  function setStatus(status: object): string {
    // An id need not be a hash.
    const id = toHex(`batch ${smart.batches.length}`);
    statuses.set(id, { version: "2.0.0", id, chainId, atomic: true, ...status });
    return id;
  }
  async function askPaymaster(url: string): Promise<Address> {
    const params = [{ sender: account.address }, account.entryPoint, chainId, {}];
    const body = JSON.stringify({ jsonrpc: "2.0", id: 1, method: "pm_getPaymasterData", params });
    return (await (await fetch(url, { method: "POST", body })).json()).result.paymaster;
  }

  wallet.account = account.address;
  wallet.onSend = async (request) => (await account.operate([toCall(request)])).hash;
  wallet.methods = {
    wallet_getCapabilities: () => ({
      [chainId]: { atomic: { status: "supported" }, paymasterService: { supported: true } },
    }),
    async wallet_sendCalls([batch]) {
      smart.batches.push(batch);
      const id = setStatus({ status: 100 });
      if (smart.bundlesAtOnce) await smart.bundleLast();
      return { id };
    },
    wallet_getCallsStatus: ([id]) => statuses.get(id),
    async eth_signTypedData_v4([, typedData]) {
      const signature = await privateKeyToAccount(HOT.key).signTypedData(JSON.parse(typedData));
      const creation = await account.creation();
      return creation
        ? serializeErc6492Signature({ address: creation.factory, data: creation.factoryData, signature })
        : signature;
    },
  };
  return smart;
}
