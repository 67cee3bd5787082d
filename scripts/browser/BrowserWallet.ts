import { type Address, getAddress, type Hex, isAddress, isHex, size, toHex } from "viem";
import { getBlockNumber, getTransactionCount } from "viem/actions";
import { isSameAddress } from "../../sdk/chain/addresses.ts";
import type { ChainClient } from "../../sdk/chain/connect.ts";
import { followSent } from "../../sdk/chain/followSent.ts";
import { isSafe } from "../../sdk/chain/isSafe.ts";
import { coinOf } from "../../sdk/drop/getDrop.ts";
import { describeAmount } from "../../sdk/drop/words.ts";
import { ColdmintError, NotSentError, withoutUrls } from "../../sdk/errors.ts";
import { formatCount, printable } from "../../sdk/text.ts";
import { say } from "../support/terminal.ts";
import { PageClosedError, type PageServer } from "./PageServer.ts";
import { type Answer, type StepView, USER_REJECTED } from "./protocol.ts";

type SendRequest = { to?: Address; data: Hex; value?: Hex };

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
  request(client: ChainClient, call: { method: string; params?: unknown }): Promise<unknown> {
    const params = call.params as unknown[];
    if (call.method === "eth_sendTransaction") return this.send(client, params[0] as SendRequest);
    if (call.method === "eth_signTypedData_v4") return this.sign(client, params);
    return client.request(call as never);
  }

  /** Gives the hash under which the transaction was mined, which is another if the wallet sped it up. */
  private async send(client: ChainClient, request: SendRequest): Promise<Hex> {
    const { to, data, value = "0x0" } = request;
    const from = this.address;
    if (await isSafe(client, from)) {
      throw new NotSentError(
        `${from} is a Safe, which cannot send from this page. For the owner's commands, leave --browser out to get a batch for it. To deploy, name it as owner and connect another wallet.`,
      );
    }
    await this.prepare(client, "Send with your wallet", [
      ["To", to ?? "a new contract"],
      ["Value", describeAmount(coinOf(client), BigInt(value))],
      ["Data", `${data.slice(0, 10)}… (${formatCount(size(data))} bytes)`],
    ]);
    const [block, nonce] = await Promise.all([
      getBlockNumber(client),
      getTransactionCount(client, { address: from, blockTag: "pending" }),
    ]);
    const params = [{ ...request, from, chainId: toHex(client.chain.id) }];
    const hash = await this.askWallet("eth_sendTransaction", params).catch((error: unknown) => {
      if (!(error instanceof PageClosedError)) throw error;
      throw new ColdmintError(
        "The page was closed while the wallet was being asked, so the outcome is unknown. If the wallet still asks, decline there. Look at its activity before you run the command again.",
      );
    });

    say(`Waiting for ${hash}…`);
    this.page.tell({ status: "Sent. Waiting for it to be mined…" });
    return followSent(client, { hash, from, to, data, nonce, block });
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
    throw new ColdmintError(
      `The wallet failed${reasonOf(error)}. Look at its activity, and run the command again. A hardware wallet must be unlocked, and may need blind signing turned on.`,
    );
  }
}

function reasonOf(error: Answer["error"]): string {
  return error?.message ? ` (${printable(withoutUrls(String(error.message))).slice(0, 300)})` : "";
}
