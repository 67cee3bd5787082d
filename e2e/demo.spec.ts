import { createPublicClient, erc721Abi, http } from "viem";
import { expect, partsOf, test } from "./support/browser.ts";
import { HOT } from "./support/chain.ts";
import { startDev } from "./support/command.ts";

test("in the demo, the hot wallet mints for vaults at wallet, contract and token scope", async ({ page }) => {
  const dev = await startDev(["--no-relay", "--no-indexer", "--config", "examples/demo/coldmint.config.ts"]);
  try {
    const { stage, connect, claim, checkout } = partsOf(page);
    await page.goto(dev.url);
    await connect("Hot wallet");
    for (const name of ["Key holders", "Allowlist"])
      await stage(name).getByRole("button", { name: "Select all, for" }).click();
    await claim();
    await expect(checkout).toContainText("Range #1");

    const client = createPublicClient({ transport: http(dev.rpcUrl) });
    const balances = dev.wallets.map(({ address }) =>
      client.readContract({
        address: dev.address,
        abi: erc721Abi,
        functionName: "balanceOf",
        args: [address],
      }),
    );
    expect(await Promise.all(balances)).toEqual([2n, 6n, 4n, 1n]);
  } finally {
    // An open page would go on polling the stopped chain.
    await page.close();
    await dev.stop();
  }
});

test("demo wallets never appear on another chain, even if drop.json names some", async ({ page, rig }) => {
  const site = await rig.launch();
  const manifest = JSON.parse(site.readFile("site/drop.json"));
  const demo = { wallets: [{ name: "Hot wallet", address: HOT.address }] };
  site.write({
    "site/drop.json": JSON.stringify({ ...manifest, demo, chain: { ...manifest.chain, id: 1 } }),
  });
  rig.rpc.intercept = ({ id, method }) =>
    method === "eth_chainId" ? { body: { jsonrpc: "2.0", id, result: "0x1" } } : undefined;
  await site.visit();
  await page.getByRole("button", { name: "Connect a wallet" }).click();
  await expect(page.getByRole("dialog").getByRole("button", { name: "Test Wallet" })).toBeVisible();
  await expect(page.getByText(/demo|Hot wallet$/i)).toHaveCount(0);
});
