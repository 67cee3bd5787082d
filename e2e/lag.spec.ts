import { parseEther } from "viem";
import { answerAt } from "./support/awkwardNodes.ts";
import { expect, test } from "./support/browser.ts";
import { HOT, OWNER } from "./support/chain.ts";
import { PUBLIC_STAGE } from "./support/project.ts";

test("an approval and its claim go through where every node but one is a block behind", async ({ rig }) => {
  const { chain } = rig;
  const currency = await chain.deploy("PracticeToken");
  await currency.write(OWNER.address, "mint", [HOT.address, parseEther("1")]);
  const site = await rig.launch({ currency: currency.address, stages: [PUBLIC_STAGE] });
  await chain.client.mine({ blocks: 1 });
  await site.visitConnected();
  await rig.addOne("Public", HOT.address);
  // The one node is reached only for receipts, and by asking again.
  const asked = new Set<string>();
  rig.rpc.intercept = async (call) => {
    const question = JSON.stringify([call.method, call.params]);
    if (call.method === "eth_getTransactionReceipt" || asked.delete(question)) return undefined;
    asked.add(question);
    return answerAt(chain, (await chain.client.getBlockNumber()) - 1n, call);
  };
  await rig.claim();
  await expect(rig.checkout).toContainText("Confirmed: claim 1 token");
  await expect(rig.row("Public", HOT.address)).toContainText("1 of 3 claimed");
  expect(await site.balanceOf(HOT.address)).toBe(1n);
});
