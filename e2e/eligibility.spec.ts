import { concat, keccak256, pad, parseEther, toHex } from "viem";
import { canonicalRegistry } from "../sdk/delegation/registry.ts";
import { expect, SITE_TOKEN, test } from "./support/browser.ts";
import { HOT, madeUpAddress, OTHER_VAULT, OWNER, STRANGER, VAULT } from "./support/chain.ts";
import { setEnsNames } from "./support/ens.ts";
import { LIST_STAGE, listOf, PUBLIC_STAGE } from "./support/project.ts";
import { rpcError } from "./support/servers.ts";

test("anyone can check an address without a wallet, and copy the fields for an explorer", async ({
  page,
  rig,
}) => {
  const site = await rig.launch();
  await site.visit(`?address=${STRANGER.address}`);
  await expect(rig.stage("Allowlist")).toContainText("is not on this stage's list");

  const field = page.getByLabel("Check another address");
  for (const [text, answer] of [
    ["0x1234", "is not an address"],
    ["vault.eth", "cannot look up names on Anvil"],
    [VAULT.address, "May claim 3 tokens"],
  ]) {
    await field.fill(text);
    await field.press("Enter");
    await expect(page.getByRole("main")).toContainText(answer);
  }
  expect(page.url()).toContain(`/ipfs/bafycloaks/?address=${VAULT.address}`);
  await rig.stage("Allowlist").getByText("Claim on a block explorer").click();
  await expect(rig.stage("Allowlist")).toContainText(
    /checkAllowlist.*claimAllowlist.*payableAmount \(ETH\)0.03.*proof \(bytes32\[\]\)\[0x[0-9a-fx,]+\]/,
  );
});

test("an ENS name can be checked", async ({ rig }) => {
  await setEnsNames(rig.chain, { "vault.eth": VAULT.address });
  const site = await rig.launch({ site: { ensRpcUrl: rig.chain.url } });
  await site.visit("?address=Vault.eth");
  await expect(rig.stage("Allowlist")).toContainText("For listed wallets · 0.01 ETH each");
  await expect(rig.row("Allowlist", VAULT.address)).toContainText("May claim 3 tokens");
});

test("a no says why: another contract, other rights, already claimed, too little balance", async ({
  rig,
}) => {
  const site = await rig.launch();
  await site.delegate(VAULT.address, { type: "contract", contract: madeUpAddress(1) });
  await site.delegate(OTHER_VAULT.address, { type: "wallet" }, "vote");
  await site.json("claim --stage Allowlist", HOT);
  await rig.chain.fund(HOT.address, "0.005");
  await site.visitConnected();

  await expect(rig.row("Allowlist", VAULT.address)).toContainText(
    "this stage needs a delegation for this drop",
  );
  await expect(rig.row("Allowlist", OTHER_VAULT.address)).toContainText(
    'delegated the rights "vote", and this drop asks for the rights "mint"',
  );
  await expect(rig.row("Allowlist", HOT.address)).toContainText("has already claimed its whole quota");
  await rig.addOne("Public", HOT.address);
  await expect(rig.checkout).toContainText("the wallet holds 0.005 ETH. Add 0.015 ETH");
});

test("the page follows chain time, and updates by itself as a stage opens, pauses and sells out", async ({
  rig,
}) => {
  // The chain is years ahead of the browser's clock.
  const start = "2040-01-05T17:00:00Z";
  const mineAt = async (seconds) => {
    await rig.chain.client.setNextBlockTimestamp({ timestamp: BigInt(Date.parse(start) / 1000 + seconds) });
    await rig.chain.client.mine({ blocks: 1 });
  };
  await mineAt(-7170);
  const site = await rig.launch({
    token: { ...SITE_TOKEN, maxSupply: 2 },
    stages: [{ ...PUBLIC_STAGE, start }],
  });
  await site.visitConnected();
  const stage = rig.stage("Public");
  await expect(stage).toContainText(/Opens in 1h 5\dm \d+s · Jan 5, 2040, 6:00 PM GMT\+1/);
  await expect(stage).toContainText("This stage opens on Jan 5, 2040");

  await mineAt(0);
  await expect(stage).toContainText("May claim 2 tokens");
  await site.contract().write(OWNER.address, "setPaused", [true]);
  await expect(stage).toContainText("The creator has paused the drop");
  await site.contract().write(OWNER.address, "setPaused", [false]);
  await site
    .contract()
    .write(STRANGER.address, "claimPublic", [0n, STRANGER.address, 2n], parseEther("0.04"));
  await expect(stage).toContainText("The drop is sold out");
});

