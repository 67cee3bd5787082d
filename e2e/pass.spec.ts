import { privateKeyToAccount } from "viem/accounts";
import { shortAddress } from "../sdk/chain/addresses.ts";
import { decodePass } from "../sdk/pass/encoding.ts";
import { expect, type Rig, test } from "./support/browser.ts";
import { HOT, STRANGER, VAULT, walletNamed } from "./support/chain.ts";
import { startService, until } from "./support/command.ts";
import { LIST_STAGE } from "./support/project.ts";
import { proxyService } from "./support/servers.ts";

const FREE_LIST = { ...LIST_STAGE, price: undefined };

async function launchWithRelay(rig: Rig, flags: string[] = []) {
  const site = await rig.launch({ stages: [FREE_LIST] });
  const relay = await startService(["relay", ...flags], site.options(STRANGER));
  rig.cleanUps.push(relay.stop);
  site.announce({ relayUrl: relay.url });
  await rig.chain.fund(VAULT.address, "0");
  rig.wallet.account = VAULT.address;
  return { ...site, relay };
}

async function signAndOpen(page) {
  await page.getByRole("button", { name: "Review" }).click();
  await page.getByRole("button", { name: "Sign with" }).click();
  await expect(page.getByRole("img", { name: "The link as a QR code" })).toBeVisible();
  return page.getByRole("link", { name: "Open the pass" }).getAttribute("href");
}

test("a vault with no ETH signs a pass, and its hot wallet redeems it", async ({ page, rig }) => {
  const site = await rig.launch();
  await rig.chain.fund(VAULT.address, "0");
  rig.wallet.account = VAULT.address;
  await site.visitConnected("pass/");
  await page.getByRole("textbox", { name: "Hot wallet" }).fill(HOT.address);
  await page.getByLabel("At most this many tokens").fill("2");
  const link = await signAndOpen(page);
  await expect(page.getByRole("region", { name: "Review" })).toContainText(
    `Claims up to 2 tokens of what ${VAULT.address} is entitled to, in Allowlist.`,
  );
  await rig.checkPage("signed");

  await page.goto(link);
  await expect(page.getByText("connect the wallet that it is for")).toBeVisible();
  await rig.wallet.switchAccount(HOT.address);
  await expect(page.getByText("May claim 2 tokens")).toBeVisible();
  await page.getByLabel("Quantity").fill("2");
  await expect(rig.checkout).toContainText(`2 tokens to the vault ${VAULT.address}`);
  await rig.checkPage("redeem");
  await rig.claim();
  await expect(rig.checkout).toContainText("Cloak #2");
  expect([await site.balanceOf(VAULT.address), await rig.chain.client.getTransactionCount(VAULT)]).toEqual([
    2n,
    0,
  ]);

  await page.getByRole("link", { name: "View the receipt" }).click();
  await expect(page.getByRole("main")).toContainText(
    /The holder of the vault's pass.*Claims up to 2 tokens.*Matches the root/,
  );
});

