import { privateKeyToAccount } from "viem/accounts";
import { afterAll, beforeAll, expect, test } from "vitest";
import { HOT, OTHER_VAULT, OWNER, STRANGER, VAULT } from "../../e2e/support/chain.ts";
import { startColdmint, startService } from "../../e2e/support/command.ts";
import { createProject, PUBLIC_STAGE, type TestProject } from "../../e2e/support/project.ts";
import { proxyService } from "../../e2e/support/servers.ts";
import { chainForFile, forTest } from "../../e2e/support/vitestChain.ts";
import { getEligibility, prepareClaim, relayClaim, signClaim } from "../../sdk/index.ts";

const chain = chainForFile();
let project: TestProject;
let relay: Awaited<ReturnType<typeof startService>>;
beforeAll(async () => {
  project = createProject(chain, { stages: [{ ...PUBLIC_STAGE, price: undefined }] });
  await project.deploy();
  relay = await startService(["relay"], project.options(STRANGER));
});
afterAll(async () => {
  await relay.stop();
  project.remove();
});

const LOST = { isLost: true, body: "" };
const balanceOf = ({ address }) => project.contract().read("balanceOf", [address]);

test("a claim is found on the chain when the relay takes it and never answers again", async () => {
  const proxy = await proxyService(relay.url, (_, forward) => forward().then(() => LOST));
  const { claims } = await project.json(`claim --stage Public --relay ${forTest(proxy).url}`, HOT);
  expect([claims.length, await balanceOf(HOT)]).toEqual([1, 1n]);
});

test.for([
  ["before", false, VAULT],
  ["after", true, OTHER_VAULT],
])(
  "killed %s the relay has the claim, a rerun makes that one and no other",
  async ([, reachesRelay, wallet]) => {
    let isFirst = true;
    const proxy = await proxyService(relay.url, async (method, forward) => {
      if (method !== "POST" || !isFirst) return undefined;
      isFirst = false;
      if (reachesRelay) await forward();
      running.child.kill("SIGKILL");
      return LOST;
    });
    const running = startColdmint(
      ["claim", "--stage", "Public", "--yes", "--relay", forTest(proxy).url],
      project.options(wallet),
    );
    await running.done;
    // Without --relay, as someone would try next.
    expect((await project.json("claim --stage Public", wallet)).recovered).toHaveLength(1);
    expect([await balanceOf(wallet), await chain.client.getTransactionCount(wallet)]).toEqual([1n, 0]);
  },
);

test("the library hands the same claim over again after a lost reply, and says plainly when no relay is there", async () => {
  const drop = await project.drop();
  const [own] = await getEligibility(chain.client, { drop, stage: 0, caller: OWNER.address });
  const claim = prepareClaim(drop, own, { quantity: 1n });
  const signed = await signClaim(
    { drop, chainId: 31337, claim },
    privateKeyToAccount(OWNER.key).signTypedData,
  );
  let posts = 0;
  const proxy = await proxyService(relay.url, (method, forward) =>
    method === "POST" && !posts++ ? forward().then(() => ({ status: 502, body: "Bad Gateway" })) : undefined,
  );
  await chain.client.waitForTransactionReceipt({ hash: (await relayClaim(proxy.url, signed)).transaction });
  expect(await balanceOf(OWNER)).toBe(1n);

  const stopped = await proxyService(relay.url, () => undefined);
  await Promise.all([proxy.stop(), stopped.stop()]);
  await expect(relayClaim(stopped.url, signed)).rejects.toThrow("Claim with an ordinary transaction");
});
