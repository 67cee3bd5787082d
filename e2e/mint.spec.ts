import { parseEther } from "viem";
import { artifact } from "./support/artifact.ts";
import { expect, metadataUri, SITE_TOKEN, test } from "./support/browser.ts";
import { HOT, madeUpAddress, OTHER_VAULT, OWNER, STRANGER, VAULT } from "./support/chain.ts";
import { LIST_STAGE, listOf, PUBLIC_STAGE } from "./support/project.ts";

test("a visitor mints for themselves", async ({ rig }) => {
  const site = await rig.launch();
  await site.visitConnected();
  await rig.row("Public", HOT.address).getByLabel("Quantity").fill("4");
  await expect(rig.row("Public", HOT.address)).toContainText("At most 3 tokens");
  await rig.row("Public", HOT.address).getByLabel("Quantity").fill("2");
  await expect(rig.checkout).toContainText(`2 tokens to your wallet ${HOT.address}`);
  await rig.claim();

  await expect(rig.checkout).toContainText("Confirmed: claim 2 tokens");
  await expect(rig.checkout.getByText("Cloak #2")).toBeVisible();
  await expect(rig.checkout.locator("img")).toHaveCount(2);
  await expect(rig.checkout.locator('a[href^="https://explorer.example/tx/0x"]')).toBeVisible();
  await expect(rig.row("Public", HOT.address)).toContainText("2 of 3 claimed");
  expect(await site.balanceOf(HOT.address)).toBe(2n);
});

test("a hot wallet pays for an allowlist mint that lands in its vault, and the receipt shows it", async ({
  page,
  rig,
}) => {
  const site = await rig.launch();
  await site.delegate(VAULT.address);
  await site.visitConnected();
  await expect(rig.row("Allowlist", VAULT.address)).toContainText(
    "May claim 3 tokens · 0.01 ETH each · 0 of 3 claimed",
  );
  await rig.addOne("Allowlist", VAULT.address);
  await expect(rig.checkout).toContainText(`1 token to the vault ${VAULT.address}`);
  await expect(rig.checkout).toContainText(/Your wallet 0x.* pays 0.01 ETH and gas/);
  await rig.claim();
  await expect(rig.checkout).toContainText("Confirmed");
  expect([await site.balanceOf(VAULT.address), await site.balanceOf(HOT.address)]).toEqual([1n, 0n]);

  // The receipt is checked against the list of its time.
  const [{ root }] = site.record().lists;
  site.write({ "list.csv": listOf([STRANGER.address, 1]) });
  await site.deploy();
  await page.getByRole("link", { name: "View the receipt" }).click();
  for (const fact of [
    `Vault${VAULT.address}`,
    `Caller${HOT.address}`,
    `Recipient${VAULT.address}`,
    "Tokens#1",
    "Paid0.01 ETH",
    `A quota of 3 tokens, 0.01 ETH each. ✓ Matches the root${root}`,
  ]) {
    await expect(page.getByRole("main")).toContainText(fact);
  }
});

test("a token-level delegation mints for that gate token alone", async ({ page, rig }) => {
  const gate = await rig.gateWith([VAULT.address, 7n, 2n]);
  const site = await rig.launch({ stages: [gate.stage] });
  await site.delegate(VAULT.address, { type: "erc721", contract: gate.address, tokenId: 7n });
  await site.visitConnected();
  const row = rig.row("Holders", VAULT.address);
  await expect(row).toContainText("#8Not delegated");
  await expect(row.locator("img")).toHaveCount(2);
  await page.getByLabel("Gate token #7").check();
  await rig.claim();
  await expect(row).toContainText("#7Used");
  expect(await site.contract().read("ownerOf", [1n])).toBe(VAULT.address);
});

test("a revoked delegation is refused before the wallet is asked", async ({ rig }) => {
  const site = await rig.launch();
  await site.delegate(VAULT.address);
  await site.visitConnected();
  await rig.addOne("Allowlist", VAULT.address);
  await site.revoke(VAULT.address);
  await rig.claim();
  await expect(rig.checkout.getByRole("alert")).toContainText("or has revoked it");
  await expect(rig.row("Allowlist", VAULT.address)).toBeHidden();
  expect([rig.wallet.requests, await site.balanceOf(VAULT.address)]).toEqual([[], 0n]);
});

test("one transaction claims for every vault, across stages", async ({ page, rig }) => {
  const gate = await rig.gateWith([VAULT.address, 1n, 2n], [OTHER_VAULT.address, 3n, 1n]);
  const site = await rig.launch({ stages: [gate.stage, LIST_STAGE, PUBLIC_STAGE] });
  for (const { address } of [VAULT, OTHER_VAULT]) await site.delegate(address);
  await site.visitConnected();
  for (const name of ["Holders", "Allowlist"])
    await rig.stage(name).getByRole("button", { name: "Select all, for" }).click();
  await rig.addOne("Public", HOT.address);
  await page.getByLabel("Deliver to").selectOption(OTHER_VAULT.address);
  await rig.claim();

  await expect(rig.checkout).toContainText("Confirmed: claim 10 tokens");
  expect(rig.wallet.requests.map(({ value }) => BigInt(value))).toEqual([parseEther("0.08")]);
  expect(await Promise.all([HOT, VAULT, OTHER_VAULT].map(({ address }) => site.balanceOf(address)))).toEqual([
    1n,
    5n,
    4n,
  ]);
});

