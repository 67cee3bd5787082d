import type { Hex } from "viem";
import { isSafe } from "../chain/isSafe.ts";
import { isExternalToken } from "../config/tokens.ts";
import { compareCode } from "../creation/compareCode.ts";
import type { MintRight } from "../drop/mintRight.ts";
import type { Drop } from "../drop/types.ts";
import { externalKindOf } from "../extensions/externalTokens.ts";
import { describeMintRight, findMintRight } from "../owner/mintRight.ts";
import type { Session } from "../owner/session.ts";
import { isConfirmed, sendChange } from "../owner/session.ts";
import {
  describeSteps,
  estimateChanges,
  type PlannedStep,
  requireSender,
  summarizeSteps,
} from "../owner/steps.ts";
import { writeSafeBatch } from "../owner/writeSafeBatch.ts";
import { requireDeployed, type Workspace } from "../project/workspace.ts";
import { command } from "../wording.ts";

/** `step` is what the namespace's owner has yet to send, and `advice` what is left to do, in words. */
export type Granting = {
  mintRight?: MintRight & { step?: PlannedStep };
  transaction?: Hex;
  safeBatches?: string[];
  advice: string[];
};

/** The last step of a deploy, and the only one that may be another's: the game's, and not the drop's owner's. */
export async function grantMintRight(workspace: Workspace, drop: Drop, session: Session): Promise<Granting> {
  const { client, store } = workspace;
  const { signer, reporter, dryRun } = session;
  const { right, grant } = (await findMintRight(client, drop)) ?? {};
  if (!right || right.state === "granted") return { mintRight: right, advice: [] };
  const { grantor } = right;
  if (!grant || !grantor) return { mintRight: right, advice: [describeMintRight(right)] };

  const doubt = await findDoubt(workspace, drop);
  if (doubt)
    return {
      mintRight: right,
      advice: [right.message, `It is not granted, since the drop could misuse it. ${doubt}`],
    };

  const steps = await estimateChanges(client, drop, grantor, [grant]);
  const [planned, lines] = [summarizeSteps(steps), await describeSteps(client, steps)];
  const mintRight = { ...right, step: planned[0] };
  if (signer?.account.address !== grantor) {
    if (dryRun || !(await isSafe(client, grantor))) {
      const byHand = `Or, once ${command("doctor")} has passed the code for it, it sends this to ${externalKindOf(drop)?.owner}, ${grant.call.to}: ${grant.call.data}`;
      return { mintRight, advice: [describeMintRight(right), byHand] };
    }
    const batch = await writeSafeBatch(store, { chainId: client.chain.id, safe: grantor }, steps);
    return { mintRight, safeBatches: batch.files, advice: [right.message, ...batch.lines] };
  }
  if (dryRun) return { mintRight, advice: [right.message, ...lines] };

  session.onPlan?.(lines);
  await requireSender(client, signer, grantor, steps);
  if (!(await isConfirmed(session, steps, lines))) return { mintRight, advice: [describeMintRight(right)] };
  const receipt = await sendChange(signer, drop, grant, reporter);
  const after = await findMintRight(client, drop);
  return { mintRight: after?.right, transaction: receipt.transactionHash, advice: [] };
}

/** The right covers `burn` too, and the record may be a stranger's. So only this very code gets it, for this very token. */
async function findDoubt(workspace: Workspace, drop: Drop): Promise<string | undefined> {
  const { client, config, store } = workspace;
  const named = isExternalToken(config.token)
    ? await externalKindOf(config.token).findAddress(client, config.token)
    : undefined;
  if (named !== drop.token.address) return `The drop's token, ${drop.token.address}, is not the config's.`;
  const comparison = await compareCode(client, store, await requireDeployed(store, client.chain.id));
  return comparison.result === "same"
    ? undefined
    : `${comparison.problem.message} Run ${command("doctor")} for advice.`;
}
