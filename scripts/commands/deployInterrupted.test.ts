import { getContractAddress } from "viem";
import { expect, test } from "vitest";
import { OWNER, STRANGER, startChain } from "../../e2e/support/chain.ts";
import { startColdmint, until } from "../../e2e/support/command.ts";
import { listOf, TOKEN } from "../../e2e/support/project.ts";
import { proxyRpc } from "../../e2e/support/servers.ts";
import { forTest, projectForTest } from "../../e2e/support/vitestChain.ts";

/** Runs `deploy`, and kills it without warning at the n-th transaction that it sends. */
async function killDeploy(chain, project, { send = 1, reachesChain = true } = {}) {
  let sends = 0;
  const proxy = forTest(
    await proxyRpc(chain.url, async ({ method }, forward) => {
      if (method !== "eth_sendRawTransaction" || ++sends !== send) return undefined;
      if (reachesChain) await forward();
      running.child.kill("SIGKILL");
      await running.done;
      return { status: 500, body: "" };
    }),
  );
  const running = startColdmint(["deploy", "--yes"], project.options(OWNER, { RPC_URL: proxy.url }));
  expect((await running.done).code).toBe(null);
}

async function chainWithSharedCode() {
  const chain = forTest(await startChain());
  await projectForTest(chain).json("deploy", STRANGER);
  return chain;
}

const nonceOn = (chain) => chain.client.getTransactionCount({ address: OWNER.address, blockTag: "pending" });
const addressAt = (nonce) => getContractAddress({ from: OWNER.address, nonce });

// The registry, four shared contracts, and the drop.
test.each([1, 3, 6].flatMap((send) => [false, true].map((reachesChain) => ({ send, reachesChain }))))(
  "killed at %j, a rerun ends with one of each contract",
  async (point) => {
    const chain = forTest(await startChain());
    const project = projectForTest(chain, { delegation: { registry: "new" } });
    await killDeploy(chain, project, point);
    expect((await project.json("deploy")).address).toBe(addressAt(5n));
    expect(await nonceOn(chain)).toBe(6);
    expect(project.record()).toMatchObject({
      registry: { address: addressAt(0n) },
      stages: { Allowlist: 0, Public: 1 },
    });
    expect(project.record().pending).toBeUndefined();
    expect((await project.json("audit")).ok).toBe(true);
  },
);

test("killed while its transaction waits, a rerun waits for that one, and a third run is locked out", async () => {
  const chain = await chainWithSharedCode();
  const project = projectForTest(chain);
  await chain.client.setAutomine(false);
  await killDeploy(chain, project);

  const rerun = startColdmint(["deploy", "--yes", "--json"], project.options(OWNER));
  await until(() => rerun.output.stderr.includes("Waiting for the transaction"));
  expect((await project.run("deploy --yes")).stderr).toContain("Another coldmint");
  await chain.client.mine({ blocks: 1 });
  expect(JSON.parse((await rerun.done).stdout)).toMatchObject({ address: addressAt(0n), transactions: [] });
  expect(await nonceOn(chain)).toBe(1);
});

test("killed and then edited, a rerun changes the first contract", async () => {
  const chain = await chainWithSharedCode();
  const project = projectForTest(chain);
  await killDeploy(chain, project);
  project.configure({ token: { ...TOKEN, maxSupply: 10 } });
  expect((await project.json("deploy")).address).toBe(addressAt(0n));
  expect((await project.drop()).maxSupply).toBe(10n);
});

test("a contract that took the nonce meanwhile is not mistaken for the drop, and another key must not race the first", async () => {
  const chain = await chainWithSharedCode();
  const project = projectForTest(chain);
  await killDeploy(chain, project, { reachesChain: false });
  expect((await project.run("deploy --yes", STRANGER)).stderr).toContain("may still be mined");

  await chain.client.impersonateAccount({ address: OWNER.address });
  await chain.client.sendTransaction({ account: OWNER.address, data: "0x60016000f3" });
  expect((await project.json("deploy")).address).toBe(addressAt(1n));
});

test("killed after sending a new list, the list is saved and is not sent again", async () => {
  const chain = await chainWithSharedCode();
  const project = projectForTest(chain);
  await project.deploy();
  project.write({ "list.csv": listOf([STRANGER.address, 2]) });
  await killDeploy(chain, project);
  expect((await project.json("claim --stage Allowlist", STRANGER)).claims[0].quantity).toBe("2");
  expect((await project.json("deploy")).transactions).toEqual([]);
});
