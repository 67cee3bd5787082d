import { keccak256, parseEther, parseGwei, toHex } from "viem";
import { contractCall } from "../sdk/chain/call.ts";
import { dropAbi } from "../sdk/generated/abis.ts";
import { expect, partsOf, type Rig, SITE_TOKEN, test } from "./support/browser.ts";
import { HOT, OWNER, STRANGER, VAULT } from "./support/chain.ts";
import { decline, injectWallet } from "./support/injectedWallet.ts";
import { PUBLIC_STAGE } from "./support/project.ts";
import { deploySafe } from "./support/safe.ts";

const HIGH_FEES = { maxFeePerGas: toHex(parseGwei("100")), maxPriorityFeePerGas: toHex(parseGwei("50")) };

async function readyToClaim(rig: Rig, changes = {}) {
  const site = await rig.launch({ stages: [PUBLIC_STAGE], ...changes });
  await site.visitConnected();
  await rig.addOne("Public", rig.wallet.account);
  return site;
}

/** A claim that the wallet has sent, on a chain that mines only when told to. */
async function pendingClaim(rig: Rig, changes = {}) {
  const site = await readyToClaim(rig, changes);
  await rig.chain.client.setAutomine(false);
  await rig.claim();
  await expect(rig.checkout).toContainText("Pending: claim 1 token");
  await expect
    .poll(() => rig.rpc.calls.filter(({ method }) => method === "eth_getTransactionByHash").length)
    .toBeGreaterThan(1);
  return { site, request: rig.wallet.requests[0], mine: () => rig.chain.client.mine({ blocks: 1 }) };
}

test("the wallet is asked once, a rejection is said plainly, and the claim can be tried again", async ({
  rig,
}) => {
  const site = await readyToClaim(rig);
  let answer: () => void;
  rig.wallet.onSend = () =>
    new Promise<void>((resolve) => {
      answer = resolve;
    }).then(decline);
  await rig.checkout.getByRole("button", { name: "Claim 1 token" }).dblclick();
  await expect(rig.checkout).toContainText("Confirm in your wallet: claim 1 token");
  await expect.poll(() => rig.wallet.requests.length).toBe(1);
  await rig.checkPage("prompt");
  answer();
  await expect(rig.checkout).toContainText("You declined in your wallet");

  rig.wallet.onSend = undefined;
  await rig.claim();
  await expect(rig.checkout).toContainText("Confirmed");
  expect(await site.balanceOf(HOT.address)).toBe(1n);
});

test("on the wrong chain nothing is sent until the wallet has switched", async ({ page, rig }) => {
  await readyToClaim(rig);
  await rig.wallet.switchChain(1);
  await expect(page.getByText("Your wallet is on another network, and this drop is on Anvil")).toBeVisible();
  rig.wallet.declinesSwitch = true;
  await rig.claim();
  await expect(rig.checkout).toContainText("The wallet did not switch to Anvil, so nothing was sent");
  expect(rig.wallet.requests).toEqual([]);
  await rig.checkPage("wrong-chain");

  rig.wallet.declinesSwitch = false;
  await rig.claim();
  await expect(rig.checkout).toContainText("Confirmed");
  expect(rig.wallet.chainId).toBe(31337);
});

test("a sped-up transaction is followed to its new hash", async ({ rig }) => {
  const { request, mine } = await pendingClaim(rig);
  const hash = await rig.wallet.send({ ...request, nonce: "0x0", ...HIGH_FEES });
  await mine();
  await expect(rig.checkout).toContainText(`Confirmed: claim 1 token. Transaction ${hash}`);
});

test("a cancelled transaction is no success", async ({ rig }) => {
  const { site, mine } = await pendingClaim(rig);
  await rig.wallet.send({ from: HOT.address, to: HOT.address, data: "0x", nonce: "0x0", ...HIGH_FEES });
  await mine();
  await expect(rig.checkout).toContainText("cancelled or replaced in your wallet");
  expect(await site.balanceOf(HOT.address)).toBe(0n);
});

