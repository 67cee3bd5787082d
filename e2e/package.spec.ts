import { existsSync, readFileSync } from "node:fs";
import { join, resolve } from "node:path";
import solc from "solc";
import { expect, partsOf, test } from "./support/browser.ts";
import { startDev } from "./support/command.ts";
import { installPacked } from "./support/packed.ts";

/** What another dapp does with the library. It is type-checked and then run. */
const DAPP = `
import { type Address, createWalletClient, http } from "viem";
import { anvil } from "viem/chains";
import { sendTransaction, waitForTransactionReceipt } from "viem/actions";
import { findVaults, getDrop, getEligibility, grantCall, openAllowlist, prepareClaim, revokeCall, sendClaims } from "coldmint";

export async function main(site: string, rpcUrl: string, address: Address, hot: Address, vault: Address) {
  const [client, cold] = [hot, vault].map((account) => createWalletClient({ account, chain: anvil, transport: http(rpcUrl), pollingInterval: 50 }));
  const drop = await getDrop(client, { address });
  const find = async () => (await findVaults(client, { drop, delegate: hot })).find((found) => found.address === vault);
  const send = async (call: ReturnType<typeof grantCall>) => waitForTransactionReceipt(cold, { hash: await sendTransaction(cold, call) });

  await send(revokeCall(drop.registry, (await find())!.delegations));
  const afterRevoke = await find();
  await send(grantCall(drop.registry, { type: "contract", contract: address, delegate: hot, rights: drop.rights }));

  const list = await openAllowlist(site + "/lists/" + drop.stages[0].root);
  const [eligibility] = await getEligibility(client, { drop, stage: "Allowlist", caller: hot, vaults: [vault], list });
  // @ts-expect-error: a quantity is a bigint
  () => prepareClaim(drop, eligibility, { quantity: 1 });
  const { claims } = await sendClaims(client, { drop, claims: [prepareClaim(drop, eligibility)] });
  return { afterRevoke, quota: (await list.find(vault))?.quota, recipient: claims[0].recipient, tokenIds: claims[0].tokenIds };
}
`;

test("the packed package, installed in an empty folder, mints and serves as a typed library @long", async ({
  page,
}) => {
  test.setTimeout(400_000);
  const cleanUps = [];
  let dev: Awaited<ReturnType<typeof startDev>> | undefined;
  try {
    const folder = await installPacked({ "package.json": '{ "type": "module" }', "dapp.ts": DAPP }, cleanUps);
    const { run } = folder;
    await run(`npx publint run "${folder.tarball}" --strict`, {}, ".");
    await run(`npx attw "${folder.tarball}" --profile esm-only --no-definitely-typed`, {}, ".");
    const installed = (path: string): string => join(folder.path, "node_modules", path);
    expect(
      ["next", "react", "wagmi", "@rainbow-me", "solc", "@foundry-rs/forge"].filter((name) =>
        existsSync(installed(name)),
      ),
    ).toEqual([]);

    await run("npx --no-install coldmint init");
    dev = await startDev([], { cwd: folder.path, command: installed("coldmint/dist/scripts/coldmint.js") });
    const [hot, vault] = dev.wallets.map(({ address }) => address);
    const { connect, addOne, claim, checkout } = partsOf(page);
    await page.goto(dev.url);
    await connect("Hot wallet");
    await addOne("Allowlist", vault);
    await claim();
    await expect(checkout).toContainText("1 token to Vault A");
    await expect(checkout).toContainText("Confirmed");

    await run(
      `node "${resolve("node_modules/typescript/bin/tsc")}" --strict --skipLibCheck --module nodenext --target es2022 dapp.ts coldmint.config.ts`,
    );
    const { main } = await import(join(folder.path, "dapp.js"));
    expect(await main(dev.url, dev.rpcUrl, dev.address, hot, vault)).toEqual({
      afterRevoke: undefined,
      quota: 3n,
      recipient: vault,
      tokenIds: [2n, 3n],
    });

    const sources = {
      "Mine.sol": {
        content:
          'pragma solidity ^0.8.28; import "coldmint/contracts/src/ERC721Drop.sol"; abstract contract Mine is ERC721Drop {} // SPDX-License-Identifier: MIT',
      },
    };
    const input = JSON.stringify({
      language: "Solidity",
      sources,
      settings: { outputSelection: { "Mine.sol": { Mine: ["abi"] } } },
    });
    const { contracts } = JSON.parse(
      solc.compile(input, { import: (path) => ({ contents: readFileSync(installed(path), "utf8") }) }),
    );
    expect(contracts["Mine.sol"].Mine.abi.map(({ name }) => name)).toContain("claimAllowlist");
  } finally {
    await page.close();
    await dev?.stop();
    for (const cleanUp of cleanUps) cleanUp();
  }
});
