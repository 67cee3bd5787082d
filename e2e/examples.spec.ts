import { readFileSync } from "node:fs";
import { join } from "node:path";
import { serveFolders } from "../sdk/node/local/serveFolders.ts";
import { READ_BY_ANY_PAGE } from "../sdk/site/hostHeaders.ts";
import { expect, test } from "./support/browser.ts";
import { HOT, OWNER, VAULT } from "./support/chain.ts";
import { installPacked } from "./support/packed.ts";

test("a script deploys a drop, and a Next.js app on wagmi 3 mints from it, both on the packed package @long", async ({
  page,
  rig,
}) => {
  test.setTimeout(600_000);
  const held = await rig.gateWith([VAULT.address, 1n, 2n], [HOT.address, 3n, 1n]);
  const script = await installPacked("examples/script", rig.cleanUps);
  const env = { RPC_URL: rig.chain.url, PRIVATE_KEY: OWNER.key, COLLECTION: held.address };
  const { address, root, ok } = JSON.parse((await script.run("npm start --silent", env)).stdout);
  expect(ok).toBe(true);

  const token = { standard: "erc721", name: "Cloaks", symbol: "CLOAK", maxSupply: 3 };
  const stages = [{ name: "Holders", kind: "allowlist", list: "holders.csv" }];
  script.write({ "coldmint.config.json": JSON.stringify({ token, stages, site: { rpcUrl: rig.rpc.url } }) });
  await script.run("npx --no-install coldmint site --out site", env);
  expect(JSON.parse(readFileSync(join(script.path, "site/drop.json"), "utf8"))).toMatchObject({
    address,
    lists: [root],
  });
  const site = await serveFolders(0, { "/": join(script.path, "site") }, READ_BY_ANY_PAGE);
  rig.cleanUps.push(site.stop);

  const app = await installPacked("examples/next", rig.cleanUps);
  await app.run("npm run build", { MINT_SITE: site.url });
  expect(readFileSync(join(app.path, "out/index.html"), "utf8")).toContain("coldmint-root");
  const host = await serveFolders(0, { "/": join(app.path, "out") });
  rig.cleanUps.push(host.stop);

  await script.run(`npx --no-install coldmint delegate grant --to ${HOT.address} --yes`, {
    ...env,
    PRIVATE_KEY: VAULT.key,
  });
  await page.goto(host.url);
  await page.getByRole("button", { name: "Connect Test Wallet" }).click();
  await page.getByRole("listitem", { name: /vault/ }).getByLabel("Quantity").fill("2");
  await rig.checkPage("next");
  await page.getByRole("button", { name: "Mint 3 tokens" }).click();
  await expect(page.getByRole("main")).toContainText(/3 minted so far.*Confirmed: claim 3 tokens/s);
});
