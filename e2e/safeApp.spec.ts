import { setTimeout } from "node:timers/promises";
import { parseEther } from "viem";
import { shortAddress } from "../sdk/chain/addresses.ts";
import { expect, partsOf, test } from "./support/browser.ts";
import { HOT, OWNER } from "./support/chain.ts";
import { PUBLIC_STAGE } from "./support/project.ts";
import { actAsSafe, openInFrame } from "./support/safeFrame.ts";

test("the site can be added as a Safe app, joins a slow Safe, and queues an approval with its claim", async ({
  page,
  rig,
}) => {
  const currency = await rig.chain.deploy("PracticeToken");
  const site = await rig.launch({ currency: currency.address, stages: [PUBLIC_STAGE] });
  await site.visit();
  const url = page.url();
  const { name, description, icons } = await (await page.request.get(`${url}manifest.json`)).json();
  expect([name, description]).toEqual([expect.stringMatching(/\w/), expect.stringMatching(/\w/)]);
  expect((await page.request.get(url + icons[0].src)).headers()["content-type"]).toContain(icons[0].type);

  // A frame that is no Safe holds up no other wallet.
  const frame = await openInFrame(page, rig, url);
  const { connect, addOne, claim, checkout } = partsOf(frame);
  await connect();
  await expect(frame.getByRole("banner")).toContainText(shortAddress(HOT.address));

  const safe = await actAsSafe(page, rig);
  await currency.write(OWNER.address, "mint", [safe.address, parseEther("1")]);
  // The extension is resumed after the Safe has answered, and must not take its place.
  rig.wallet.methods.eth_accounts = () => setTimeout(600, [HOT.address]);
  await page.reload();
  await expect(frame.getByRole("banner")).toContainText(shortAddress(safe.address));
  await addOne("Public", safe.address);
  safe.declines = true;
  await claim();
  await expect(checkout).toContainText("You declined in your wallet");
  safe.declines = false;
  await claim();
  await expect(checkout).toContainText(
    "Waiting for your Safe's signers: approve 0.02 PLAY and claim 1 token",
  );
  expect(safe.queue.map(({ calls }) => calls.map(({ to }) => to))).toEqual([
    [currency.address, site.address],
  ]);
  const hash = await safe.executeLast();
  await expect(checkout).toContainText(`Transaction ${hash}`);
  await expect(checkout).toContainText("Confirmed");
  expect(await site.balanceOf(safe.address)).toBe(1n);
});