test("a transaction in a private mempool is not given up when an earlier one is mined", async ({ rig }) => {
  await readyToClaim(rig);
  rig.wallet.onSend = async () => keccak256("0x01");
  await rig.claim();
  await expect(rig.checkout).toContainText("Pending");
  await rig.wallet.send({ from: HOT.address, to: HOT.address, data: "0x" });
  await expect(rig.checkout).toContainText("look in your wallet before you try again");
  await rig.wallet.send(rig.wallet.requests[0]);
  await expect(rig.checkout).toContainText("Confirmed");
});

test("a claim that loses the race says why it reverted", async ({ rig }) => {
  const { request, mine } = await pendingClaim(rig, { token: { ...SITE_TOKEN, maxSupply: 1 } });
  await rig.wallet.send({ ...request, from: STRANGER.address, ...HIGH_FEES });
  await mine();
  await expect(rig.checkout).toContainText(
    "The transaction failed, and cost only its gas. The drop is sold out.",
  );
});

test("a reload goes on waiting", async ({ page, rig }) => {
  const { mine } = await pendingClaim(rig);
  await page.reload();
  await expect(rig.checkout).toContainText("Pending: claim 1 token");
  await mine();
  await expect(rig.checkout).toContainText("Cloak #1");
});

test("a claim that is mined after the visitor stopped waiting is noticed, and a second one is warned of first", async ({
  rig,
}) => {
  const { site, mine } = await pendingClaim(rig);
  await rig.checkout.getByRole("button", { name: "Stop waiting" }).click();
  await rig.claim();
  await expect(rig.checkout).toContainText("your earlier request (claim 1 token) may still go through");
  await rig.checkPage("earlier-request");
  await mine();
  await expect(rig.checkout).toContainText("Cloak #1");
  expect([await site.balanceOf(HOT.address), rig.wallet.requests.length]).toEqual([1n, 1]);
});

test("a wallet's open prompt outlives a reload, holds back a second tab, and its claim is noticed in both", async ({
  page,
  rig,
}) => {
  await readyToClaim(rig);
  rig.wallet.onSend = () => new Promise(() => {});
  await rig.claim();
  await expect.poll(() => rig.wallet.requests.length).toBe(1);
  await page.reload();
  await expect(rig.checkout).toContainText("has not said whether it sent that");

  const second = await page.context().newPage();
  Object.assign(await injectWallet(second, rig.chain, HOT.address), { isAuthorised: true });
  await second.goto(page.url());
  const { checkout, row } = partsOf(second);
  await expect(checkout).toContainText("has not said whether it sent that");
  await expect(row("Public", HOT.address).getByLabel("Quantity")).toBeDisabled();

  await rig.wallet.send(rig.wallet.requests[0]);
  await expect(checkout).toContainText("Cloak #1");
  await expect(rig.checkout).toContainText("Cloak #1");
});

test("a wallet's error is no refusal: the claim is looked for, until the visitor says that it never left", async ({
  rig,
}) => {
  const site = await readyToClaim(rig);
  const fail = () => Promise.reject(Object.assign(new Error("Lost the connection"), { code: -32000 }));
  rig.wallet.onSend = fail;
  await rig.claim();
  await expect(rig.checkout).toContainText(/has not said whether it sent that.*Lost the connection/);
  await rig.checkPage("wallet-error");
  await rig.checkout.getByRole("button", { name: "My wallet did not send it" }).click();

  rig.wallet.onSend = (request) => rig.wallet.send(request).then(fail);
  await rig.claim();
  await expect(rig.checkout).toContainText("Cloak #1");
  expect([
    await site.balanceOf(HOT.address),
    rig.wallet.asked.filter((name) => /send/.test(name)).length,
  ]).toEqual([1n, 2]);
});

