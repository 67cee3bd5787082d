import { expect, test } from "./support/browser.ts";
import { HOT } from "./support/chain.ts";
import { PNG, startGateway } from "./support/hosts.ts";
import { TOKEN } from "./support/project.ts";

test.use({ expectedErrors: /429|404/ });

test("pictures fall through the gateways, and a drop.json with only one still works", async ({
  page,
  rig,
}) => {
  const limited = await startGateway({}, 429);
  const withMetadata = await startGateway({ "cloaks/1": '{"name":"Cloak","image":"ipfs://art"}' });
  const withArt = await startGateway({ art: PNG });
  const gateways = [limited, withMetadata, withArt];
  rig.cleanUps.push(...gateways.map(({ stop }) => stop));
  const site = await rig.launch({
    token: TOKEN,
    site: { ipfsGateway: gateways.map(({ url }) => url) },
  });
  const artwork = page.getByAltText("The artwork of Cloaks");
  await site.visitConnected();
  await rig.row("Public", HOT.address).getByLabel("Quantity").fill("1");
  await rig.claim();
  await expect(rig.checkout.getByText("Cloak #1")).toBeVisible();
  await rig.checkout.getByText("Cloak #1").scrollIntoViewIfNeeded();
  await expect(rig.checkout.locator("img")).toHaveJSProperty("naturalWidth", 1);
  await rig.checkPage("gateways");

  site.announce({ image: "ipfs://art", ipfsGateway: withArt.url, ipfsGateways: undefined });
  await site.visit();
  await expect(artwork).toHaveJSProperty("naturalWidth", 1);
});
