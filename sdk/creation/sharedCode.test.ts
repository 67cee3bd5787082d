import { concat, encodeAbiParameters, parseEther, zeroAddress, zeroHash } from "viem";
import { expect, test } from "vitest";
import { artifact } from "../../e2e/support/artifact.ts";
import { HOT, madeUpAddress, OWNER, STRANGER, startChain, VAULT } from "../../e2e/support/chain.ts";
import { PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { proxyRpc, rpcError } from "../../e2e/support/servers.ts";
import { chainForFile, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { dropAbi, erc721DropAbi, passesAbi } from "../generated/abis.ts";
import { sendAs } from "../node/local/sendAs.ts";
import { creationOf, sharedCodeOf, USUAL_DEPLOYER } from "./sharedCode.ts";

const chain = chainForFile();
const shared = sharedCodeOf("erc721", USUAL_DEPLOYER);
const gasOf = async (on, hash) => Number((await on.client.getTransactionReceipt({ hash })).gasUsed);

test("the first drop on a chain pays for the shared code as its dry run says, and the next one does not", async () => {
  const fresh = forTest(await startChain());
  const [first, second] = [projectForTest(fresh), projectForTest(fresh)];
  const { costs, plan } = await first.json("deploy --dry-run", null);
  expect((await first.run("deploy --dry-run", null)).stdout).toMatch(
    /You pay [\d,]+ gas for the drop, and [\d,]+ for shared code.*\nCollectors pay.*\n.*"standalone" would be cheaper in all from the first mint/,
  );

  const { address, transactions } = await first.json("deploy");
  expect([plan.length, transactions.length]).toEqual([5, 5]);
  for (const [at, hash] of transactions.entries())
    expect(Number(plan[at].gas) / (await gasOf(fresh, hash))).toBeCloseTo(1, 1);
  expect(costs.dropGas).toBe(plan[4].gas);
  expect(await fresh.client.getCode({ address })).toBe(
    `0x363d3d373d3d3d363d73${shared.drop.address.slice(2).toLowerCase()}5af43d82803e903d91602b57fd5bf3`,
  );
  expect(await fresh.at(shared.drop.address, dropAbi).read("owner")).toBe(zeroAddress);

  const next = await second.json("deploy", STRANGER);
  expect([next.transactions.length, next.costs.sharedGas]).toEqual([1, "0"]);
  const standalone = await projectForTest(fresh, { contract: "standalone" }).json("deploy");
  const dearer =
    (await gasOf(fresh, standalone.transactions[0])) - (await gasOf(fresh, next.transactions[0]));
  expect(Number(next.costs.standaloneCheaperFrom) / (dearer / 2800)).toBeCloseTo(1, 1);
});

test("an explorer's ABI for the drop has the claims, the checks, setPaused and withdraw", () => {
  const wanted = [
    ...[
      "claimAllowlist",
      "claimGated",
      "claimPublic",
      "claimMany",
      "claimWithPass",
      "claimSigned",
      "claimByRule",
    ],
    ...["claimed", "isGateTokenUsed", "checkAllowlist", "checkGated", "checkPublic", "checkByRule"],
    ...["setPaused", "withdraw", "withdrawFor", "Claimed", "StageSet", "Withdrawn", "PassUsed"],
  ];
  for (const kind of ["ERC721", "ERC721Mirror", "ERC1155", "ERC20"])
    expect(artifact(`Linked${kind}Drop`).abi.map(({ name }) => name)).toEqual(expect.arrayContaining(wanted));
});

test.each(["clone", "standalone"])(
  "every function of the exported ABI answers at a %s drop's address",
  async (contract) => {
    const { address } = await projectForTest(chain, { contract }).deploy();
    const unanswered = [];
    const zeroOf = ({ type, components }) => {
      if (type.endsWith("[]")) return [];
      if (components) return components.map(zeroOf);
      return (
        {
          address: zeroAddress,
          bool: false,
          string: "",
          bytes: "0x",
          bytes4: "0x00000000",
          bytes32: zeroHash,
        }[type] ?? 0n
      );
    };
    for (const item of [...erc721DropAbi, ...passesAbi].filter(({ type }) => type === "function")) {
      const call = {
        address,
        abi: [item],
        functionName: item.name,
        args: item.inputs.map(zeroOf),
        account: OWNER.address,
      };
      // Only a function that is not there reverts without saying why.
      await chain.client
        .simulateContract(call)
        .catch(({ cause }) => cause.raw?.length > 2 || unanswered.push(item.name));
    }
    // Only a drop with a transfer validator has this one.
    expect(unanswered).toEqual(["getTransferValidationFunction"]);
  },
);

test("the form is fixed, and a config that leaves it out goes on working", async () => {
  const project = projectForTest(chain, { contract: "standalone" });
  await project.deploy();
  project.configure({ contract: "clone" });
  expect((await project.run("deploy --yes")).stderr).toContain("contract cannot change after deployment");
  project.configure({ contract: undefined });
  expect((await project.json("deploy")).transactions).toEqual([]);
});

test.each(["clone", "standalone"])(
  "a chain without the usual deployer gets one, and a %s drop",
  async (contract) => {
    const bare = forTest(await startChain({ args: ["--disable-default-create2-deployer"] }));
    const project = projectForTest(bare, { contract });
    const { transactions } = await project.json("deploy");
    expect(transactions).toHaveLength(contract === "clone" ? 6 : 5);
    const own = sharedCodeOf("erc721", project.record().deployer.address);
    expect(await project.contract().read("parts")).toEqual([own.backOffice.address, own.passes.address]);
    expect((await project.json("claim --stage Allowlist", VAULT)).claims).toHaveLength(1);
  },
);

test("a creator who loses the race for a shared contract carries on with the winner's", async () => {
  const fresh = forTest(await startChain());
  const overtake = (contract) =>
    sendAs(fresh.client, STRANGER.address, {
      to: USUAL_DEPLOYER,
      data: concat([zeroHash, creationOf(contract)]),
      value: 0n,
    });
  let sends = 0;
  const proxy = forTest(
    await proxyRpc(fresh.url, async ({ method }) => {
      // The first is lost in the block, and the second before it is sent.
      if (method === "eth_sendRawTransaction" && ++sends === 1)
        for (const one of [shared.passes, shared.backOffice]) await overtake(one);
      return undefined;
    }),
  );
  const project = projectForTest(fresh);
  const { code, stdout, stderr } = await project.run("deploy --yes --json", OWNER, { RPC_URL: proxy.url });
  expect([code, JSON.parse(stdout).transactions.length, sends]).toEqual([0, 3, 4]);
  expect(stderr.match(/Someone else has just deployed/g)).toHaveLength(2);
});

test("other code at a shared address is refused before anything is sent", async () => {
  const fresh = forTest(await startChain());
  const { address, runtime } = shared.backOffice;
  const toOtherPasses = runtime.replaceAll(shared.passes.address.slice(2).toLowerCase(), "11".repeat(20));
  await fresh.client.setCode({ address, bytecode: toOtherPasses });
  const refused = await projectForTest(fresh).run("deploy --yes");
  expect(refused).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`${address} is not Coldmint's BackOffice`),
  });
  expect(await fresh.client.getTransactionCount({ address: OWNER.address })).toBe(0);
});

