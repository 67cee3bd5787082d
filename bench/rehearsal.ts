import assert from "node:assert/strict";
import { type Address, type Hex, parseEther, type TransactionReceipt, toHex } from "viem";
import { madeUpAddress, startChain, type TestChain } from "../e2e/support/chain.ts";
import { startService, until } from "../e2e/support/command.ts";
import { createProject, listOf, TOKEN } from "../e2e/support/project.ts";
import { filesIn } from "../sdk/allowlist/builtList.ts";
import { openAllowlist } from "../sdk/allowlist/openAllowlist.ts";
import type { AllowlistProof } from "../sdk/allowlist/types.ts";
import type { Call } from "../sdk/chain/call.ts";
import { callDevNode } from "../sdk/chain/devNode.ts";
import { claimCall } from "../sdk/claim/claimCall.ts";
import { grantCall } from "../sdk/delegation/calls.ts";
import { readClaims } from "../sdk/drop/readClaims.ts";
import { disk } from "../sdk/node/disk/disk.ts";
import { listFolder } from "../sdk/project/record.ts";
import type { Stats } from "../sdk/published/indexerApi.ts";

const WALLETS = 2000;
const SUPPLY = 1500;
const PRICE = parseEther("0.01");
const FUNDS = parseEther("1");
const SENT_PER_BLOCK = 200;

/** Mint day on a local chain: more wallets than tokens, all sending without looking, with the indexer following. */
export async function rehearse(): Promise<void> {
  const racers = Array.from({ length: WALLETS }, (_, at) => {
    const vault = madeUpAddress(`vault ${at}`);
    return { vault, caller: at % 3 ? vault : madeUpAddress(`delegate ${at}`) };
  });
  const delegated = racers.filter(({ vault, caller }) => vault !== caller);
  const chain = await startChain({ args: ["--auto-impersonate"] });
  const project = createProject(
    chain,
    {
      token: { ...TOKEN, maxSupply: SUPPLY },
      stages: [{ name: "List", kind: "allowlist", list: "list.csv", price: "0.01" }],
    },
    { "list.csv": listOf(...racers.map(({ vault }): [Address, number] => [vault, 1])) },
  );
  let indexer: { url: string; stop(): Promise<unknown> } | undefined;
  try {
    const drop = await project.deploy();
    const started = await startService(["index"], project.options(null));
    indexer = started;
    await chain.client.setAutomine(false);
    for (const address of new Set(racers.flatMap(({ vault, caller }) => [vault, caller])))
      await chain.client.setBalance({ address, value: FUNDS });
    await race(
      chain,
      delegated.map(({ vault, caller }) => [
        vault,
        grantCall(drop.registry, {
          type: "contract",
          contract: drop.address,
          delegate: caller,
          rights: drop.rights,
        }),
      ]),
    );

    const list = await openAllowlist(
      filesIn({ storage: disk, folder: listFolder(project.store, drop.stages[0]?.root as Hex) }),
    );
    const calls = racers.map(async ({ vault, caller }): Promise<[Address, Call]> => {
      const entry = (await list.find(vault)) as AllowlistProof;
      return [
        caller,
        claimCall(drop, [{ ...entry, stage: 0, vault, recipient: vault, quantity: 1n, tokenIds: [] }]),
      ];
    });
    const receipts = await race(chain, await Promise.all(calls));

    const { read } = project.contract();
    for (const [at, { vault, caller }] of racers.entries()) {
      const { status, gasUsed, effectiveGasPrice } = receipts[at] as TransactionReceipt;
      const won = status === "success" ? 1n : 0n;
      assert.equal(
        FUNDS - (await chain.client.getBalance({ address: caller })),
        gasUsed * effectiveGasPrice + won * PRICE,
        `what ${caller} paid`,
      );
      assert.equal(await read("balanceOf", [vault]), won, `what ${vault} holds`);
    }

    const claims = readClaims(
      drop,
      receipts.flatMap(({ logs }) => logs),
    );
    const statsOf = async (): Promise<Stats> =>
      (await fetch(`${started.url}/stats`)).json() as Promise<Stats>;
    await until(async () => (await statsOf()).claims >= SUPPLY, "the indexer", 300_000);
    const [stats, audit] = [await statsOf(), await project.json("audit", null)];
    const counts = {
      contract: Number(await read("totalSupply")),
      receipts: claims.length,
      indexer: stats.claims,
      audit: audit.claims,
    };
    assert.deepEqual([Object.values(counts), audit.ok], [[SUPPLY, SUPPLY, SUPPLY, SUPPLY], true]);
    assert.deepEqual(
      [BigInt(stats.paid), await chain.client.getBalance(drop)],
      [BigInt(SUPPLY) * PRICE, BigInt(SUPPLY) * PRICE],
    );
    assert.equal(Number(stats.via.delegate), claims.filter(({ vault, caller }) => vault !== caller).length);

    console.table({ "tokens, as counted by the": counts });
    console.log(
      `${WALLETS} wallets raced, ${delegated.length} as delegates, of which ${stats.via.delegate} won. The ${WALLETS - SUPPLY} who lost paid only gas.`,
    );
  } finally {
    await indexer?.stop();
    project.remove();
    await chain.stop();
  }
}

/** Sends everything unsimulated, with tips that shuffle each block. */
async function race(
  { client }: TestChain,
  sends: [from: Address, call: Call][],
): Promise<TransactionReceipt[]> {
  const hashes: Hex[] = [];
  for (const [at, [from, { to, data, value }]] of sends.entries()) {
    const fees = {
      gas: toHex(400_000),
      maxFeePerGas: toHex(10n ** 11n),
      maxPriorityFeePerGas: toHex(1 + ((at * 7919) % 1000)),
    };
    hashes.push(
      await callDevNode<Hex>(client, "eth_sendTransaction", { from, to, data, value: toHex(value), ...fees }),
    );
    if (hashes.length % SENT_PER_BLOCK === 0) await client.mine({ blocks: 1 });
  }
  while ((await client.getTxpoolStatus()).pending) await client.mine({ blocks: 1 });
  const receipts: TransactionReceipt[] = [];
  for (const hash of hashes) receipts.push(await client.getTransactionReceipt({ hash }));
  return receipts;
}
