import { type Address, type Hex, parseEther, zeroAddress } from "viem";
import { HOT, madeUpAddress, OWNER, startChain, type TestChain } from "../e2e/support/chain.ts";
import { createProject, listOf, type TestProject, TOKEN } from "../e2e/support/project.ts";
import { filesIn } from "../sdk/allowlist/builtList.ts";
import { openAllowlist } from "../sdk/allowlist/openAllowlist.ts";
import type { AllowlistProof } from "../sdk/allowlist/types.ts";
import { listFolder, storeOf } from "../sdk/deployment/record.ts";
import type { Drop } from "../sdk/drop/types.ts";

const LEAVES = 16_384;
const PRICE = parseEther("0.01");

/** Receipt gas of each claim. Someone has already claimed in the stage, and the claimer holds none of the token. */
export async function measureGas(): Promise<Record<string, number>> {
  const chain = await startChain();
  const vaults = Array.from({ length: LEAVES }, (_, at) => madeUpAddress(at));
  const files = { "list.csv": listOf(...vaults.map((vault): [Address, number] => [vault, 5])) };
  const projects: TestProject[] = [];
  try {
    const gate = await chain.deploy("PracticeCollection");
    const token = await chain.deploy("PracticeToken");
    const list = { name: "List", kind: "allowlist", list: "list.csv" } as const;
    const nft = createProject(
      chain,
      {
        token: { ...TOKEN, maxSupply: 20_000 },
        stages: [
          { ...list, price: "0.01" },
          { name: "Gated", kind: "gated", collection: gate.address, price: "0.01" },
          { name: "Public", kind: "public", quota: 5, price: "0.01" },
        ],
      },
      files,
    );
    const erc20 = createProject(
      chain,
      { token: { standard: "erc20", address: token.address }, stages: [list] },
      files,
    );
    projects.push(nft, erc20);
    const [nftDrop, erc20Drop] = [await nft.deploy(), await erc20.deploy()];
    await token.write(OWNER.address, "mint", [erc20Drop.address, parseEther("1000")]);

    const { write } = nft.contract();
    async function fresh(): Promise<Address> {
      const vault = vaults.shift() as Address;
      await chain.fund(vault);
      return vault;
    }
    async function fromList(
      project: TestProject,
      drop: Drop,
      quantity: bigint,
      vault: Address,
      caller = vault,
    ): Promise<Hex> {
      const { quota, price, proof } = await entryOf(project, drop, vault);
      const args = [0n, caller === vault ? zeroAddress : vault, zeroAddress, quantity, quota, price, proof];
      return project.contract().write(caller, "claimAllowlist", args, quantity * price);
    }
    async function byDelegate(rights: string): Promise<Hex> {
      const vault = await fresh();
      await nft.delegate(vault, { type: "wallet" }, rights);
      return fromList(nft, nftDrop, 1n, vault, HOT.address);
    }
    async function gated(firstId: bigint, count: number): Promise<Hex> {
      const holder = await fresh();
      await gate.write(OWNER.address, "mint", [holder, firstId, BigInt(count)]);
      const tokenIds = Array.from({ length: count }, (_, at) => firstId + BigInt(at));
      return write(holder, "claimGated", [1n, tokenIds, zeroAddress], PRICE * BigInt(count));
    }
    const publicly = async (): Promise<Hex> =>
      write(await fresh(), "claimPublic", [2n, zeroAddress, 1n], PRICE);
    const claimErc20 = async (): Promise<Hex> => fromList(erc20, erc20Drop, parseEther("5"), await fresh());

    await fromList(nft, nftDrop, 1n, await fresh());
    const holderOfFive = await fresh();
    const sent = {
      "allowlist, 1 token": await fromList(nft, nftDrop, 1n, await fresh()),
      "allowlist, 5 tokens": await fromList(nft, nftDrop, 5n, holderOfFive),
      "allowlist by a delegate, 1 token": await byDelegate(""),
      'the same, with rights limited to "mint"': await byDelegate("mint"),
      "gated, 1 id": await gated(1n, 1).then(() => gated(2n, 1)),
      "gated, 5 ids": await gated(3n, 5),
      "gated, the first id used among its 256": await gated(1000n, 1),
      "public, 1 token": await publicly().then(publicly),
      "first transfer of the last of 5": await write(holderOfFive, "transferFrom", [
        holderOfFive,
        await fresh(),
        7n,
      ]),
      "ERC-20 claim, funded": await claimErc20().then(claimErc20),
    };
    return await gasOf(chain, sent);
  } finally {
    for (const project of projects) project.remove();
    await chain.stop();
  }
}

async function entryOf(project: TestProject, drop: Drop, vault: Address): Promise<AllowlistProof> {
  const list = await openAllowlist(filesIn(listFolder(storeOf(project.path), drop.stages[0]?.root as Hex)));
  return (await list.find(vault)) as AllowlistProof;
}

async function gasOf({ client }: TestChain, sent: Record<string, Hex>): Promise<Record<string, number>> {
  const entries = Object.entries(sent).map(async ([name, hash]) => [
    name,
    Number((await client.getTransactionReceipt({ hash })).gasUsed),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}
