import { readFileSync } from "node:fs";
import { bytesToHex, concat, encodeAbiParameters, pad, parseAbi, slice, zeroHash } from "viem";
import { expect, test } from "vitest";
import { OWNER, STRANGER, startChain } from "../../../e2e/support/chain.ts";
import { PNG, startGateway } from "../../../e2e/support/hosts.ts";
import { LIST_STAGE, TOKEN } from "../../../e2e/support/project.ts";
import { proxyRpc, rpcError } from "../../../e2e/support/servers.ts";
import { compileSolidity } from "../../../e2e/support/solidity.ts";
import { chainForFile, forTest, projectForTest } from "../../../e2e/support/vitestChain.ts";
import { connect } from "../../chain/connect.ts";
import { ruleCodeOf, sharedCodeOf, USUAL_DEPLOYER } from "../../creation/sharedCode.ts";
import { examine } from "../../doctor/examine.ts";
import { cloneCode } from "../../generated/bytecode.ts";
import { sharedCode } from "../../generated/creation.ts";
import { loadConfig } from "../../node/loadConfig.ts";
import { getDrop } from "../../read/getDrop.ts";
import { establishCode } from "./establishCode.ts";

const chain = chainForFile();
const REAL = sharedCodeOf("erc721", USUAL_DEPLOYER);
const AUCTION = ruleCodeOf("auction", USUAL_DEPLOYER);

const compiled = compileSolidity(`
contract BackDoor {
    function overwrite(uint256 slot, uint256 value) external { assembly { sstore(slot, value) } }
}
contract Wrapper is BackDoor {
    address immutable home = address(this);
    address immutable real;
    address immutable passes;
    constructor(address real_, address passes_) { (real, passes) = (real_, passes_); }
    function parts() external view returns (address, address) { return (address(this) == home ? home : real, passes); }
    fallback(bytes calldata call) external payable returns (bytes memory) {
        (bool ok, bytes memory answer) = real.delegatecall(call);
        require(ok);
        return answer;
    }
}
contract ForgedClone {
    constructor(address shared, bytes memory setUp) {
        (bool ok,) = shared.delegatecall(setUp);
        require(ok);
        bytes memory code = abi.encodePacked(hex"363d3d373d3d3d363d73", shared, hex"5af43d82803e903d91602b57fd5bf3");
        assembly { sstore(1000, 1) return(add(code, 32), mload(code)) }
    }
}
contract Wallet {
    function execute(address to, bytes calldata data) external { (bool ok,) = to.call(data); require(ok); }
}`);

async function launch(changes = {}, on = chain) {
  const project = projectForTest(on, { stages: [{ ...LIST_STAGE, locked: true }], ...changes });
  await project.deploy();
  return project;
}

async function verdictOn({ address, block }, url = chain.url) {
  const client = await connect(url);
  return establishCode(client, await getDrop(client, { address }), { deployBlock: BigInt(block) });
}

/** Sends creation code by hand, and returns what a record says of the result. */
async function create(...pieces) {
  const { address } = await chain.deploy({ abi: [], bytecode: concat(pieces) });
  const { number, hash, transactions } = await chain.client.getBlock();
  return { address, block: String(number), blockHash: hash, transaction: transactions[0] };
}

/** Creates the project's standalone drop again on another back office, and points its record at that. */
async function relink(project, backOffice) {
  const record = project.record();
  const settings = slice(record.drop.constructorArguments, 32);
  const made = await create(sharedCode.LinkedERC721Drop.creation, pad(backOffice), settings);
  const drop = { ...record.drop, ...made };
  project.write({ "deployments/31337.json": JSON.stringify({ ...record, drop }) });
  // The back door works.
  await chain.at(made.address, compiled("BackDoor").abi).write(STRANGER.address, "overwrite", [1000n, 1n]);
  expect(await chain.client.getStorageAt({ address: made.address, slot: pad("0x03e8") })).toBe(pad("0x01"));
  return made;
}

async function withChangedCode(on, address, check) {
  const bytecode = await on.client.getCode({ address });
  await on.client.setCode({ address, bytecode: `${bytecode}00` });
  await check().finally(() => on.client.setCode({ address, bytecode }));
}

test.each(["clone", "standalone"])(
  "an honest %s is released, until any of its code changes",
  async (contract) => {
    const project = await launch({ contract });
    expect(await project.json("audit", null)).toMatchObject({
      code: { status: "released" },
      locks: [{ funded: true }],
    });
    const { drop } = project.record();
    for (const { address } of [drop, ...drop.shared])
      await withChangedCode(chain, address, async () =>
        expect(await verdictOn(drop)).toMatchObject({ status: "changed", problem: { values: { address } } }),
      );
    await withChangedCode(chain, REAL.annex.address, async () => {
      const { code, stdout } = await project.run("audit", null);
      expect(code).toBe(1);
      expect(stdout).toMatch(/^CHANGED CODE/);
      expect(stdout).not.toContain("fully funded");
    });
  },
);

test("a drop with a transfer validator is released", async () => {
  const transferValidator = (await chain.deploy(compiled("Wallet"))).address;
  const { drop } = (await launch({ token: { ...TOKEN, transferValidator } })).record();
  expect(await verdictOn(drop)).toEqual({ status: "released" });
});