test("a wallet with no ETH claims an invitation through the relay, and the issuer sees it and revokes the rest", async ({
  page,
  rig,
}) => {
  const site = await launchWithRelay(rig);
  const sentToServers: string[] = [];
  page.on("request", (request) =>
    sentToServers.push(
      request.url().split("#")[0],
      request.postData() ?? "",
      request.headers().referer ?? "",
    ),
  );
  await site.visitConnected("pass/");
  await page.getByRole("radio", { name: "An invitation" }).check();
  const [link, spare] = [await signAndOpen(page), await signAndOpen(page)];

  const friend = walletNamed("friend");
  await page.goto(link);
  await rig.wallet.switchAccount(friend.address);
  await expect(page.getByRole("banner")).toContainText(friend.address.slice(0, 6));
  await page.getByRole("button", { name: "One more" }).click();
  await page.getByRole("button", { name: "Claim 1 token, without gas" }).click();
  await expect(rig.checkout).toContainText(`1 token to your wallet ${friend.address}`);
  await expect(rig.checkout).toContainText("Confirmed");
  expect([await site.balanceOf(friend.address), rig.wallet.requests]).toEqual([1n, []]);

  const stored = Object.values(await page.evaluate(() => ({ ...localStorage }))).join();
  expect(stored.match(/coldmint1_[\w-]+/g).map((text) => decodePass(text).inviteKey)).toEqual([
    undefined,
    undefined,
  ]);
  for (const secret of [decodePass(link).inviteKey.slice(2), link.split("#")[1]])
    expect(sentToServers.join() + stored).not.toContain(secret);

  await rig.chain.fund(VAULT.address);
  await rig.wallet.switchAccount(VAULT.address);
  const issued = page.getByRole("region", { name: "Issued passes" });
  await expect(issued.getByRole("listitem")).toHaveText([
    /by invitation.*Unused/,
    /by invitation.*Used for 1 token/,
  ]);
  await issued.getByRole("button", { name: "Who got the tokens?" }).click();
  await expect(issued).toContainText(`1 token to ${shortAddress(friend.address)}`);
  await rig.checkPage("issued");
  await issued.getByRole("button", { name: "Revoke", exact: true }).click();
  await expect(issued).toContainText("has been revoked");
  await page.goto(spare);
  await expect(page.getByRole("status").filter({ hasText: "This pass has been revoked" })).toBeVisible();
});

test("an offline vault signs exported typed data, and its holder passes part on", async ({ page, rig }) => {
  const site = await rig.launch();
  await site.visit("pass/");
  await page.getByRole("textbox", { name: "Hot wallet" }).fill(HOT.address);
  await page.getByText("More bounds").click();
  await page.getByLabel("Its holder may pass it on").check();
  await page.getByText("The vault is offline").click();
  await page.getByRole("textbox", { name: "Vault" }).fill(VAULT.address);
  await page.getByRole("button", { name: "Review" }).click();
  const file = await page.getByRole("link", { name: "Download the typed data" }).getAttribute("href");
  await page
    .getByLabel("Signature")
    .fill(await privateKeyToAccount(VAULT.key).signTypedData(await (await fetch(file)).json()));
  await page.getByRole("button", { name: "Import" }).click();
  await page.getByRole("link", { name: "Open the pass" }).click();

  await rig.connect();
  await page.getByText("Pass part of it on").click();
  await page.getByRole("textbox", { name: "Hot wallet" }).fill(STRANGER.address);
  const { links } = decodePass(await signAndOpen(page));
  expect(links.map(({ pass }) => pass.delegate)).toEqual([HOT.address, STRANGER.address]);
});

test("a holder types a gate token that no scan finds, and is told of the pass's own recipient", async ({
  page,
  rig,
}) => {
  const gate = await rig.gateWith([VAULT.address, 500_000n, 1n]);
  const site = await rig.launch({ stages: [gate.stage] });
  const { pass } = await site.json(
    `pass create --to ${HOT.address} --max 1 --expires 1d --recipient ${STRANGER.address}`,
    VAULT,
  );
  await site.visitConnected(`pass/#${pass}`);
  await page.getByLabel("A gate token that is not shown").fill("#500000");
  await page.getByRole("button", { name: "Add", exact: true }).click();
  await page.getByLabel("Gate token #500000").check();
  await expect(rig.checkout).toContainText(`1 token to the pass's recipient ${STRANGER.address}`);
  await rig.checkPage("gated");
  await rig.claim();
  await expect(rig.checkout).toContainText("Confirmed");
  expect([await site.balanceOf(STRANGER.address), await site.balanceOf(VAULT.address)]).toEqual([1n, 0n]);
});

