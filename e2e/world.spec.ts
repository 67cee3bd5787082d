import { expect, partsOf, test } from "./support/browser.ts";
import { HOT, OTHER_VAULT, VAULT } from "./support/chain.ts";
import { startDev } from "./support/command.ts";
import { heroId, startGame } from "./support/world.ts";

test("the page finds a World's heroes and vaults in its own files, and newer ones in the logs", async ({
  page,
  rig,
}) => {
  const game = await startGame(rig.chain);
  await game.heroes.mint(VAULT.address, heroId("old"));
  await game.delegate(VAULT.address, HOT.address, "unlimited");
  const site = await rig.launch({
    stages: [{ name: "Heroes", kind: "gated", collection: game.heroes.address }],
    delegation: { world: game.address },
  });
  await rig.chain.client.mine({ blocks: 1 });
  await game.heroes.mint(OTHER_VAULT.address, heroId("new"));
  await game.delegate(
    OTHER_VAULT.address,
    HOT.address,
    "systembound",
    (await site.drop()).world.systemId,
    1n,
  );

  const refusal = { code: -32600, message: "block range is too wide" };
  rig.rpc.intercept = ({ id, method }) =>
    method === "eth_getLogs" ? { body: { jsonrpc: "2.0", id, error: refusal } } : undefined;
  await site.visitConnected();
  const hero = (seed) => page.getByRole("checkbox", { name: `Gate token #${heroId(seed)}` });
  await expect(hero("old")).toBeVisible();
  await expect(hero("new")).toBeHidden();

  rig.rpc.intercept = undefined;
  await page.reload();
  await hero("new").check();
  await hero("old").check();
  await rig.checkPage("world");
  await rig.claim();
  await page.getByRole("link", { name: "View the receipt" }).click();
  await expect(page.getByRole("main")).toContainText("The World's claim system");
  await rig.checkPage("world-receipt");
  expect([await site.balanceOf(VAULT.address), await site.balanceOf(OTHER_VAULT.address)]).toEqual([1n, 1n]);
});

test("the example takes a player from a hero to a claim by the hot wallet", async ({ page }) => {
  const dev = await startDev(["--no-relay", "--no-indexer", "--config", "examples/world/coldmint.config.ts"]);
  try {
    const { row, connect, claim, checkout } = partsOf(page);
    await page.goto(dev.url);
    await connect("Hot wallet");
    const player = dev.wallets.find(({ name }) => name === "Player's vault");
    await row("Heroes", player.address).getByRole("checkbox").check();
    await claim();
    await expect(checkout).toContainText(/1 token to Player's vault.*#1000000/);
  } finally {
    await page.close();
    await dev.stop();
  }
});
