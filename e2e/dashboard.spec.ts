import { parseEther } from "viem";
import { expect, test } from "./support/browser.ts";
import { HOT, OWNER, STRANGER, VAULT } from "./support/chain.ts";
import { startService } from "./support/command.ts";
import { LIST_STAGE, PUBLIC_STAGE } from "./support/project.ts";

test("without an indexer it shows what the contract tells, and the owner pauses and withdraws", async ({
  page,
  rig,
}) => {
  const site = await rig.launch({ stages: [LIST_STAGE, { ...PUBLIC_STAGE, maxSupply: 10 }] });
  await site
    .contract()
    .write(STRANGER.address, "claimPublic", [1n, STRANGER.address, 2n], parseEther("0.04"));
  await site.visitConnected("dashboard/");
  await expect(page.getByRole("main")).toContainText(
    /no indexer.*2 of 100 tokens.*0.04 ETH to withdraw.*2 tokens claimed, of its own 10.*Connect the owner/,
  );

  await rig.wallet.switchAccount(OWNER.address);
  await page.getByRole("button", { name: "Pause claims" }).click();
  await expect(page.getByRole("button", { name: "Resume claims" })).toBeVisible();
  await page.getByRole("button", { name: "Withdraw the proceeds" }).click();
  await expect(page.getByText("0 ETH to withdraw", { exact: true })).toBeVisible();
  expect([(await site.drop()).paused, await rig.chain.client.getBalance(site)]).toEqual([true, 0n]);
});

test.describe("with an indexer that goes down", () => {
  test.use({ expectedErrors: /Failed to load resource/ });

  test("the dashboard and the feed show its claims, and minting goes on without it @long", async ({
    page,
    rig,
  }) => {
    const site = await rig.launch();
    await site.delegate(VAULT.address);
    await site.json(`claim --stage Allowlist --for ${VAULT.address}`, HOT);
    await rig.chain.client.increaseTime({ seconds: 600 });
    await site.json("claim --stage Public", STRANGER);
    const indexer = await startService(["index"], site.options(null));
    rig.cleanUps.push(indexer.stop);
    site.announce({ indexerUrl: indexer.url });

    await site.visit("dashboard/");
    await expect(page.getByRole("main")).toContainText(
      /By delegates75% and 0% through passes.*3 tokens claimed, of the drop's 100/,
    );
    await expect(page.getByRole("img", { name: "Claims over time" }).locator("rect")).toHaveCount(2);
    await expect(page.getByRole("link", { name: "Explorer" })).toHaveCount(2);
    await expect(page.getByRole("link", { name: "Export as CSV" })).toHaveAttribute(
      "href",
      `${indexer.url}/claims.csv`,
    );
    await rig.checkPage("dashboard");
    await site.visitConnected();
    await expect(page.getByRole("region", { name: "Recent claims" })).toContainText("by a delegate");

    await indexer.stop();
    await page.reload();
    await rig.addOne("Public", HOT.address);
    await rig.claim();
    await expect(rig.checkout).toContainText("Confirmed");
    await site.visit("dashboard/");
    await expect(page.getByRole("main")).toContainText(/The indexer is not answering.*5 of 100 tokens/);
  });
});