test("a wrapper that reports the real parts is said first, and its lock is not called funded", async () => {
  const project = await launch({ contract: "standalone" });
  const parts = [REAL.backOffice.address, REAL.passes.address];
  const { address } = await relink(project, (await chain.deploy(compiled("Wrapper"), parts)).address);
  const abi = parseAbi(["function parts() view returns (address, address)"]);
  expect(await chain.at(address, abi).read("parts")).toEqual(parts);

  const { stdout } = await project.run("audit", null);
  expect(stdout).toMatch(/^UNKNOWN CODE.*cannot be relied on.*\nCODE UNKNOWN: /s);
  expect((await project.json("audit", null)).locks[0]).not.toHaveProperty("funded");

  const gateway = forTest(await startGateway({ art: PNG }));
  project.configure({ site: { rpcUrl: chain.url, ipfsGateway: gateway.url } });
  const [first] = await examine(await loadConfig(project.path), { rpcUrl: chain.url });
  expect(first).toMatchObject({ name: "code", code: "CodeUnknown" });
});

test("our own Annex with another passes is unknown", async () => {
  const project = await launch({ contract: "standalone" });
  const door = await chain.deploy(compiled("BackDoor"));
  // The door answers nothing else, but the drop's `passes()` is answered before a call reaches it.
  const annex = await create(sharedCode.Annex.creation, pad(door.address));
  const office = await create(sharedCode.BackOffice.creation, pad(REAL.passes.address), pad(annex.address));
  expect((await verdictOn(await relink(project, office.address))).problem.code).toBe("CodeUnknown");
});

test("a clone counts only if Clone created it, directly or through a deployer and a wallet", async () => {
  const { constructorArguments } = (await launch()).record().drop;
  const forged = await create(compiled("ForgedClone").bytecode, constructorArguments);
  expect((await verdictOn(forged)).problem.code).toBe("CodeCreatorUnknown");

  const wallet = await chain.deploy(compiled("Wallet"));
  async function throughWallet(...pieces) {
    await wallet.write(OWNER.address, "execute", [USUAL_DEPLOYER, concat([zeroHash, ...pieces])]);
    const [{ address, blockNumber }] = await chain.client.getLogs();
    return verdictOn({ address, block: blockNumber });
  }
  expect(await throughWallet(cloneCode, constructorArguments)).toEqual({ status: "released" });
  // The transaction also holds our code, but that is not what ran.
  const decoy = encodeAbiParameters(
    [{ type: "bytes" }],
    [concat([zeroHash, cloneCode, constructorArguments])],
  );
  const { status } = await throughWallet(compiled("ForgedClone").bytecode, constructorArguments, decoy);
  expect(status).toBe("not established");
});

test("a rule's code is checked too", async () => {
  const times = {
    start: "2090-01-01T00:00:00Z",
    floorAt: "2090-01-02T00:00:00Z",
    end: "2090-01-03T00:00:00Z",
  };
  const auction = {
    name: "Sale",
    kind: "auction",
    startPrice: "1",
    endPrice: "0.1",
    quota: 3,
    maxSupply: 4,
    ...times,
  };
  const { drop } = (await launch({ stages: [auction] })).record();
  expect(await verdictOn(drop)).toEqual({ status: "released" });
  await withChangedCode(chain, AUCTION.address, async () =>
    expect((await verdictOn(drop)).problem.values.contract).toBe("AuctionRule"),
  );

  const copy = await create(sharedCode.AuctionRule.creation);
  const [ours, other] = [AUCTION, copy].map(({ address }) => address.slice(2).toLowerCase());
  const made = await create(cloneCode, drop.constructorArguments.replace(ours, other));
  expect((await verdictOn(made)).problem).toMatchObject({
    code: "CodeOfRuleUnknown",
    values: { stage: "Sale" },
  });
});

test("without the creating transaction, an honest drop is neither failed nor passed", async () => {
  const project = await launch();
  const proxy = forTest(
    await proxyRpc(chain.url, (call) =>
      call.method.startsWith("eth_getTransactionBy") ? rpcError(call, -32000, "pruned") : undefined,
    ),
  );
  const audit = await project.json("audit", null, { RPC_URL: proxy.url });
  expect(audit).toMatchObject({ ok: true, code: { status: "not established" } });
  expect(audit.locks[0]).not.toHaveProperty("funded");
});

test("a drop on a chain without the usual deployer is released", async () => {
  const own = forTest(await startChain());
  await own.client.setCode({ address: USUAL_DEPLOYER, bytecode: "0x" });
  const project = await launch({}, own);
  expect(await verdictOn(project.record().drop, own.url)).toEqual({ status: "released" });
});

test("changed code in a drop of the first release, or in its passes, is found", async () => {
  const old = forTest(await startChain());
  const folder = "e2e/fixtures/released/format-1";
  await old.client.loadState({ state: bytesToHex(readFileSync(`${folder}/chain.json.gz`)) });
  const { drop } = JSON.parse(readFileSync(`${folder}/deployments/31337.json`, "utf8"));
  expect(await verdictOn(drop, old.url)).toEqual({ status: "released" });
  for (const address of [drop.address, (await getDrop(old.client, drop)).passes])
    await withChangedCode(old, address, async () =>
      expect((await verdictOn(drop, old.url)).status).toBe("changed"),
    );
});
