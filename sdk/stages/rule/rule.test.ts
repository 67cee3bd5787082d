import { expect, test } from "vitest";
import { HOT, STRANGER, VAULT } from "../../../e2e/support/chain.ts";
import { CONFIG, PUBLIC_STAGE } from "../../../e2e/support/project.ts";
import { chainForFile, projectForTest } from "../../../e2e/support/vitestChain.ts";
import { Ledger } from "../../audit/Ledger.ts";
import { claimCall, draftClaim, prepareClaim } from "../../claim/claimCall.ts";
import { getEligibility } from "../../claim/getEligibility.ts";
import { validateConfig } from "../../config/validateConfig.ts";
import { describeStage } from "../../deploy/describeStage.ts";
import { findChanges } from "../../deploy/findChanges.ts";
import { loadConfig } from "../../node/loadConfig.ts";
import { draftPass } from "../../pass/createPass.ts";
import { findPassWarnings } from "../../pass/findPassWarnings.ts";
import { resolveTarget } from "../../project/target.ts";
import { openWorkspace } from "../../project/workspace.ts";
import { silent } from "../../reporter.ts";
import { fromContractStage, toContractStage } from "../liveStages.ts";

const chain = chainForFile();

/** A deployed drop, as it reads with a rule stage added. */
async function withRuleStage() {
  const project = projectForTest(chain);
  const drop = await project.deploy();
  const settings = fromContractStage({ ...toContractStage(drop.stages[1]), name: "Quiz", kind: 3 });
  const stage = { ...settings, number: 2, claimed: 0n };
  return { project, stage, drop: { ...drop, stages: [...drop.stages, stage] } };
}

test("kind 3 is a stage with its own rule contract, which no config can name", async () => {
  const { drop, stage } = await withRuleStage();
  expect([stage.kind, toContractStage(stage).kind]).toEqual(["rule", 3]);
  expect(describeStage(drop, stage)).toContain('"Quiz": a stage with its own rule contract');
  expect(() => validateConfig({ ...CONFIG, stages: [{ ...PUBLIC_STAGE, kind: "rule" }] }, "")).toThrow(
    'stages[0].kind must be "allowlist", "gated", "public", "burn" or "auction".',
  );
});

test("a claim in it is refused, and pointed to the contract", async () => {
  const { drop } = await withRuleStage();
  const vaults = [HOT.address, VAULT.address];
  const rows = await getEligibility(chain.client, { drop, stage: "Quiz", caller: HOT.address, vaults });
  expect(rows).toMatchObject(
    vaults.map((vault) => ({ vault, claimable: 0n, refusal: { reason: "StageHasOwnRule" } })),
  );
  expect(() => prepareClaim(drop, rows[0])).toThrow("claimByRule");
  expect(() => claimCall(drop, [draftClaim(drop, rows[0], {})])).toThrow("claimByRule");
});

test("deploy leaves it open, and still closes another stage that left the config", async () => {
  const { project, drop } = await withRuleStage();
  project.configure({ stages: [PUBLIC_STAGE] });
  const workspace = await openWorkspace(await loadConfig(project.path), chain.url);
  const target = await resolveTarget(workspace, {}, silent);
  expect(await findChanges(workspace, target, project.record().drop, drop, drop.registry)).toMatchObject({
    conflicts: [],
    changes: [{ description: 'Close the stage "Allowlist"' }],
  });
});

test("a pass has it only by choice", async () => {
  const { drop } = await withRuleStage();
  const options = { drop, to: HOT.address, maxQuantity: 1n, expiry: 2 ** 32 };
  expect((await draftPass(chain.client, VAULT.address, options)).terms.stages).toEqual([0n]);
  const draft = await draftPass(chain.client, VAULT.address, { ...options, stages: ["Quiz"] });
  expect(draft.terms.stages).toEqual([2n]);
  expect(await findPassWarnings(chain.client, { drop, draft })).toEqual([]);
});

test("the audit holds its claims to what the drop enforces, and to no quota or price", async () => {
  const { drop, stage } = await withRuleStage();
  const ledger = new Ledger(drop);
  ledger.claimCeiling = 15n;
  ledger.stages.set(2, stage);
  const parties = { vault: VAULT.address, caller: HOT.address, recipient: VAULT.address };
  const claim = { ...parties, stage: 2, quantity: 10n, paid: 1n, gateTokenIds: [], passes: [] };
  expect(ledger.addClaim(claim, new Map())).toEqual([]);
  expect(await ledger.checkOwners(chain.client, claim)).toEqual([]);

  ledger.paused = true;
  ledger.stages.set(2, { ...stage, closed: true, maxSupply: 12n });
  expect(
    ledger.addClaim({ ...claim, recipient: STRANGER.address }, new Map()).map(({ message }) => message),
  ).toEqual([
    "the drop was paused",
    "its stage was closed",
    "it went past the drop's supply",
    "it went past the stage's supply",
    `a delegate sent it to ${STRANGER.address}`,
  ]);
});
