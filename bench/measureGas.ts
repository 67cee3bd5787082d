import {
  type Address,
  concat,
  encodeAbiParameters,
  type Hex,
  keccak256,
  parseAbiParameters,
  parseEther,
  zeroAddress,
} from "viem";
import { HOT, madeUpAddress, OWNER, startChain, type TestChain, VAULT } from "../e2e/support/chain.ts";
import { createProject, listOf, signerOn, type TestProject, TOKEN } from "../e2e/support/project.ts";
import { filesIn } from "../sdk/allowlist/builtList.ts";
import { type Allowlist, openAllowlist } from "../sdk/allowlist/openAllowlist.ts";
import type { AllowlistProof } from "../sdk/allowlist/types.ts";
import { prepareClaim } from "../sdk/claim/claimCall.ts";
import { callWithPass, getPassEligibility } from "../sdk/claim/redeem.ts";
import type { DropConfig } from "../sdk/config/schema.ts";
import type { Form } from "../sdk/creation/creations.ts";
import type { Drop } from "../sdk/drop/types.ts";
import { disk } from "../sdk/node/disk/disk.ts";
import { sendAs } from "../sdk/node/local/sendAs.ts";
import { completePass, draftPass } from "../sdk/pass/createPass.ts";
import { signablePass } from "../sdk/pass/signable.ts";
import { listFolder } from "../sdk/project/record.ts";
import { gasOfFirstDeploy } from "./gasOfFirstDeploy.ts";

const LEAVES = 16_384;
const BASE_URI = "ipfs://bafybeigdyrzt5sfp7udm7hu76uh7y26nf3efuylqabf3oclgtqy55fbzdi/";
const PRICE = parseEther("0.01");

/**
 * Receipt gas of each claim, on a fresh chain that `start` gives. Someone has already claimed in the stage, and the
 * claimer holds none of the token.
 */
