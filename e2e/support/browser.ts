import { join } from "node:path";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import type { Address } from "viem";
import { shortAddress } from "../../sdk/chain/addresses.ts";
import type { DropConfig } from "../../sdk/config/schema.ts";
import { serveFolders } from "../../sdk/node/local/serveFolders.ts";
import { HOT, OWNER, startChain, type TestChain } from "./chain.ts";
import { checkPage } from "./checkPage.ts";
import { injectWallet } from "./injectedWallet.ts";
import { createProject, TOKEN } from "./project.ts";
import { takeScreenshot } from "./screenshots.ts";
import { proxyRpc } from "./servers.ts";
import { loadSharedCode } from "./sharedCodeState.ts";

export { expect };

/** A gateway's path, so that every test also shows the site to work under a sub-path. */
const SITE_PATH = "/ipfs/bafycloaks/";
const PICTURE = `data:image/svg+xml,${encodeURIComponent('<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 8 8"><path d="M0 0h8v8H0z" fill="#27405a"/><path d="M4 1l3 6H1z" fill="#f2c9a0"/></svg>')}`;

export function metadataUri(fields: object = {}): string {
  return `data:application/json,${encodeURIComponent(JSON.stringify({ name: "Cloak", image: PICTURE, ...fields }))}`;
}

export const SITE_TOKEN = { ...TOKEN, baseURI: metadataUri() };

/** The page's parts, by the names that a visitor sees. */
export function partsOf(page: Page) {
  const stage = (name: string): Locator => page.getByRole("listitem", { name, exact: true });
  const row = (stageName: string, address: Address): Locator =>
    stage(stageName).getByRole("listitem", { name: shortAddress(address) });
  const checkout = page.getByRole("region", { name: "Your claim" });
  return {
    stage,
    row,
    checkout,
    addOne: (stageName: string, address: Address) =>
      row(stageName, address).getByRole("button", { name: "One more" }).click(),
    claim: () => checkout.getByRole("button", { name: /^Claim / }).click(),
    async connect(walletName = "Test Wallet") {
      await page.getByRole("banner").getByRole("button", { name: "Connect" }).click();
      await page.getByRole("dialog").getByRole("button", { name: walletName }).click();
      await expect(page.getByRole("button", { name: "Disconnect" })).toBeVisible();
    },
  };
}

async function createRig(page: Page, chain: TestChain, cleanUps: (() => unknown)[]) {
  const rpc = await proxyRpc(chain.url);
  cleanUps.push(rpc.stop);
  const wallet = await injectWallet(page, chain, HOT.address);
  const parts = partsOf(page);

  /** Deploys a drop, and serves the site that `coldmint site` writes for it. */
  async function launch(changes: Partial<DropConfig> = {}, files: Record<string, string> = {}) {
    const site = { rpcUrl: rpc.url, explorerUrl: "https://explorer.example", ...changes.site };
    const project = createProject(chain, { token: SITE_TOKEN, ...changes, site }, files);
    cleanUps.push(project.remove);
    await loadSharedCode(chain);
    const { address } = await project.deploy();
    await project.json("site --out site");
    const server = await serveFolders(0, { [SITE_PATH]: join(project.path, "site") });
    cleanUps.push(server.stop);
    const visit = (path = "") => page.goto(server.url + SITE_PATH + path);
    return {
      ...project,
      address,
      visit,
      /** Changes the published drop.json. */
      announce: (fields: object) =>
        project.write({
          "site/drop.json": JSON.stringify({ ...JSON.parse(project.readFile("site/drop.json")), ...fields }),
        }),
      async visitConnected(path = "") {
        await visit(path);
        await parts.connect();
      },
      balanceOf: (holder: Address) => project.contract().read("balanceOf", [holder]),
    };
  }

  async function gateWith(...holdings: [Address, bigint, bigint][]) {
    const gate = await chain.deploy("PracticeCollection");
    for (const holding of holdings) await gate.write(OWNER.address, "mint", holding);
    return { ...gate, stage: { name: "Holders", kind: "gated", collection: gate.address } as const };
  }
  return {
    ...parts,
    chain,
    rpc,
    wallet,
    launch,
    gateWith,
    cleanUps,
    checkPage: (name: string) => checkPage(page, name),
  };
}

export type Rig = Awaited<ReturnType<typeof createRig>>;

export const test = base.extend<{ rig: Rig; expectedErrors: RegExp | undefined; watchPage: undefined }>({
  expectedErrors: [undefined, { option: true }],

  /** Every test also fails on a console error, or on a request that would leave this machine. */
  watchPage: [
    async ({ page, expectedErrors }, use) => {
      const problems: string[] = [];
      page.on("pageerror", (error) => problems.push(error.message));
      page.on(
        "console",
        (message) =>
          message.type() === "error" &&
          !expectedErrors?.test(message.text()) &&
          problems.push(message.text()),
      );
      // The browser resolves no other host. A request that a test answers itself does not fail.
      page.on("requestfailed", (request) => {
        const { hostname } = new URL(request.url());
        if (hostname && hostname !== "127.0.0.1") problems.push(`A request to ${request.url()}`);
      });
      await use(undefined);
      expect(problems).toEqual([]);
    },
    { auto: true },
  ],

  async rig({ page }, use) {
    const chain = await startChain();
    const cleanUps = [chain.stop];
    await use(await createRig(page, chain, cleanUps));
    await takeScreenshot(page, "end");
    await page.close();
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  },
});