test("an RPC that takes no state overrides still gives a plan, and a drop", async () => {
  const fresh = forTest(await startChain());
  const proxy = forTest(
    await proxyRpc(fresh.url, (call) =>
      call.method === "eth_estimateGas" && call.params[2]
        ? rpcError(call, -32602, "too many arguments, want at most 2")
        : undefined,
    ),
  );
  const { plan, transactions } = await projectForTest(fresh).json("deploy", OWNER, { RPC_URL: proxy.url });
  for (const [at, hash] of transactions.entries()) {
    const ratio = Number(plan[at].gas) / (await gasOf(fresh, hash));
    expect(ratio > 0.7 && ratio < 1.5, `step ${at} is off by ${ratio}`).toBe(true);
  }
});

test("stages that the chain's gas limit leaves no room for follow the creation", async () => {
  const small = forTest(await startChain());
  await projectForTest(small).deploy();
  await small.client.setBlockGasLimit({ gasLimit: 1_200_000n });
  await small.client.mine({ blocks: 1 });
  const stages = Array.from({ length: 10 }, (_, at) => ({ ...PUBLIC_STAGE, name: `Day ${at}` }));
  const project = projectForTest(small, { stages });
  expect((await project.run("deploy --dry-run")).stdout).toContain("its last 5 stages do not fit");
  expect((await project.json("deploy")).transactions).toHaveLength(6);
  expect((await project.drop()).stages.map(({ name }) => name)).toEqual(stages.map(({ name }) => name));
});

test("the tools serve a drop that was given a stage with a rule of its own", async () => {
  const project = projectForTest(chain, { token: TOKEN, stages: [PUBLIC_STAGE] });
  const { stages } = await project.deploy();
  const [rule, token] = [await chain.deploy("HolderRule"), await chain.deploy("PracticeToken")];
  await token.write(OWNER.address, "mint", [VAULT.address, 10n]);
  const { write } = project.contract();
  await write(OWNER.address, "setStage", [
    1n,
    { ...stages[0], name: "Holders", kind: 3, price: 0n, quota: 0n },
  ]);
  const terms = encodeAbiParameters(
    ["address", "uint256", "uint256", "uint256"].map((type) => ({ type })),
    [token.address, 10n, 2n, parseEther("0.01")],
  );
  await write(OWNER.address, "setRule", [1n, rule.address, terms]);
  await project.delegate(VAULT.address);
  const price = parseEther("0.01");
  await write(
    HOT.address,
    "claimByRule",
    [1n, VAULT.address, zeroAddress, 2n, 0n, price, [], []],
    2n * price,
  );

  expect((await project.json("status", null)).stages[1]).toMatchObject({ name: "Holders", kind: "rule" });
  expect((await project.json("deploy")).transactions).toEqual([]);
  expect(await project.json("audit", null)).toMatchObject({
    ok: true,
    code: { status: "unknown", problem: { code: "CodeOfRuleUnknown" } },
    claims: 1,
  });
  expect((await project.run(`claim --yes --stage Holders --to ${madeUpAddress(1)}`, VAULT)).code).toBe(1);
});
