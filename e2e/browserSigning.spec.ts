import { request } from "node:http";
import { parseEther, parseGwei, toHex } from "viem";
import { expect, type Rig, test } from "./support/browser.ts";
import { HOT, OWNER, STRANGER, VAULT } from "./support/chain.ts";
import { until } from "./support/command.ts";
import { decline } from "./support/injectedWallet.ts";
import { createProject, PUBLIC_STAGE, TOKEN } from "./support/project.ts";
import { agree, connect, start } from "./support/signingPage.ts";

const HIGH_FEES = { maxFeePerGas: toHex(parseGwei("100")), maxPriorityFeePerGas: toHex(parseGwei("50")) };

function projectIn(rig: Rig, changes = {}) {
  const project = createProject(rig.chain, changes);
  rig.cleanUps.push(project.remove);
  rig.wallet.account = OWNER.address;
  return project;
}

const dropsOn = async ({ chain }: Rig) =>
  (
    await chain.client.getLogs({
      fromBlock: 0n,
      event: { type: "event", name: "PayeesSet", inputs: [PAYEES] },
    })
  ).length;
const PAYEES = { type: "tuple[]", components: [{ type: "address" }, { type: "uint16" }] };

test("a wallet deploys step by step with no key in the terminal, and names stay text", async ({
  rig,
  page,
}) => {
  const project = projectIn(rig, {
    token: { ...TOKEN, name: "<img src=x> Cloaks" },
    delegation: { registry: "new" },
  });
  rig.wallet.chainId = 1;
  const running = await start(rig, project, "deploy");
  await page.goto(running.link);
  await expect(page.getByRole("heading", { name: "Choose a wallet" })).toBeVisible();
  await rig.checkPage("choose");
  await page.getByRole("button", { name: "Connect Test Wallet" }).click();
  for (const title of ["a delegate registry", "for passes", "for rules", "for settings", "for erc721 drops"])
    await agree(page, title);
  await expect(page.locator("#card")).toContainText(`owner: ${OWNER.address}`);
  await rig.checkPage("step");
  await agree(page, 'drop "<img src=x> Cloaks"');

  await expect(page.getByRole("heading", { name: "Done" })).toBeVisible();
  await rig.checkPage("done");
  const { code, stdout } = await running.done;
  expect([code, JSON.parse(stdout).address]).toEqual([0, project.record().drop.address]);
  expect(rig.wallet.requests.map(({ chainId }) => Number(chainId))).toEqual(Array(6).fill(31337));
  expect(await project.contract().read("owner")).toBe(OWNER.address);
  expect((await project.json("deploy", null)).transactions).toEqual([]);
  expect((await project.json("audit", null)).ok).toBe(true);
});

test("a refusal, a wrong chain and a wrong account each end with the fix, and nothing is sent", async ({
  rig,
  page,
}) => {
  const project = projectIn(rig);
  await project.deploy();
  async function expectEnd(words: string, beforeAgreeing?: () => unknown) {
    const running = await connect(page, rig, project, "pause");
    if (beforeAgreeing) {
      await expect(page.getByRole("heading", { name: "Pause all claims" })).toBeVisible();
      await beforeAgreeing();
      await agree(page, "Pause all claims");
    }
    await expect(page.locator("#card")).toContainText(words);
    expect(await running.done).toMatchObject({ code: 1, stderr: expect.stringContaining(words) });
  }
  await expectEnd("You declined in the wallet", () => Object.assign(rig.wallet, { onSend: decline }));
  await rig.checkPage("declined");
  await expectEnd("no longer on the account", () => rig.wallet.switchAccount(STRANGER.address));
  await expectEnd(`Only ${OWNER.address} can do this`);
  rig.wallet.account = OWNER.address;
  await expectEnd("on another chain", () => Object.assign(rig.wallet, { chainId: 1, declinesSwitch: true }));
  expect([rig.wallet.requests.length, (await project.drop()).paused]).toEqual([1, false]);
});

for (const when of ["before the rerun", "during the rerun"]) {
  test(`a deploy whose tab was closed, and that the wallet sends ${when}, makes one drop`, async ({
    rig,
    page,
  }) => {
    await projectIn(rig).deploy();
    const project = projectIn(rig);
    rig.wallet.onSend = () => new Promise(() => {});
    const first = await connect(page, rig, project, "deploy");
    await agree(page, /as a clone/);
    await until(() => rig.wallet.requests.length);
    page.once("dialog", (dialog) => dialog.accept());
    await page.goto("about:blank");
    expect(await first.done).toMatchObject({
      code: 1,
      stderr: expect.stringContaining("the outcome is unknown"),
    });

    const sendOld = () => rig.wallet.send(rig.wallet.requests[0]);
    if (when === "before the rerun") await sendOld();
    rig.wallet.onSend = (second) => sendOld().then(() => rig.wallet.send(second));
    const rerun = await connect(page, rig, project, "deploy");
    if (when === "during the rerun") await agree(page, /as a clone/);
    expect((await rerun.done).code).toBe(0);
    expect([await dropsOn(rig), project.record().pending]).toEqual([2, undefined]);
    await project.json("claim --stage Public", HOT);
    expect(await project.json("audit", null)).toMatchObject({ ok: true, claims: 1 });
  });
}

