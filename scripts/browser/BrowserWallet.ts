import { type Address, getAddress, type Hex, isAddress, isHex, size, toHex } from "viem";
import { isSameAddress } from "../../sdk/chain/addresses.ts";
import type { ChainClient } from "../../sdk/chain/connect.ts";
import { isSafe } from "../../sdk/chain/isSafe.ts";
import { coinOf } from "../../sdk/drop/assets.ts";
import { describeAmount } from "../../sdk/drop/words.ts";
import { ColdmintError, NotSentError, withoutUrls } from "../../sdk/errors.ts";
import { formatCount, printable } from "../../sdk/text.ts";
import type { PendingTransaction, TransactionCall } from "../../sdk/transaction/types.ts";
import { PageClosedError, type PageServer } from "./PageServer.ts";
import { type Answer, type StepView, USER_REJECTED } from "./protocol.ts";

const HARDWARE_ADVICE = "A hardware wallet must be unlocked, and may have to allow contract data.";

/** The wallet in the person's own browser, reached through the page. */
export class BrowserWallet {
  /** What the next transaction or signature is for. */
  step: Omit<StepView, "facts"> = { title: "", details: [] };

  private constructor(
    private readonly page: PageServer,
    readonly address: Address,
  ) {}

  static async connect(page: PageServer): Promise<BrowserWallet> {
    const { result, error } = await page.ask({ ask: "wallet" });
    const [address] = Array.isArray(result) ? result : [];
    if (!isAddress(String(address), { strict: false }))
      throw new NotSentError(
        `The wallet did not connect${reasonOf(error)}, so nothing was sent. Run the command again.`,
      );
    return new BrowserWallet(page, getAddress(address));
  }

  /** Answers what takes a key with the wallet, and all else with the RPC. */
  request(
    client: ChainClient,
    call: { method: string; params?: unknown },
    options?: object,
  ): Promise<unknown> {
    const params = call.params as unknown[];
    if (call.method === "eth_sendTransaction") return this.send(params);
    if (call.method === "eth_signTypedData_v4") return this.sign(client, params);
    return client.request(call as never, options);
  }

  /** Shows a transaction on the page, and returns once the person has agreed to it. */
  async reviewCall(client: ChainClient, { to, data, value }: TransactionCall): Promise<void> {
    if (await isSafe(client, this.address)) {
      throw new NotSentError(
        `${this.address} is a Safe, which cannot send from this page. For the owner's commands, leave --browser out to get a batch for it. To deploy, name it as owner and connect another wallet.`,
      );
    }
    await this.prepare(client, "Send with your wallet", [
      ["To", to ?? "a new contract"],
      ["Value", describeAmount(coinOf(client), value)],
      ["Data", `${data.slice(0, 10)}… (${formatCount(size(data))} bytes)`],
    ]);
  }

  /** Only the person can tell whether a wallet still holds a request that the chain has not seen. */
  confirmNeverSent = async ({ label, account }: PendingTransaction): Promise<boolean> => {
    const step: StepView = {
      title: "An earlier request may still be in your wallet",
      details: [
        `An earlier run asked your wallet for this: ${label}. The network has not seen it.`,
        "If the wallet still asks about it, decline there. If the wallet's activity shows it as pending, cancel here and wait for it.",
      ],
      facts: [["From", account]],
    };
    return !!(await this.page.ask({ ask: "consent", step, button: "It was not sent: go on" })).result;
  };

  private async send(params: unknown[]): Promise<Hex> {
    const hash = await this.askWallet("eth_sendTransaction", params).catch((error: unknown) => {
      if (!(error instanceof PageClosedError)) throw error;
      throw new ColdmintError(
        "The page was closed while the wallet was being asked. If the wallet still asks, decline there.",
      );
    });
    this.page.tell({ status: "Sent. Waiting for it to be mined…" });
    return hash;
  }

  private async sign(client: ChainClient, params: unknown[]): Promise<Hex> {
    await this.prepare(client, "Sign with your wallet", [
      ["Cost", "none: this is a signature, not a transaction"],
    ]);
    return this.askWallet("eth_signTypedData_v4", params);
  }

  /** Shows the step, and once the person agrees, holds the wallet to this account and chain. */
  private async prepare({ chain }: ChainClient, button: string, more: StepView["facts"]): Promise<void> {
    const facts: StepView["facts"] = [
      ["Network", `${chain.name} (${chain.id})`],
      ["From", this.address],
      ...more,
    ];
    const { result: agrees } = await this.page.ask({ ask: "consent", step: { ...this.step, facts }, button });
    if (!agrees) throw new NotSentError("Cancelled on the page, so nothing more was sent.");

    const read = async (method: string): Promise<unknown> =>
      (await this.page.ask({ ask: "rpc", method })).result;
    const isOnChain = async (): Promise<boolean> => Number(await read("eth_chainId")) === chain.id;
    if (!(await isOnChain())) {
      this.page.tell({ status: `Switch to ${chain.name} in your wallet.` });
      // A wallet that lacks the chain is not offered the RPC, whose URL may hold a key.
      await this.page.ask({
        ask: "rpc",
        method: "wallet_switchEthereumChain",
        params: [{ chainId: toHex(chain.id) }],
      });
      if (!(await isOnChain()))
        throw new NotSentError(
          `The wallet is on another chain than ${chain.name} (${chain.id}), so nothing more was sent. Add or choose that network in the wallet, and run the command again.`,
        );
    }
    const [current] = [await read("eth_accounts")].flat() as (string | undefined)[];
    if (!isSameAddress(current, this.address))
      throw new NotSentError(
        `The wallet is no longer on the account ${this.address}, so nothing more was sent. Choose that account, and run the command again.`,
      );
  }

  private async askWallet(method: string, params: unknown[]): Promise<Hex> {
    this.page.tell({ status: "Confirm in your wallet." });
    const { result, error } = await this.page.ask({ ask: "rpc", method, params });
    if (isHex(result)) return result;
    if (error?.code === USER_REJECTED)
      throw new NotSentError(
        "You declined in the wallet, so nothing more was sent. Run the command again to go on.",
      );
    throw new ColdmintError(`The wallet failed${reasonOf(error)}. ${HARDWARE_ADVICE}`, { cause: error });
  }
}

function reasonOf(error: Answer["error"]): string {
  return error?.message ? ` (${printable(withoutUrls(String(error.message))).slice(0, 300)})` : "";
}