test("editions in an ERC-20 take an approval of the exact price, and then the claim", async ({ rig }) => {
  const currency = await rig.chain.deploy("PracticeToken");
  await currency.write(OWNER.address, "mint", [HOT.address, parseEther("6")]);
  const site = await rig.launch({
    token: { ...SITE_TOKEN, standard: "erc1155" },
    currency: currency.address,
    stages: [{ ...LIST_STAGE, tokenId: 4, price: "2.5" }],
  });
  await site.delegate(VAULT.address);
  await site.visitConnected();
  const quantity = rig.row("Allowlist", VAULT.address).getByLabel("Quantity");
  await quantity.fill("3");
  await expect(rig.checkout).toContainText("This costs 7.5 PLAY, and the wallet holds 6 PLAY. Add 1.5 PLAY");
  await quantity.fill("2");
  await rig.claim();

  await expect(rig.checkout).toContainText("Confirmed: claim 2 editions");
  expect(rig.wallet.requests.map(({ to }) => to.toLowerCase())).toEqual(
    [currency.address, site.address].map((to) => to.toLowerCase()),
  );
  expect(await currency.read("allowance", [HOT.address, site.address])).toBe(0n);
  expect(
    await rig.chain.at(site.address, artifact("ERC1155Drop").abi).read("balanceOf", [VAULT.address, 4n]),
  ).toBe(2n);
});

test("an ERC-20 claim reads in the token's own units", async ({ page, rig }) => {
  const token = await rig.chain.deploy("PracticeToken");
  const site = await rig.launch(
    {
      token: { standard: "erc20", address: token.address, mint: true },
      stages: [{ ...LIST_STAGE, price: undefined }],
    },
    { "list.csv": listOf([VAULT.address, 1250]) },
  );
  await site.delegate(VAULT.address);
  await site.visitConnected();
  await rig.row("Allowlist", VAULT.address).getByRole("button", { name: "All" }).click();
  await page.getByRole("button", { name: "Claim 1,250 PLAY" }).click();
  await expect(rig.checkout).toContainText("Confirmed: claim 1,250 PLAY");
  expect(await token.read("balanceOf", [VAULT.address])).toBe(parseEther("1250"));
});

test("gate tokens are found among 10,000 that are not enumerable, an id can be typed, and a buyer can check one @long", async ({
  page,
  rig,
}) => {
  const others = Array.from({ length: 20 }, (_, at) => [madeUpAddress(at), BigInt(at * 500 + 1), 499n]);
  const gate = await rig.gateWith(
    ...others,
    [VAULT.address, 500n, 1n],
    [VAULT.address, 10_000n, 1n],
    [VAULT.address, 10n ** 30n, 1n],
  );
  const site = await rig.launch({
    token: { ...SITE_TOKEN, standard: "erc721-mirror" },
    stages: [gate.stage],
  });
  await site.delegate(VAULT.address);
  await site.visitConnected();
  await page.getByLabel("Gate token #10000", { exact: true }).check({ timeout: 60_000 });
  await expect(rig.row("Holders", VAULT.address)).toContainText("It holds 1 more gate token");

  async function check(id) {
    await page.getByLabel("Gate token id").fill(id);
    await page.getByLabel("Gate token id").press("Enter");
  }
  await page.getByText("Check or add a gate token").click();
  await check(String(10n ** 30n));
  await page.getByLabel(`Gate token #${10n ** 30n}`).check({ timeout: 60_000 });
  await rig.claim();
  await expect(rig.checkout).toContainText("Confirmed: claim 2 tokens");
  expect(await site.contract().read("ownerOf", [10_000n])).toBe(VAULT.address);

  for (const [id, answer] of [
    ["10000", "#10000 has been used"],
    ["42", "#42 is unused"],
    ["77777", "does not exist"],
  ]) {
    await check(id);
    await expect(rig.stage("Holders")).toContainText(answer);
  }
});

test("names, descriptions and metadata stay text, and unsafe links are dropped", async ({ page, rig }) => {
  const markup = '<img src=x onerror="document.title=1">';
  const site = await rig.launch({
    token: {
      ...SITE_TOKEN,
      name: markup,
      baseURI: metadataUri({ name: markup, image: "javascript:alert(1)" }),
    },
    stages: [{ ...PUBLIC_STAGE, name: markup }],
    site: { description: markup, links: { Studio: "https://studio.example/" } },
  });
  const manifest = JSON.parse(site.readFile("site/drop.json"));
  site.write({
    "site/drop.json": JSON.stringify({
      ...manifest,
      links: [...manifest.links, { label: "Trap", url: "javascript:alert(1)" }],
    }),
  });
  await site.visitConnected();
  await rig.addOne(markup, HOT.address);
  await rig.claim();

  await expect(rig.checkout).toContainText(`${markup} #1`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText(markup);
  await expect(page).toHaveTitle(markup);
  await expect(page.getByRole("link", { name: "Studio" })).toHaveAttribute("href", "https://studio.example/");
  await expect(page.locator('main img, [href^="javascript"]')).toHaveCount(0);
});