test("a wallet that fails is not asked again until the person has looked, and one that sent all the same is followed", async ({
  rig,
  page,
}) => {
  const project = projectIn(rig, { token: { ...TOKEN, reserve: 5 } });
  await project.deploy();
  const fail = () => Promise.reject(new Error("Lost the connection"));
  rig.wallet.onSend = fail;
  const first = await connect(page, rig, project, "reserve --quantity 2");
  await agree(page, "Mint 2 tokens");
  expect(await first.done).toMatchObject({
    code: 1,
    stderr: expect.stringMatching(/outcome is unknown.*Lost the connection/),
  });

  rig.wallet.onSend = (request) => rig.wallet.send(request).then(fail);
  const rerun = await connect(page, rig, project, "reserve --quantity 2");
  await expect(
    page.getByRole("heading", { name: "An earlier request may still be in your wallet" }),
  ).toBeVisible();
  await rig.checkPage("earlier-request");
  await page.getByRole("button", { name: "It was not sent" }).click();
  await agree(page, "Mint 2 tokens");
  expect([(await rerun.done).code, (await project.drop()).reserveLeft]).toEqual([0, 3n]);
});

test("a transaction that the wallet speeds up is followed, even unseen, and one that it cancels is said to be", async ({
  rig,
  page,
}) => {
  const project = projectIn(rig);
  await project.deploy();
  rig.wallet.onSend = (sent) => rig.wallet.send(sent).then(() => `0x${"ab".repeat(32)}`);
  const pausing = await connect(page, rig, project, "pause");
  await agree(page, "Pause all claims");
  const [hash] = JSON.parse((await pausing.done).stdout).transactions;
  expect((await rig.chain.client.getTransactionReceipt({ hash })).status).toBe("success");

  rig.wallet.onSend = undefined;
  await rig.chain.client.setAutomine(false);
  const nonce = toHex(await rig.chain.client.getTransactionCount({ address: OWNER.address }));
  const resuming = await connect(
    page,
    rig,
    { options: () => project.options(null, { RPC_URL: rig.rpc.url }) },
    "unpause",
  );
  await agree(page, "Resume claims");
  await until(() => rig.rpc.calls.filter(({ method }) => method === "eth_getTransactionByHash").length > 1);
  await rig.wallet.send({ from: OWNER.address, to: OWNER.address, data: "0x", nonce, ...HIGH_FEES });
  await rig.chain.client.mine({ blocks: 20 });
  expect(await resuming.done).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("cancelled or replaced"),
  });
});

test("a vault signs a pass, and its holder approves and claims, each step in words", async ({
  rig,
  page,
}) => {
  const token = await rig.chain.deploy("PracticeToken");
  await token.write(OWNER.address, "mint", [HOT.address, parseEther("1")]);
  const project = projectIn(rig, { currency: token.address });
  await project.deploy();
  rig.wallet.account = VAULT.address;
  const signing = await connect(page, rig, project, `pass create --to ${HOT.address} --max 1 --expires 1h`);
  await agree(page, `A pass for ${HOT.address}`);
  const { pass } = JSON.parse((await signing.done).stdout);

  rig.wallet.account = HOT.address;
  const claiming = await connect(page, rig, project, `claim --stage Allowlist --pass ${pass}`);
  await agree(page, "Let the drop take 0.01");
  await agree(page, 'Claim in the stage "Allowlist"');
  expect((await claiming.done).code).toBe(0);
  expect(await project.contract().read("balanceOf", [VAULT.address])).toBe(1n);
  await expect(page.locator("body")).not.toContainText(pass);
});

test("only the one tab that brings the token can use the port", async ({ rig, page }) => {
  const project = projectIn(rig, { stages: [PUBLIC_STAGE] });
  const running = await start(rig, project, "deploy");
  const { origin, hash, hostname } = new URL(running.link);
  const statusOf = (path: string, headers: object) =>
    new Promise((resolve) =>
      request(origin + path, { method: "POST", headers }, (reply) => resolve(reply.destroy().statusCode)).end(
        "{}",
      ),
    );
  const authorization = `Bearer ${hash.slice(1)}`;
  expect(hostname).toBe("127.0.0.1");
  for (const headers of [
    { origin },
    { origin, authorization: `${authorization.slice(0, -1)}!` },
    { authorization },
    { authorization, origin: "https://other.example" },
    { authorization, origin, host: "other.example" },
  ])
    expect(await statusOf("/open", headers)).toBe(403);
  expect(await statusOf("/answer", { origin, authorization })).toBe(403);

  await page.goto(running.link);
  await expect(page.getByRole("heading", { name: "Choose a wallet" })).toBeVisible();
  expect(page.url()).toBe(`${origin}/`);
  for (const spent of [authorization, "Bearer undefined"])
    expect(await statusOf("/open", { origin, authorization: spent })).toBe(403);
  page.once("dialog", (dialog) => dialog.accept());
  await page.goto("about:blank");
  expect(await running.done).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("The page was closed"),
  });
});
