import { writeFileSync } from "node:fs";
import { join } from "node:path";
import solc from "solc";
import { getContractAddress, zeroHash } from "viem";
import { expect, test } from "vitest";
import { artifact } from "../../e2e/support/artifact.ts";
import { PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { serve } from "../../e2e/support/servers.ts";
import { chainForFile, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { USUAL_DEPLOYER } from "../../sdk/creation/sharedCode.ts";
import { builds } from "../../sdk/generated/builds.ts";
import { sharedCode } from "../../sdk/generated/creation.ts";

const chain = chainForFile();
const API_KEY = "SECRETKEY0123456789SECRETKEY";
/** Every contract that a test here verifies, and the two kinds that none does. */
const COMPILED = [
  "DelegateRegistry",
  "Passes",
  "Annex",
  "BackOffice",
  "LinkedERC721Drop",
  "LinkedERC1155Drop",
  "LinkedERC721MirrorDrop",
  "LinkedERC20Drop",
];

/** The compiler's output for a shipped source. A long test below runs the compiler to confirm it. */
function compile(input: string, identifier: string) {
  const name = identifier.split(":")[1];
  expect(COMPILED).toContain(name);
  expect([identifier, JSON.parse(input)]).toEqual([builds[name].contractName, builds[name].standardInput]);
  return artifact(name);
}

/** What a verifier does: compile the source, and compare it with the chain's code and the creating transaction. */
async function matchesChain({ address, input, identifier, version, constructorArguments }, project) {
  if (!solc.version().startsWith(`${version.replace(/^v/, "")}.Emscripten`)) return false;
  const compiled = compile(input, identifier);
  const code = Buffer.from((await chain.client.getCode({ address })).slice(2), "hex");
  for (const { start, length } of compiled.immutables) code.fill(0, start, start + length);
  const { drop, registry } = project.record();
  const own = [drop, registry].find((contract) => contract?.address === address);
  const hasItsCode = `0x${code.toString("hex")}` === compiled.runtime;
  if (constructorArguments === undefined) return hasItsCode;
  const bytecode = compiled.bytecode + constructorArguments;
  if (own)
    return hasItsCode && (await chain.client.getTransaction({ hash: own.transaction })).input === bytecode;
  return (
    hasItsCode &&
    address === getContractAddress({ opcode: "CREATE2", from: USUAL_DEPLOYER, salt: zeroHash, bytecode })
  );
}

/** Etherscan's API as its docs describe it. It makes the caller wait once in each of the ways that it can. */
async function etherscanFor(
  project,
  {
    needsKey = true,
    notYet = "Unable to locate ContractCode at 0x",
    alreadyVerified = "Contract source code already verified",
  } = {},
) {
  const delays = {
    verifysourcecode: [notYet, "Max calls per sec rate limit reached (3/sec)"],
    checkverifystatus: ["Pending in queue", "Max rate limit reached"],
  };
  const verdicts = new Map();
  const server = await serve(async (request, body) => {
    const { action, apikey, chainid, guid } = Object.fromEntries(
      new URL(request.url, "http://localhost").searchParams,
    );
    const reply = (result, status = "0") => ({
      body: { status, message: status === "1" ? "OK" : "NOTOK", result },
    });
    if (needsKey ? apikey !== API_KEY || chainid !== "31337" : apikey)
      return reply(`Invalid API Key ${apikey}`);
    if (delays[action].length) return reply(delays[action].shift());
    if (guid) return verdicts.get(guid) ? reply("Pass - Verified", "1") : reply("Fail - Unable to verify");

    const form = Object.fromEntries(new URLSearchParams(body));
    if (verdicts.get(form.contractaddress)) return reply(alreadyVerified);
    const submission = {
      address: form.contractaddress,
      input: form.sourceCode,
      identifier: form.contractname,
      version: form.compilerversion,
      constructorArguments: form.constructorArguments,
    };
    verdicts.set(
      form.contractaddress,
      form.codeformat === "solidity-standard-json-input" &&
        /^v/.test(form.compilerversion) &&
        (await matchesChain(submission, project)),
    );
    return reply(form.contractaddress, "1");
  });
  return forTest(server);
}

test("Etherscan verifies a clone's shared code and its registry through every delay, and never shows the key", async () => {
  const project = projectForTest(chain, { delegation: { registry: "new" } });
  await project.deploy();
  const command = `verify --verifier-url ${(await etherscanFor(project)).url}/v2/api`;
  const outcomes = async () =>
    (await project.json(command, null, { ETHERSCAN_API_KEY: API_KEY })).contracts.map(
      ({ outcome }) => outcome,
    );
  expect(await outcomes()).toEqual(Array(5).fill("verified"));
  expect(await outcomes()).toEqual(Array(5).fill("already verified"));

  const refused = await project.run(command, null, { ETHERSCAN_API_KEY: "WRONGKEY" });
  expect(refused).toMatchObject({ code: 1, stderr: expect.stringContaining("Check ETHERSCAN_API_KEY") });
  expect(refused.stderr).not.toContain("WRONGKEY");
});

test("Blockscout gets only its own key, and wrong constructor arguments fail", async () => {
  const project = projectForTest(chain, { contract: "standalone" });
  await project.deploy();
  const { url } = await etherscanFor(project, {
    needsKey: false,
    notYet: "Address is not a smart-contract",
    alreadyVerified: "Smart-contract already verified.",
  });
  const verify = () =>
    project.run(`verify --verifier blockscout --verifier-url ${url}/api`, null, {
      ETHERSCAN_API_KEY: API_KEY,
    });
  const record = project.record();
  const save = (drop) =>
    writeFileSync(join(project.path, "deployments/31337.json"), JSON.stringify({ ...record, drop }));

  save({ ...record.drop, constructorArguments: `${record.drop.constructorArguments}00` });
  expect(await verify()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("Fail - Unable to verify"),
  });
  save(record.drop);
  expect((await verify()).stdout).toContain("is verified on Blockscout");
  expect((await verify()).stdout).toContain("is already verified");

  const hosted = `verify --verifier blockscout --verifier-url ${(await etherscanFor(project)).url}/api`;
  expect((await project.run(hosted, null)).stderr).toContain("Set BLOCKSCOUT_API_KEY");
  expect((await project.run(hosted, null, { BLOCKSCOUT_API_KEY: API_KEY })).stdout).toContain("is verified");
});

test("Sourcify is polled until its job is done", async () => {
  const project = projectForTest(chain, {
    token: { ...TOKEN, standard: "erc1155" },
    stages: [{ ...PUBLIC_STAGE, tokenId: 1 }],
  });
  await project.deploy();
  const matched = new Map();
  let polls = 0;
  const server = await serve(async ({ method, url }, body) => {
    const [, job, address] = /^\/v2\/verify\/(?:job-(\w+)|31337\/(\w+))$/.exec(url);
    if (job)
      return {
        body:
          ++polls % 2
            ? { isJobCompleted: false }
            : { isJobCompleted: true, contract: { match: matched.get(job) ? "match" : null } },
      };
    if (method !== "POST") return { status: 404, body: { message: "No such route" } };
    if (matched.get(address)) return { status: 409, body: {} };
    const { stdJsonInput, contractIdentifier, compilerVersion } = JSON.parse(body);
    matched.set(
      address,
      await matchesChain(
        {
          address,
          input: JSON.stringify(stdJsonInput),
          identifier: contractIdentifier,
          version: compilerVersion,
        },
        project,
      ),
    );
    return { status: 202, body: { verificationId: `job-${address}` } };
  });
  forTest(server);
  const outcome = async () =>
    (await project.json(`verify --verifier sourcify --verifier-url ${server.url}`, null)).contracts[0]
      .outcome;
  expect([await outcome(), await outcome(), polls]).toEqual(["verified", "already verified", 8]);
});

test.each(COMPILED)("the shipped source of %s compiles to the shipped code @long", (name) => {
  const { standardInput, contractName } = builds[name];
  const { evm } = JSON.parse(solc.compile(JSON.stringify(standardInput))).contracts[
    contractName.split(":")[0]
  ][name];
  const { bytecode, runtime } = artifact(name);
  expect([`0x${evm.bytecode.object}`, `0x${evm.deployedBytecode.object}`]).toEqual([bytecode, runtime]);
  if (name in sharedCode) expect(sharedCode[name].creation).toBe(bytecode);
});
