import type { Page } from "@playwright/test";
import { type Address, type Hex, toHex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { HOT, type TestChain, VAULT } from "./chain.ts";

type SendRequest = { from: Address; to: Address; data: Hex; value?: Hex; gas?: Hex };

/** An EIP-6963 wallet whose answers a test controls. Its state is in the test, so it outlives a reload. */
export async function injectWallet(page: Page, chain: TestChain, account: Address) {
  const emit = (event: string, value: unknown) =>
    page.evaluate(([name, detail]) => window.emitFromWallet(name, detail), [event, value]);
  const wallet = {
    account,
    chainId: chain.client.chain.id,
    isAuthorised: false,
    declinesSwitch: false,
    /** The method of every request. */
    asked: [] as string[],
    /** Every transaction that the site asked for. */
    requests: [] as SendRequest[],
    /** Replaces the user's "confirm". */
    onSend: undefined as ((request: SendRequest) => Promise<Hex>) | undefined,
    /** Adds methods, or replaces them. */
    methods: {} as Record<string, (params: never[]) => unknown>,
    async send(request: SendRequest & Record<string, unknown>): Promise<Hex> {
      await chain.client.impersonateAccount({ address: request.from });
      return chain.client.request({ method: "eth_sendTransaction", params: [request] });
    },
    async switchAccount(next: Address) {
      wallet.account = next;
      await emit("accountsChanged", [next]);
    },
    async switchChain(id: number) {
      wallet.chainId = id;
      await emit("chainChanged", toHex(id));
    },
  };

  async function answer(method: string, params: never[]): Promise<unknown> {
    wallet.asked.push(method);
    if (wallet.methods[method]) return wallet.methods[method](params);
    if (method === "eth_requestAccounts" || method === "wallet_revokePermissions")
      wallet.isAuthorised = method === "eth_requestAccounts";
    if (method.endsWith("ccounts")) return wallet.isAuthorised ? [wallet.account] : [];
    if (method === "eth_chainId") return toHex(wallet.chainId);
    if (method === "wallet_switchEthereumChain")
      return wallet.declinesSwitch ? decline() : wallet.switchChain(Number(params[0].chainId));
    if (method === "eth_signTypedData_v4") {
      const { key } = [HOT, VAULT].find(({ address }) => address === wallet.account);
      return privateKeyToAccount(key).signTypedData(JSON.parse(params[1]));
    }
    if (method !== "eth_sendTransaction") throw Object.assign(new Error(`No ${method} here`), { code: 4200 });
    wallet.requests.push(params[0]);
    return (wallet.onSend ?? wallet.send)(params[0]);
  }
  await page.exposeFunction("askWallet", (method, params) =>
    answer(method, params).then(
      (result) => ({ result }),
      ({ code = -32603, message }) => ({ error: { code, message } }),
    ),
  );
  await page.addInitScript(announce);
  return wallet;
}

export function decline(): never {
  throw Object.assign(new Error("User rejected the request."), { code: 4001 });
}

/** Runs in the page. */
function announce(): void {
  let listeners = [];
  window.emitFromWallet = (event, value) => {
    for (const [name, listener] of listeners) if (name === event) listener(value);
  };
  const provider = {
    on: (...entry) => listeners.push(entry),
    removeListener(event, listener) {
      listeners = listeners.filter(([name, other]) => name !== event || other !== listener);
    },
    async request({ method, params }) {
      const { result, error } = await window.askWallet(method, params);
      if (error) throw Object.assign(new Error(error.message), error);
      return result;
    },
  };
  const icon = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg"/>')}`;
  const detail = {
    info: { uuid: "7d0a3c1e-58b2-4b6f-9a41-0c5e2f6d8b13", name: "Test Wallet", icon, rdns: "example.wallet" },
    provider,
  };
  const dispatch = () => window.dispatchEvent(new CustomEvent("eip6963:announceProvider", { detail }));
  window.addEventListener("eip6963:requestProvider", dispatch);
  dispatch();
}
