// Drives a command that signs with --browser.
import { expect, type Rig } from "./browser.ts";
import { startColdmint, until } from "./command.ts";

/** Runs a command with no key, and gives its link. */
export async function start(rig: Rig, project, command: string) {
  const running = startColdmint([...command.split(" "), "--browser", "--json"], project.options(null));
  rig.cleanUps.push(() => running.child.kill());
  const linkIn = () => /http:\S+#\S+/.exec(running.output.stderr)?.[0];
  await until(() => linkIn() || running.output.code !== null);
  return { ...running, link: linkIn() };
}

export async function connect(page, rig: Rig, project, command: string) {
  const running = await start(rig, project, command);
  await page.goto(running.link);
  await page.getByRole("button", { name: "Connect Test Wallet" }).click();
  return running;
}

export async function agree(page, title: string | RegExp) {
  await expect(page.getByRole("heading", { name: title })).toBeVisible();
  await page.getByRole("button", { name: /with your wallet/ }).click();
}
