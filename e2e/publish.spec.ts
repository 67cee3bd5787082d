import { expect, test } from "./support/browser.ts";
import { HOT } from "./support/chain.ts";
import { PNG } from "./support/hosts.ts";
import { SERVICE_TOKEN, startPinningService } from "./support/pinningServices.ts";
import { createProject, TOKEN } from "./support/project.ts";

/** What the site needs of a gateway, as docs/reference/publishing.md gives it. */
const ENOUGH = "default-src 'self' 'unsafe-inline'; connect-src *; img-src * data:";
/** What ipfs.filebase.io is reported to send. */
const FILEBASE = "default-src 'self'; img-src * data: blob: 'unsafe-inline'; style-src * 'unsafe-inline'";

test.use({ expectedErrors: /inline script.*default-src 'self'['"]|'unsafe-inline'.*ignored/ });

test("pictures become a minted token's picture, on a site that a gateway serves", async ({ page, rig }) => {
  const service = await startPinningService("filebase");
  const project = createProject(rig.chain);
  rig.cleanUps.push(service.stop, project.remove);
  const publish = (args: string) =>
    project.json(`publish ${args} --api-url ${service.url}`, null, { FILEBASE_TOKEN: SERVICE_TOKEN });

  project.write({
    "art/a.svg":
      '<svg xmlns="http://www.w3.org/2000/svg" width="40" height="40"><circle cx="20" cy="20" r="18"/></svg>',
    "art/b.png": PNG,
  });
  const { baseURI, uriSuffix, tokens } = await project.json("art build art --name Cloak --out built");
  await publish("art --from built --revealed");
  project.configure({
    token: { ...TOKEN, baseURI, uriSuffix, maxSupply: tokens },
    site: { rpcUrl: rig.rpc.url, ipfsGateway: service.gateway.url },
  });
  await project.deploy();
  await project.json("site --out site");
  const site = `${service.gateway.url}/ipfs/${(await publish("site")).cid}`;

  service.gateway.policy = ENOUGH;
  await page.goto(site);
  await rig.connect();
  await rig.row("Public", HOT.address).getByLabel("Quantity").fill("2");
  await rig.claim();
  await rig.checkout.getByText("Cloak #2").scrollIntoViewIfNeeded();
  await expect(rig.checkout.locator("img").first()).toHaveJSProperty("naturalWidth", 40);
  await expect(rig.checkout.locator("img").last()).toHaveJSProperty("naturalWidth", 1);
  await page.getByRole("link", { name: "View the receipt" }).click();
  await expect(page.getByRole("main")).toContainText(`Recipient${HOT.address}`);

  service.gateway.policy = FILEBASE;
  const blocked = page.waitForEvent("console", (message) => message.text().includes("inline script"));
  await page.goto(site);
  await blocked;
  await expect(rig.stage("Public")).toHaveCount(0);
});
