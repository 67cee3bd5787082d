// What a visitor sees when the RPC or the sign-up service does not answer.
import { join } from "node:path";
import { serveFolders } from "../sdk/node/local/serveFolders.ts";
import { expect, test } from "./support/browser.ts";
import { HOT } from "./support/chain.ts";
import { startSignup } from "./support/signup.ts";

test.use({ expectedErrors: /Failed to load resource/ });

test("the site and the embed say that an RPC is slow, and then give up", async ({ page, rig }) => {
  const site = await rig.launch();
  site.write({
    "site/blog.html": `<!doctype html><html lang="en"><title>A blog</title><link rel="icon" href="data:,">
      <main><h1>A blog</h1><script src="embed.js"></script><coldmint-mint></coldmint-mint></main>`,
  });
  await page.clock.install();
  rig.rpc.intercept = () => new Promise(() => {});
  for (const path of ["", "blog.html"]) {
    const asked = page.waitForRequest((request) => request.url().startsWith(rig.rpc.url));
    await site.visit(path);
    await asked;
    await page.clock.fastForward(5000);
    await expect(page.getByText("The network is slow to answer")).toBeVisible();
    if (!path) await rig.checkPage("slow");
    await page.clock.fastForward(40_000);
    await expect(page.getByText("The network cannot be reached")).toBeVisible();
    await expect(page.getByText("slow to answer")).toBeHidden();
  }
});

test("an entry whose reply is lost is never called not entered, also after a reload", async ({
  page,
  rig,
}) => {
  const site = { title: "Cloaks", rpcUrl: rig.rpc.url };
  const signup = await startSignup(rig.chain, {}, { config: { site } });
  rig.cleanUps.push(signup.stop);
  signup.configure({}, { site: { ...site, signupUrl: signup.url() } });
  await signup.run("site --out site");
  const server = await serveFolders(0, { "/": join(signup.path, "site") });
  rig.cleanUps.push(server.stop);
  await page.goto(`${server.url}/signup/`);
  await rig.connect();
  const row = page.getByRole("listitem", { name: HOT.address });
  await expect(row).toContainText("Not entered.");

  await page.route(/\/(entries|entrants\/\w+)$/, async (route) => {
    await route.fetch();
    await route.abort();
  });
  await row.getByRole("button", { name: "Enter" }).click();
  await expect(row).toContainText("may have gone through");
  await expect(row).not.toContainText("Not entered");
  expect(await signup.outcomeOf(HOT.address)).toBe("entered");
  await rig.checkPage("unconfirmed");

  await page.reload();
  await expect(row).toContainText("may have gone through");
  await page.unrouteAll({ behavior: "wait" });
  await page.route(/\/entries$/, (route) => route.abort());
  await page.reload();
  await expect(row).toContainText("Entered. Save the receipt");
  await expect(row).not.toContainText("may have gone through");
});