test("junk delegations neither bury a real vault nor, when they break the registry's list, stop a typed one", async ({
  page,
  rig,
}) => {
  const site = await rig.launch({ stages: [LIST_STAGE] });
  for (let at = 0; at < 40; at++) {
    await rig.chain.fund(madeUpAddress(at));
    await site.delegate(madeUpAddress(at));
  }
  await site.delegate(VAULT.address);
  await site.visitConnected();
  await expect(rig.stage("Allowlist").getByRole("listitem")).toHaveCount(2);
  await expect(rig.row("Allowlist", VAULT.address)).toContainText("May claim 3 tokens");
  await expect(page.getByText("40 other vaults with nothing to claim here")).toBeVisible();

  // Making 100,000 delegations would take minutes, so this sets the length of the registry's incoming list.
  const index = keccak256(concat([pad(HOT.address), pad("0x02")]));
  await rig.chain.client.setStorageAt({
    address: canonicalRegistry(31337),
    index,
    value: pad(toHex(100_000)),
  });
  await page.reload();
  await expect(page.getByText("The vaults could not be listed")).toBeVisible();
  await page.getByText("Add a vault, or check").click();
  await page.getByLabel("Add a vault").fill(VAULT.address);
  await page.getByLabel("Add a vault").press("Enter");
  await rig.addOne("Allowlist", VAULT.address);
  await rig.claim();
  await expect(rig.checkout).toContainText("Confirmed");
});

test.describe("a failed look-up never reads as not eligible", () => {
  test.use({ expectedErrors: /Failed to load resource/ });

  test("when the list on chain is newer than the site, until the site catches up", async ({ rig }) => {
    const site = await rig.launch();
    site.write({ "list.csv": listOf([STRANGER.address, 5]) });
    await site.deploy();
    await site.visit(`?address=${STRANGER.address}`);
    await expect(rig.stage("Allowlist")).toContainText("The list on chain is newer than this site");
    await expect(rig.stage("Public")).toContainText("May claim 3 tokens");
    await site.json("site --out site");
    await expect(rig.stage("Allowlist")).toContainText("May claim 5 tokens");
  });

  test("when a shard is damaged", async ({ rig }) => {
    const site = await rig.launch();
    const shard = `site/lists/${site.record().lists[0].root}/shards/0.json`;
    site.write({
      [shard]: site.readFile(shard).replace(VAULT.address.toLowerCase(), STRANGER.address.toLowerCase()),
    });
    await site.visit(`?address=${VAULT.address}`);
    await expect(rig.stage("Allowlist")).toContainText("This stage could not be checked");
    await expect(rig.stage("Allowlist")).not.toContainText("not on this stage's list");
  });

  test("when the RPC is down, or limits requests", async ({ page, rig }) => {
    const site = await rig.launch();
    rig.rpc.intercept = () => ({ status: 503, body: "down" });
    await site.visit();
    await expect(page.getByRole("main")).toContainText(
      "The drop could not be read. The network cannot be reached",
    );
    rig.rpc.intercept = undefined;
    await page.getByRole("button", { name: "Try again" }).click();

    const field = page.getByLabel("Check an address");
    await field.fill(VAULT.address);
    rig.rpc.intercept = (call) => rpcError(call, 429, "Too many requests", 429);
    await field.press("Enter");
    await expect(rig.stage("Allowlist")).toContainText(
      "This stage could not be checked. The network is limiting requests",
    );
    rig.rpc.intercept = undefined;
    await expect(rig.stage("Allowlist")).toContainText("May claim 3 tokens");
    await expect(page.getByRole("main").getByRole("alert")).toHaveCount(0);
  });

  test("and a second RPC takes over from a first that is down", async ({ rig }) => {
    const site = await rig.launch({ site: { rpcUrl: [rig.rpc.url, rig.chain.url] } });
    rig.rpc.intercept = () => ({ status: 503, body: "down" });
    await site.visit(`?address=${VAULT.address}`);
    await expect(rig.stage("Allowlist")).toContainText("May claim 3 tokens");
  });
});
