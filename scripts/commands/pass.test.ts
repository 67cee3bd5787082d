import { hashTypedData, pad, parseAbi, toHex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { expect, test } from "vitest";
import { HOT, OTHER_VAULT, OWNER, STRANGER, VAULT } from "../../e2e/support/chain.ts";
import { coldmint, coldmintJson } from "../../e2e/support/command.ts";
import { LIST_STAGE, listOf, signerOn } from "../../e2e/support/project.ts";
import { deploySafe } from "../../e2e/support/safe.ts";
import { chainForFile, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";
import { serveFolders } from "../../sdk/node/local/serveFolders.ts";
import { completePass, createPass, draftPass } from "../../sdk/pass/createPass.ts";
import { decodePass } from "../../sdk/pass/encoding.ts";
import { signablePass } from "../../sdk/pass/signable.ts";

const chain = chainForFile();
const TO_HOT = `pass create --to ${HOT.address} --expires 1d`;

async function deployed(changes = {}, files = {}) {
  const project = projectForTest(chain, changes, files);
  await project.deploy();
  const claim = (pass, wallet, more = "") =>
    project.run(`claim --yes --stage Allowlist --pass ${pass} ${more}`.trim(), wallet);
  return { ...project, claim, balanceOf: ({ address }) => project.contract().read("balanceOf", [address]) };
}

test("a vault signs without a transaction, and its hot wallet claims within the bounds, from the same quota", async () => {
  const project = await deployed();
  const { pass, hash } = await project.json(`${TO_HOT} --max 2`, VAULT);
  expect(await chain.client.getTransactionCount(VAULT)).toBe(0);
  expect((await project.claim(pass, STRANGER)).stderr).toContain(`This pass is for ${HOT.address}`);
  expect((await project.claim(pass, HOT, `--to ${HOT.address}`)).stderr).toContain(
    "does not let the tokens go to",
  );
  expect((await project.claim(pass, HOT, "--quantity 3 --dry-run")).stderr).toContain(
    "This pass has only 2 tokens left",
  );

  const { claims } = await project.json(`claim --stage Allowlist --pass ${pass}`, HOT);
  expect(claims).toMatchObject([
    { vault: VAULT.address, caller: HOT.address, recipient: VAULT.address, quantity: "2", passes: [hash] },
  ]);
  expect(await project.json(`pass inspect ${pass}`, null)).toMatchObject({
    usable: false,
    claimed: "2",
    uses: 1,
    quantityLeft: "0",
  });
  expect((await project.json("claim --stage Allowlist", VAULT)).claims[0].quantity).toBe("1");
});

test("a pass is passed on only if allowed and only narrower, and revoking it ends what is below", async () => {
  const project = await deployed();
  const below = (parent, more) =>
    project.run(`pass create --to ${STRANGER.address} --parent ${parent} ${more}`, HOT);
  const closed = await project.json(`${TO_HOT} --max 3`, VAULT);
  expect((await below(closed.pass, "--max 1 --expires 1h")).stderr).toContain("cannot be passed on");

  const { pass } = await project.json(`${TO_HOT} --max 3 --may-pass-on`, VAULT);
  expect((await below(pass, "--max 4 --expires 2d --recipient holder")).stderr).toContain(
    "wider in its quantity and expiry and recipient",
  );
  const [first, second] = decodePass((await below(pass, "--may-pass-on")).stdout).links;
  expect(second.pass).toMatchObject({ maxQuantity: 3n, expiry: first.pass.expiry });
  const child = (await below(pass, "--max 2 --expires 1h")).stdout.trim();
  expect((await project.claim(child, STRANGER, "--quantity 1")).code).toBe(0);
  expect((await project.json(`pass inspect ${pass}`, null)).quantityLeft).toBe("2");
  expect((await below(pass, "--max 3")).stderr).toContain("has only 2 tokens left");

  expect((await project.run(`pass revoke ${pass} --yes`, HOT)).stderr).toContain(
    "Only its issuer or its vault",
  );
  await project.json(`pass revoke ${pass}`, VAULT);
  expect(await project.json(`pass revoke ${pass}`, VAULT)).toEqual({ transaction: null });
  expect((await project.claim(child, STRANGER)).stderr).toContain("has been revoked");
  const open = await project.json(`${TO_HOT} --max 1 --may-pass-on --recipient holder`, VAULT);
  expect((await below(open.pass, "--max 1 --expires 1h")).stderr).toContain("The tokens go to the vault");
  await project.json("pass revoke --all", VAULT);
  expect((await project.claim(closed.pass, HOT)).stderr).toContain("has been revoked");
  expect((await project.claim((await project.json(`${TO_HOT} --max 1`, VAULT)).pass, HOT)).code).toBe(0);
});

test("a pass limits the number of claims only if asked to", async () => {
  const project = await deployed();
  const create = (more, wallet = VAULT) => project.run(`${TO_HOT} ${more}`, wallet);
  const unlimited = await create("--max 2 --may-pass-on");
  expect(unlimited.stderr).not.toContain("Works for at most");
  const below = (parent) =>
    project.run(`pass create --to ${STRANGER.address} --parent ${parent} --max 2 --uses 9 --expires 1h`, HOT);
  expect((await below(unlimited.stdout.trim())).code).toBe(0);
  for (const _ of [1, 2])
    expect((await project.claim(unlimited.stdout.trim(), HOT, "--quantity 1")).code).toBe(0);

  const once = await create("--max 2 --uses 1 --may-pass-on");
  expect(once.stderr).toContain("Works for at most 1 claim.");
  expect((await below(once.stdout.trim())).stderr).toContain("wider in its uses");
  expect((await project.claim(once.stdout.trim(), HOT, "--quantity 1")).code).toBe(0);
  expect((await project.claim(once.stdout.trim(), HOT, "--quantity 1")).stderr).toContain(
    "as often as it may be",
  );
});

test("a pass that could claim nothing is signed with a warning, and mistakes name their fix", async () => {
  const project = await deployed();
  const stderrOf = async (args, wallet = VAULT) => (await project.run(args, wallet)).stderr;
  expect(await stderrOf(`${TO_HOT} --max 1`)).not.toContain("Warning");
  expect(await stderrOf(`${TO_HOT} --max 1 --caveat ${OWNER.address}:0x`, STRANGER)).toMatch(
    /Warning: .* is on no list.*\nWarning: There is no contract at/,
  );
  expect(await project.run(TO_HOT, VAULT)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining("needs --max and --expires"),
  });
  expect(await stderrOf(`${TO_HOT} --max 1 --token-ids 1`)).toContain("it needs a gated one");
  expect(await stderrOf("pass inspect pas.txt")).toContain("there is no such file");
  expect(await stderrOf("claim --stage Allowlist --relay 127.0.0.1:1")).toContain("https:// or http://.");
});

test("a holder without the project inspects a pass through the site", async () => {
  const project = await deployed({ site: { rpcUrl: chain.url } });
  const { pass } = await project.json(`${TO_HOT} --max 2`, VAULT);
  await project.json("site --out site");
  const site = forTest(await serveFolders(0, { "/": `${project.path}/site` }));
  expect((await coldmint(["claim", "--stage", "Allowlist", "--pass", pass])).stderr).toContain("Give --site");
  expect(await coldmintJson(["pass", "inspect", pass, "--site", site.url])).toMatchObject({
    quantityLeft: "2",
  });
});

test("an invitation's link gives a friend the tokens, once, and the audit understands it", async () => {
  const project = await deployed({ site: { url: "https://cloaks.example/mint" } });
  const { link } = await project.json("pass create --invite --max 1 --expires 7d", VAULT);
  expect(link).toMatch(/^https:\/\/cloaks.example\/mint\/pass\/#coldmint1_[\w-]+$/);
  project.write({ "invite.txt": `\ufeff${link.slice(0, 90)}\r\n${link.slice(90)}\r\n` });
  expect((await project.claim("invite.txt", STRANGER)).code).toBe(0);
  expect((await project.claim(link, HOT)).stderr).toContain("used in full");
  expect(await project.balanceOf(STRANGER)).toBe(1n);
  expect(await project.json("audit", null)).toMatchObject({ ok: true, claims: 1, passesUnchecked: 0 });

  const { stderr } = await project.claim(link.slice(0, -5), HOT);
  expect(stderr).toContain("cut off or damaged");
  expect(stderr).not.toContain(link.slice(-60, -20));
});

test("named gate tokens need a choice of stage when the collections differ, also below a parent", async () => {
  const [keys, rings] = [await chain.deploy("PracticeCollection"), await chain.deploy("PracticeCollection")];
  for (const gate of [keys, rings]) await gate.write(OWNER.address, "mint", [VAULT.address, 7n, 1n]);
  const gated = (name, { address }) => ({ name, kind: "gated", collection: address });
  const project = await deployed({
    stages: [gated("Keys", keys), gated("Rings", rings), gated("Late", keys)],
  });
  const stagesOf = ({ pass }) => decodePass(pass).links.at(-1).pass.stages;
  const withId = `${TO_HOT} --max 2 --token-ids 7`;

  expect(await project.run(withId, VAULT)).toMatchObject({
    code: 1,
    stderr: expect.stringContaining(`these differ: "Keys" (${keys.address}), "Rings" (${rings.address})`),
  });
  expect((await project.run(`${withId} --stage Keys --stage Rings`, VAULT)).stderr).toContain(
    "Choose the stage",
  );
  const chosen = await project.json(`${withId} --stage Keys --stage Late`, VAULT);
  expect(stagesOf(chosen)).toEqual([0n, 2n]);
  expect((await project.run(`claim --yes --stage Rings --pass ${chosen.pass}`, HOT)).stderr).toContain(
    "not for this stage",
  );

  const parent = await project.json(`${TO_HOT} --max 2 --may-pass-on`, VAULT);
  expect(stagesOf(parent)).toEqual([0n, 1n, 2n]);
  const below = `pass create --to ${STRANGER.address} --parent ${parent.pass} --token-ids 7`;
  expect((await project.run(below, HOT)).stderr).toContain("Choose the stage");
  expect(stagesOf(await project.json(`${below} --stage Rings`, HOT))).toEqual([1n]);

  // As an earlier release would have signed it: an id, and both collections.
  const options = { drop: await project.drop(), maxQuantity: 1n, expiry: 2 ** 32 };
  const draft = await draftPass(chain.client, VAULT.address, {
    ...options,
    to: HOT.address,
    mayPassOn: true,
  });
  draft.terms.gateTokenIds = [7n];
  const signature = await privateKeyToAccount(VAULT.key).signTypedData(signablePass(draft, draft.terms));
  const inherited = {
    ...options,
    to: STRANGER.address,
    parent: await completePass(chain.client, draft, signature),
  };
  await expect(createPass(signerOn(chain, HOT), inherited)).rejects.toThrow("Choose the stage");
  const { links } = await createPass(signerOn(chain, HOT), { ...inherited, stages: ["Rings"] });
  expect(links[1].pass).toMatchObject({ stages: [1n], gateTokenIds: [7n] });
});

test("a pass for named gate tokens works only for them, and a caveat can refuse it", async () => {
  const gate = await chain.deploy("PracticeCollection");
  const enforcer = await chain.deploy("MaxPerClaimEnforcer");
  await gate.write(OWNER.address, "mint", [VAULT.address, 1n, 3n]);
  const project = await deployed({
    stages: [LIST_STAGE, { name: "Holders", kind: "gated", collection: gate.address }],
  });
  const { pass } = await project.json(
    `${TO_HOT} --max 9 --token-ids 2,3 --caveat ${enforcer.address}:${pad(toHex(1))}`,
    VAULT,
  );
  const claim = (more) => project.run(`claim --yes --stage Holders --pass ${pass} ${more}`, HOT);

  expect((await project.claim(pass, HOT)).stderr).toContain("not for this stage. It works in Holders.");
  expect((await claim("--token-ids 1")).stderr).toContain("does not cover gate token #1");
  expect((await claim("--quantity 2")).stderr).toContain(`checked by ${enforcer.address}, refuses`);
  expect((await claim("--quantity 1")).stderr).toContain("with gate tokens #2");
  expect(await project.balanceOf(VAULT)).toBe(1n);

  const foreign = await project.json(`${TO_HOT} --max 1 --token-ids 77`, VAULT);
  expect((await project.run(`claim --yes --stage Holders --pass ${foreign.pass}`, HOT)).stderr).toContain(
    "does not belong to",
  );

  // An id beyond any scan can be typed.
  await gate.write(OWNER.address, "mint", [VAULT.address, 500_000n, 1n]);
  const wide = await project.json(`${TO_HOT} --max 1`, VAULT);
  expect(
    (await project.json(`claim --stage Holders --pass ${wide.pass} --token-ids 500000`, HOT)).claims[0]
      .gateTokenIds,
  ).toEqual(["500000"]);
});

test("an offline key, a real Safe and an EIP-7702 account can each sign exported typed data", async () => {
  const safe = await deploySafe(chain, STRANGER.address);
  const project = await deployed(
    {},
    { "list.csv": listOf([VAULT.address, 1], [safe.address, 1], [OTHER_VAULT.address, 1]) },
  );
  const upgraded = signerOn(chain, OTHER_VAULT);
  const authorization = await upgraded.signAuthorization({
    address: (await chain.deploy("PracticeToken")).address,
  });
  await chain.client.waitForTransactionReceipt({
    hash: await signerOn(chain, OWNER).sendTransaction({
      to: OWNER.address,
      authorizationList: [authorization],
    }),
  });
  expect(await chain.client.getCode(OTHER_VAULT)).toMatch(/^0xef0100/);

  const byKey =
    ({ key }) =>
    (typedData) =>
      privateKeyToAccount(key).signTypedData(typedData);
  async function bySafe(typedData) {
    const { read } = chain.at(
      safe.address,
      parseAbi(["function getMessageHash(bytes) view returns (bytes32)"]),
    );
    return privateKeyToAccount(STRANGER.key).sign({
      hash: await read("getMessageHash", [hashTypedData(typedData)]),
    });
  }
  for (const [vault, sign] of [
    [VAULT, byKey(VAULT)],
    [safe, bySafe],
    [OTHER_VAULT, byKey(OTHER_VAULT)],
  ]) {
    await project.json(`${TO_HOT} --max 1 --export pass.json --issuer ${vault.address}`, null);
    const typedData = JSON.parse(project.readFile("pass.json"));
    expect(
      (await project.run(`pass import pass.json --signature ${await byKey(HOT)(typedData)}`, null)).stderr,
    ).toContain("not the signature of");
    const { pass } = await project.json(`pass import pass.json --signature ${await sign(typedData)}`, null);
    expect((await project.claim(pass, HOT)).code).toBe(0);
    expect(await project.balanceOf(vault)).toBe(1n);
  }
});
