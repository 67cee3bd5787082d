import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { A, B, C, refusal } from "../../../e2e/fixtures/lists/reading.ts";
import { startChain, type TestChain } from "../../../e2e/support/chain.ts";
import { coldmintJson, scratchFolder } from "../../../e2e/support/command.ts";
import { failEnsGateway, setEnsAddressOn, setEnsNames } from "../../../e2e/support/ens.ts";
import { proxyRpc, rpcError } from "../../../e2e/support/servers.ts";
import { disk } from "../../node/disk/disk.ts";
import { silent } from "../../reporter.ts";
import { readList } from "./readList.ts";
import { fileSource } from "./sources.ts";

const folder = scratchFolder({ "names.csv": `wallet,qty\nAlice.ETH,2\n${B},3` });
const list = join(folder.path, "names.csv");
let chain: TestChain;
beforeAll(async () => {
  chain = await startChain();
  await setEnsNames(chain, { "alice.eth": A, "bob.eth": B });
});
afterAll(async () => {
  await chain.stop();
  folder.remove();
});

async function addresses(ensRpcUrl?: string): Promise<string[]> {
  const options = { quota: 1n, price: 0n, decimals: 0, priceDecimals: 18, ensRpcUrl };
  const { table, inFileOrder } = await readList([await fileSource(disk, list)], options, silent);
  return Array.from(inFileOrder(), (row) => table.address(row));
}

test("a name keeps its saved address, with or without an RPC, until the answers are deleted", async () => {
  const built = await coldmintJson(["allowlist", "build", list, "--out", "out", "--ens-rpc-url", chain.url], {
    cwd: folder.path,
  });
  expect(built).toMatchObject({ entries: 2, totalQuota: "5" });
  expect(existsSync(`${list}.ens.json`)).toBe(true);
  await setEnsNames(chain, { "alice.eth": C });
  for (const url of [undefined, chain.url])
    expect(await addresses(url)).toEqual([A, B].map((a) => a.toLowerCase()));
  rmSync(`${list}.ens.json`);
  expect(await addresses(chain.url)).toContain(C.toLowerCase());
});

test("unknown, invalid and repeated names are refused by line", async () => {
  const content = `nobody.eth,1\nx_y.eth,1\nbob.eth,1\n${B},1`;
  expect(await refusal(content, { ensRpcUrl: chain.url, readOnly: true })).toMatch(
    /:1: .*resolves to no address.*\n.*:2: .*valid ENS name.*\n.*:3: .* is also at list:4/,
  );
});

test("a name in a legacy code page is not looked up", async () => {
  expect(await refusal(Buffer.from("zoë.eth", "latin1"), { ensRpcUrl: chain.url })).toMatch(
    /Save it as UTF-8/,
  );
});

test.for([
  ["eth_call", /Looking up "bob.eth" failed/],
  ["eth_getCode", /ENS is not on/],
] as const)(
  "a bad answer to %s is never skipped as a bad row",
  async ([method, said], { onTestFinished }) => {
    const proxy = await proxyRpc(chain.url, (call) => {
      if (call.method !== method) return undefined;
      return method === "eth_call"
        ? rpcError(call, -32000, "node is syncing")
        : { body: { id: call.id, result: "0x" } };
    });
    onTestFinished(proxy.stop);
    expect(await refusal(`${A}\nbob.eth`, { ensRpcUrl: proxy.url, skipInvalid: true })).toMatch(said);
  },
);

test.for([404, 500])("a gateway's HTTP %i is never skipped as a bad row", async (status) => {
  await failEnsGateway(chain, "offchain.eth", status);
  for (const chainId of [undefined, 8453]) {
    expect(
      await refusal(`${A}\noffchain.eth`, { ensRpcUrl: chain.url, skipInvalid: true, chainId }),
    ).toContain(`"offchain.eth" failed (its gateway answered HTTP ${status})`);
  }
});

test("a chain's own address comes first, and answers saved for another chain stay, with a warning", async () => {
  await setEnsNames(chain, { "carol.eth": A });
  await setEnsAddressOn(chain, 8453, "carol.eth", C);
  folder.write({ "base.csv": "carol.eth\nbob.eth" });
  const warnings = [];
  for (const chainId of [8453, 8453, 10]) {
    const options = { quota: 1n, price: 0n, decimals: 0, priceDecimals: 18, ensRpcUrl: chain.url, chainId };
    const { table, inFileOrder } = await readList(
      [await fileSource(disk, join(folder.path, "base.csv"))],
      options,
      {
        ...silent,
        warn: ({ message }) => warnings.push(message),
      },
    );
    expect(Array.from(inFileOrder(), (row) => table.address(row))).toEqual(
      [C, B].map((a) => a.toLowerCase()),
    );
  }
  expect(warnings).toEqual([expect.stringMatching(/for chain 8453, .* others on chain 10/)]);
});