test("another account sees neither the choice nor the transaction, and the first finds it again", async ({
  rig,
}) => {
  const { mine } = await pendingClaim(rig);
  await rig.wallet.switchAccount(VAULT.address);
  await expect(rig.row("Public", VAULT.address).getByLabel("Quantity")).toHaveValue("0");
  await expect(rig.checkout).toBeHidden();
  await mine();
  await rig.wallet.switchAccount(HOT.address);
  await expect(rig.checkout).toContainText("Confirmed");
});

test("after an account switch, an approval is not followed by its claim", async ({ rig }) => {
  const currency = await rig.chain.deploy("PracticeToken");
  await currency.write(OWNER.address, "mint", [HOT.address, parseEther("1")]);
  await readyToClaim(rig, { currency: currency.address });
  rig.wallet.onSend = async (request) => {
    await rig.wallet.switchAccount(VAULT.address);
    return rig.wallet.send(request);
  };
  await rig.claim();
  await expect(rig.row("Public", VAULT.address)).toBeVisible();
  await expect.poll(() => rig.rpc.calls.filter(({ method }) => method === "eth_estimateGas").length).toBe(2);
  await expect
    .poll(() => rig.rpc.calls.at(-1).method)
    .not.toMatch(/estimateGas|getCode|blockNumber|TransactionCount/);
  await rig.wallet.switchAccount(HOT.address);
  await expect(rig.checkout).toContainText("The wallet changed to another account");
  expect(rig.wallet.requests).toHaveLength(1);
});

test("a Safe waits for its signers, across a reload, under a hash that is never mined", async ({
  page,
  rig,
}) => {
  const safe = await deploySafe(rig.chain, STRANGER.address);
  rig.wallet.account = safe.address;
  rig.wallet.onSend = async () => keccak256("0x5afe");
  const site = await readyToClaim(rig);
  await rig.claim();
  await expect(rig.checkout).toContainText("Waiting for your Safe's signers");
  await page.reload();
  await expect(rig.checkout).toContainText("Waiting for your Safe's signers");
  await rig.checkPage("safe");

  const [{ to, data, value }] = rig.wallet.requests;
  // Another claim of the Safe's, which its signers execute first, is not this one.
  await safe.execute(
    contractCall(site.address, dropAbi, "claimPublic", [0n, safe.address, 2n], parseEther("0.04")),
  );
  const hash = await safe.execute({ to, data, value: BigInt(value) });
  await expect(rig.checkout).toContainText(`Confirmed: claim 1 token. Transaction ${hash}`);
  expect(await site.balanceOf(safe.address)).toBe(3n);
});

test.describe("with failing requests", () => {
  test.use({ expectedErrors: /Failed to load resource/ });

  test("one press of a demo wallet mints once, though the node's reply is lost", async ({ rig }) => {
    const site = await rig.launch({ stages: [PUBLIC_STAGE] });
    site.announce({ demo: { wallets: [{ name: "Demo wallet", address: HOT.address }] } });
    await rig.chain.client.impersonateAccount(HOT);
    rig.rpc.intercept = ({ method }, forward) =>
      method === "eth_sendTransaction" ? forward().then(() => ({ isLost: true, body: "" })) : undefined;
    await site.visit();
    await rig.connect("Demo wallet");
    await rig.addOne("Public", HOT.address);
    await rig.claim();
    await expect(rig.checkout).toContainText("Cloak #1");
    expect(await rig.chain.client.getTransactionCount({ ...HOT, blockTag: "pending" })).toBe(1);
  });

  test("an RPC outage does not fail a pending transaction", async ({ rig }) => {
    const { mine } = await pendingClaim(rig);
    rig.rpc.intercept = () => ({ status: 503, body: "down" });
    await mine();
    await expect(rig.checkout).toContainText(
      "The network is not answering, which does not affect the transaction",
    );
    rig.rpc.intercept = undefined;
    await expect(rig.checkout).toContainText("Confirmed");
  });
});
