import { rmSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "./support/browser.ts";
import { HOT, OWNER, VAULT } from "./support/chain.ts";
import { SERVICE_TOKEN, startPinningService } from "./support/pinningServices.ts";
import { createProject, listOf } from "./support/project.ts";
import { agree, connect } from "./support/signingPage.ts";

test("the launch guide's commands take pictures and two sheets to a revealed token, with no key", async ({
  page,
  rig,
}) => {
  const service = await startPinningService("filebase");
  const project = createProject(rig.chain);
  rig.cleanUps.push(service.stop, project.remove);
  rmSync(join(project.path, "coldmint.config.json"));
  const run = (args: string) => project.json(args, null, { FILEBASE_TOKEN: SERVICE_TOKEN });
  const publish = (args: string) => run(`publish ${args} --api-url ${service.url}`);
  async function sign(command: string, ...steps: string[]) {
    rig.wallet.account = OWNER.address;
    const { done } = await connect(page, rig, project, command);
    for (const step of steps) await agree(page, step);
    expect((await done).code).toBe(0);
  }

  await run("init --art");
  project.write({
    "allowlist.csv": listOf([VAULT.address, 1]),
    "coldmint.config.ts": project
      .readFile("coldmint.config.ts")
      .replace("// reveal", "reveal")
      .replace("site: {", `site: { rpcUrl: "${rig.rpc.url}", ipfsGateway: "${service.gateway.url}",`),
  });
  expect((await publish("art")).heldBack).toEqual(["pictures", "metadata"]);
  await sign("deploy", "for passes", "for rules", "for settings", "for erc721 drops", 'drop "My Drop"');
  await run("site --out site");
  const site = `${service.gateway.url}/ipfs/${(await publish("site")).cid}`;
  const { checks } = await run(`doctor --site ${site} --verifier sourcify --verifier-url ${service.url}`);
  expect(checks).toContainEqual(expect.objectContaining({ name: "metadata", status: "pass" }));

  await project.delegate(VAULT.address);
  Object.assign(rig.wallet, { account: HOT.address, isAuthorised: false });
  await page.goto(site);
  await rig.connect();
  await rig.addOne("Allowlist", VAULT.address);
  await rig.claim();
  await expect(rig.checkout).toContainText("not revealed yet");
  await page.getByRole("link", { name: "View the receipt" }).click();
  await expect(page.getByRole("main")).toContainText(`Recipient${VAULT.address}`);
  const receipt = page.url();

  await publish("art --revealed");
  await sign("reveal", "Reveal");
  await page.goto(receipt);
  await page.getByText("Peak at dawn").scrollIntoViewIfNeeded();
  await expect(page.locator('img[src$="/1.svg"]')).not.toHaveJSProperty("naturalWidth", 0);
});
