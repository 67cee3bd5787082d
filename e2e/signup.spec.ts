import { readFileSync } from "node:fs";
import { join } from "node:path";
import { grantCall } from "../sdk/delegation/calls.ts";
import { canonicalRegistry, encodeRights } from "../sdk/delegation/registry.ts";
import { sendAs } from "../sdk/node/local/sendAs.ts";
import { serveFolders } from "../sdk/node/local/serveFolders.ts";
import { expect, test } from "./support/browser.ts";
import { HOT, OTHER_VAULT, VAULT } from "./support/chain.ts";
import { startSignup } from "./support/signup.ts";
import { solanaWallet, startSolana } from "./support/solana.ts";

test.use({ expectedErrors: /status of 422/ });

/** Runs in the page: a wallet that registers itself by the Wallet Standard. */
function announceSolanaWallet(address: string): void {
  const accounts = [{ address, chains: ["solana:mainnet"], features: [] }];
  const signMessage = async ({ message }) => [
    { signedMessage: message, signature: Uint8Array.from(await window.signOnSolana([...message])) },
  ];
  const features = {
    "standard:connect": { connect: async () => ({ accounts }) },
    "solana:signMessage": { signMessage },
  };
  const wallet = { version: "1.0.0", name: "Test Solana", chains: ["solana:mainnet"], features, accounts };
  window.addEventListener("wallet-standard:app-ready", ({ detail }) => detail.register(wallet));
}

test("before any drop, hot wallets enter their vaults on Ethereum and Solana, and learn who won", async ({
  page,
  rig,
}) => {
  const solana = await startSolana();
  rig.cleanUps.push(solana.stop);
  const [mint, hot, vault] = [await solana.createMint(0), solanaWallet("hot"), solanaWallet("vault")];
  await mint.mintTo(vault.address, 1n);
  await solana.delegate(vault.address, hot.address);
  await page.exposeFunction("signOnSolana", (bytes) => [
    ...Buffer.from(hot.sign(Uint8Array.from(bytes)).slice(2), "hex"),
  ]);
  await page.addInitScript(announceSolanaWallet, hot.address);

  const gate = await rig.gateWith([VAULT.address, 1n, 1n]);
  const holds = [{ collection: gate.address }, { collection: mint.address, chain: "solana" }];
  const site = { title: "Cloaks", rpcUrl: rig.rpc.url };
  const signup = await startSignup(
    rig.chain,
    { winners: 1, holds },
    { env: { SOLANA_RPC_URL: solana.url }, config: { site } },
  );
  rig.cleanUps.push(signup.stop);
  const grant = { type: "wallet", delegate: HOT.address, rights: encodeRights("") } as const;
  await sendAs(rig.chain.client, VAULT.address, grantCall(canonicalRegistry(31337), grant));
  signup.configure({}, { site: { ...site, signupUrl: signup.url() } });
  expect((await signup.run("site --out site")).stdout).toContain("Wrote the sign-up's site");
  const server = await serveFolders(0, { "/": join(signup.path, "site") });
  rig.cleanUps.push(server.stop);

  const scripts: Promise<string>[] = [];
  page.on(
    "response",
    (response) => response.ok() && response.url().endsWith(".js") && scripts.push(response.text()),
  );
  await page.goto(server.url);
  await expect(page.getByRole("main")).toContainText("A raffle of 1 place on the list");
  await page.reload();
  await rig.connect();
  const row = (address: string) => page.getByRole("listitem", { name: address });
  const enter = (address: string) => row(address).getByRole("button", { name: "Enter" }).click();
  await enter(HOT.address);
  await expect(row(HOT.address)).toContainText("holds too little");
  await enter(VAULT.address);
  await expect(row(VAULT.address)).toContainText("Entered.");
  const download = page.waitForEvent("download");
  await row(VAULT.address).getByRole("link", { name: "Save the receipt" }).click();
  signup.write({ "receipt.json": readFileSync(await (await download).path()) });

  const hasSolanaCode = async () => (await Promise.all(scripts)).join().includes("wallet-standard:app-ready");
  expect(await hasSolanaCode()).toBe(false);
  await page.getByRole("button", { name: "Find my Solana wallets" }).click();
  await page.getByRole("button", { name: "Connect Test Solana" }).click();
  expect(await hasSolanaCode()).toBe(true);
  await page.getByRole("textbox", { name: "for the list" }).fill(OTHER_VAULT.address);
  await enter(vault.address);
  await expect(row(vault.address)).toContainText(`own signature overrules: ${OTHER_VAULT.address}`);
  await rig.checkPage("signup");

  await signup.passEnd();
  await signup.reach("closed");
  const { winners } = JSON.parse((await signup.run("signup draw --url URL --yes --json")).stdout);
  expect((await signup.run("signup check --url URL --receipt receipt.json")).code).toBe(0);
  await page.getByRole("button", { name: "Disconnect" }).click();
  await page.reload();
  const [won, lost] = winners[0] === VAULT.address ? [VAULT, vault] : [vault, VAULT];
  await expect(row(won.address)).toContainText("Won a place");
  await expect(row(lost.address)).toContainText("Did not win");
  await rig.checkPage("drawn");
});