export async function measureGas(
  contract: Form,
  start: () => Promise<TestChain> = startChain,
): Promise<Record<string, number>> {
  const chain = await start();
  const vaults = Array.from({ length: LEAVES }, (_, at) =>
    at === LEAVES - 1 ? VAULT.address : madeUpAddress(at),
  );
  const files = { "list.csv": listOf(...vaults.map((vault): [Address, number] => [vault, 5])) };
  const projects: TestProject[] = [];
  try {
    const gate = await chain.deploy("PracticeCollection");
    const token = await chain.deploy("PracticeToken");
    const list = { name: "List", kind: "allowlist", list: "list.csv" } as const;
    const nft = createProject(
      chain,
      {
        contract,
        token: { ...TOKEN, maxSupply: 20_000 },
        stages: [
          { ...list, price: "0.01" },
          { name: "Gated", kind: "gated", collection: gate.address, price: "0.01" },
          { name: "Public", kind: "public", quota: 32, price: "0.01" },
        ],
      },
      files,
    );
    const erc20 = createProject(
      chain,
      { contract, token: { standard: "erc20", address: token.address }, stages: [list] },
      files,
    );
    const withTerms = (terms: object): TestProject =>
      createProject(
        chain,
        {
          contract,
          token: { standard: "erc20", address: token.address },
          stages: [{ ...list, locked: true, ...terms }],
        },
        files,
      );
    const whole = withTerms({ partial: false });
    const vesting = withTerms({ vesting: { start: "2020-01-01T00:00:00Z", end: "2099-01-01T00:00:00Z" } });
    const plainConfig: Partial<DropConfig> = {
      contract,
      token: { ...TOKEN, maxSupply: 10_000, baseURI: BASE_URI },
      stages: [{ ...list, price: "0.01", start: "2027-01-05T17:00:00Z", end: "2099-01-05T17:00:00Z" }],
      payout: madeUpAddress("payout"),
    };
    const plain = createProject(chain, plainConfig);
    const auction = {
      kind: "auction",
      startPrice: "0.01",
      endPrice: "0.001",
      quota: 5,
      maxSupply: 100,
    } as const;
    const falling = { ...auction, start: "2020-01-01T00:00:00Z", floorAt: "2099-01-01T00:00:00Z" };
    const sales = createProject(chain, {
      contract,
      token: TOKEN,
      stages: [
        { name: "Burn", kind: "burn", collection: gate.address, burn: 1 },
        { name: "Auction", ...falling },
        { name: "Rebate", ...falling, rebate: true },
      ],
    });
    projects.push(nft, erc20, whole, vesting, sales, plain);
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
      const list = await openListOf(project, drop);
      const { quota, price, proof } = (await list.find(vault)) as AllowlistProof;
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

    /** The second of two claims. */
    async function claimLocked(project: TestProject, quantity: bigint): Promise<Hex> {
      const drop = await project.deploy();
      await token.write(OWNER.address, "mint", [drop.address, parseEther("1000")]);
      const pair = await twoInOneWord(await openListOf(project, drop), fresh);
      await fromList(project, drop, quantity, pair[0]);
      return fromList(project, drop, quantity, pair[1]);
    }

    async function byRule(
      stage: bigint,
      buyer: Address,
      price: bigint,
      tokenIds: bigint[] = [],
    ): Promise<Hex> {
      return sales
        .contract()
        .write(buyer, "claimByRule", [stage, zeroAddress, zeroAddress, 1n, 0n, price, [], tokenIds], price);
    }
    async function burn(tokenId: bigint): Promise<Hex> {
      const holder = await fresh();
      await gate.write(OWNER.address, "mint", [holder, tokenId, 1n]);
      await gate.write(holder, "approve", [(await sales.drop()).stages[0]?.burner, tokenId]);
      return byRule(0n, holder, 0n, [tokenId]);
    }
    const bid = async (stage: bigint): Promise<Hex> => byRule(stage, await fresh(), PRICE);

    /** The last but one of a batch searches furthest, and also writes the owner of the next. */
    async function worstTransfer(): Promise<Hex> {
      const holder = await fresh();
      await write(holder, "claimPublic", [2n, zeroAddress, 32n], 32n * PRICE);
      const last = (await nft.contract().read("totalSupply")) as bigint;
      return write(holder, "transferFrom", [holder, await fresh(), last - 1n]);
    }

    /** The pass that `pass create --to --max --expires` signs, and the call that `claim --pass` sends. */
    async function byPass(): Promise<Hex> {
      const drop = nftDrop;
      const signer = signerOn(chain, VAULT);
      const options = { drop, to: HOT.address, maxQuantity: 1n, expiry: 0xeeee_eeee };
      const draft = await draftPass(signer, VAULT.address, options);
      // A random salt would change the calldata's cost from run to run.
      const terms = { ...draft.terms, salt: 0x1122_3344_5566n };
      const signature = await signer.signTypedData(signablePass(draft, terms));
      const pass = await completePass(signer, { ...draft, terms }, signature);
      const list = await openListOf(nft, drop);
      const claim = prepareClaim(
        drop,
        await getPassEligibility(chain.client, { drop, pass, stage: 0, list }),
      );
      return sendAs(chain.client, HOT.address, await callWithPass(drop, pass, [claim]));
    }

    await fromList(nft, nftDrop, 1n, await fresh());
    const holderOfFive = await fresh();
    const sent = {
      "deploy, the shared code being there": await plain.deploy().then(() => plain.record().drop.transaction),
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
      "the worst first transfer": await worstTransfer(),
      "allowlist with a one-link pass, 1 token": await byPass(),
      "ERC-20 claim, funded": await claimErc20().then(claimErc20),
      "the same, with partial: false": await claimLocked(whole, parseEther("5")),
      "the same, locked and vesting": await claimLocked(vesting, parseEther("0.1")),
      "burn, 1 token for 1": await sales
        .deploy()
        .then(() => burn(2000n))
        .then(() => burn(2001n)),
      "auction, 1 token": await bid(1n).then(() => bid(1n)),
      "the same, with a rebate": await bid(2n).then(() => bid(2n)),
    };
    return {
      "deploy, the first on a chain": await gasOfFirstDeploy(start, plainConfig),
      ...(await gasOf(chain, sent)),
    };
  } finally {
    for (const project of projects) project.remove();
    await chain.stop();
  }
}

function openListOf(project: TestProject, drop: Drop): Promise<Allowlist> {
  return openAllowlist(
    filesIn({ storage: disk, folder: listFolder(project.store, drop.stages[0]?.root as Hex) }),
  );
}

/** Two vaults whose bits lie in the same word of a stage of whole claims. */
async function twoInOneWord(list: Allowlist, next: () => Promise<Address>): Promise<[Address, Address]> {
  const byWord = new Map<bigint, Address>();
  for (;;) {
    const vault = await next();
    const { quota, price, proof } = (await list.find(vault)) as AllowlistProof;
    const row = encodeAbiParameters(parseAbiParameters("address, uint256, uint256"), [vault, quota, price]);
    let [node, place] = [keccak256(keccak256(row)), 1n];
    for (const sibling of proof) {
      place = place * 2n + BigInt(node > sibling);
      node = keccak256(concat([node, sibling].sort()));
    }
    const earlier = byWord.get(place >> 8n);
    if (earlier) return [earlier, vault];
    byWord.set(place >> 8n, vault);
  }
}

async function gasOf({ client }: TestChain, sent: Record<string, Hex>): Promise<Record<string, number>> {
  const entries = Object.entries(sent).map(async ([name, hash]) => [
    name,
    Number((await client.getTransactionReceipt({ hash })).gasUsed),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}