test("naming gate tokens leaves the lists out, and the review says what may surprise the signer", async ({
  page,
  rig,
}) => {
  const gate = await rig.gateWith();
  const site = await rig.launch({ stages: [LIST_STAGE, gate.stage] });
  rig.wallet.account = VAULT.address;
  await site.visitConnected("pass/");
  await page.getByRole("radio", { name: "An invitation" }).check();
  await page.getByText("More bounds").click();
  await page.getByLabel("Only these gate tokens").fill("3");
  await page.getByRole("button", { name: "Review" }).click();
  const review = page.getByRole("region", { name: "Review" });
  await expect(review).toContainText("is entitled to, in Holders.");
  await expect(review).toContainText("holds no gate token in these stages");
  await rig.checkPage("doubt");

  await page.getByRole("checkbox", { name: "Allowlist" }).check();
  await page.getByRole("button", { name: "Review" }).click();
  await expect(review).toContainText("only the gate tokens #3. They do not limit it in Allowlist.");
  await expect(review).not.toContainText("can claim nothing");
});

test("a signer who names a gate token chooses between the collections", async ({ page, rig }) => {
  const [keys, rings] = [await rig.gateWith(), await rig.gateWith()];
  const site = await rig.launch({ stages: [keys.stage, { ...rings.stage, name: "Rings" }] });
  rig.wallet.account = VAULT.address;
  await site.visitConnected("pass/");
  await page.getByRole("radio", { name: "An invitation" }).check();
  await page.getByText("More bounds").click();
  await page.getByLabel("Only these gate tokens").fill("3");
  await page.getByRole("button", { name: "Review" }).click();
  const review = page.getByRole("region", { name: "Review" });
  await expect(page.getByText("Choose the stage that the ids are for")).toContainText(rings.address);
  await expect(review).toBeHidden();
  await rig.checkPage("two-collections");

  await page.getByRole("checkbox", { name: "Holders" }).uncheck();
  await page.getByRole("button", { name: "Review" }).click();
  await expect(review).toContainText("is entitled to, in Rings.");
});

test("the page follows a claim whose transaction the relay replaces", async ({ page, rig }) => {
  const site = await launchWithRelay(rig, ["--stuck-after", "1"]);
  await site.visitConnected();
  await rig.addOne("Allowlist", VAULT.address);
  await rig.chain.client.setAutomine(false);
  await page.getByRole("button", { name: "Claim 1 token, without gas" }).click();
  const link = rig.checkout.locator("a[href*='/tx/']");
  const first = await link.getAttribute("href");
  await expect(link).not.toHaveAttribute("href", first);
  await rig.checkPage("pending");

  await until(() => rig.chain.client.mine({ blocks: 1 }).then(() => site.balanceOf(VAULT.address)));
  await expect(rig.checkout).toContainText("Confirmed");
  expect(await site.balanceOf(VAULT.address)).toBe(1n);
});

test.describe("with a relay that goes down", () => {
  test.use({ expectedErrors: /Failed to load resource/ });

  test("the mint page offers it while it is up, finds the claim after a lost reply, and offers the ordinary transaction after", async ({
    page,
    rig,
  }) => {
    const site = await launchWithRelay(rig);
    const proxy = await proxyService(site.relay.url, (method, forward) =>
      method === "POST" ? forward().then(() => ({ status: 502, body: "Bad Gateway" })) : undefined,
    );
    site.announce({ relayUrl: proxy.url });
    await site.visitConnected();
    await rig.addOne("Allowlist", VAULT.address);
    await page.getByRole("button", { name: "Claim 1 token, without gas" }).click();
    await expect(rig.checkout).toContainText("Confirmed");

    await proxy.stop();
    await rig.chain.fund(VAULT.address);
    await page.reload();
    await rig.addOne("Allowlist", VAULT.address);
    await page.getByRole("button", { name: "Claim 1 token", exact: true }).click();
    await expect(rig.checkout).toContainText("Confirmed");
    expect([await site.balanceOf(VAULT.address), rig.wallet.requests.length]).toEqual([2n, 1]);
  });
});
