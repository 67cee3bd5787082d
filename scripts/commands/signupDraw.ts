import { getBlockNumber } from "viem/actions";
import type { ChainClient } from "../../sdk/chain/connect.ts";
import { callDevNode } from "../../sdk/chain/devNode.ts";
import {
  deployShared,
  hasUsualDeployer,
  isInPlace,
  notaryCode,
  USUAL_DEPLOYER,
} from "../../sdk/creation/sharedCode.ts";
import { coinOf } from "../../sdk/drop/assets.ts";
import { sendCall } from "../../sdk/drop/sendCall.ts";
import { describeTime } from "../../sdk/drop/words.ts";
import { ColdmintError } from "../../sdk/errors.ts";
import { disk } from "../../sdk/node/disk/disk.ts";
import { Chains, type RpcOptions } from "../../sdk/signup/Chains.ts";
import { checkSignup } from "../../sdk/signup/check.ts";
import { announceDraw } from "../../sdk/signup/client.ts";
import { isDevelopmentNode } from "../../sdk/signup/close.ts";
import {
  CONFIRMATIONS,
  type Commitment,
  commitCall,
  describeUnfinalDraw,
  drawOf,
  findCommitments,
  findDraw,
  isSameDraw,
  statusOfDraw,
} from "../../sdk/signup/draw.ts";
import { entrantsOf, listOf } from "../../sdk/signup/outcome.ts";
import { entriesFileOf, fetchPublished } from "../../sdk/signup/published.ts";
import type { Closing, Draw, Terms } from "../../sdk/signup/types.ts";
import { requireNoLoss, writePublished } from "../../sdk/signup/writePublished.ts";
import { indentUnder, plural } from "../../sdk/text.ts";
import type { JobSigner } from "../../sdk/transaction/sendTransaction.ts";
import { waitUntil } from "../../sdk/wait.ts";
import { accountFor, type SendOptions, signerFor } from "../support/chainAccess.ts";
import { runCommandJob } from "../support/jobs.ts";
import { confirm, printResult, say, terminal } from "../support/terminal.ts";

type Options = SendOptions & RpcOptions & { url: string; out?: string };

const TIMEOUT_MS = 15 * 60_000;

export async function run(options: Options): Promise<void> {
  const { url, out } = options;
  const published = await fetchPublished(url, terminal);
  const { terms, closing } = published;
  if (!terms.winners)
    throw new ColdmintError(
      "This sign-up has no winners to draw: every entrant is on the list. Run `coldmint signup export`.",
    );
  if (!closing)
    throw new ColdmintError(
      `The sign-up has not closed. It ends on ${describeTime(terms.end)}, and the service then checks the holdings.`,
    );
  const chains = await Chains.open(options);
  const client = await chains.forDraw(terms.chainId);

  let { first } = await findCommitments(client, terms, closing);
  if (!first) {
    if (out) await requireNoLoss(disk, out, { ...published, draw: undefined });
    const { problems } = await checkSignup(chains, { published, receipts: [] }, terminal);
    if (problems.length)
      throw new ColdmintError(
        indentUnder(
          "Nothing was sent. The service's entries failed their check:",
          problems.map(({ message }) => message),
        ),
      );
    const plan = [
      `Commit on ${client.chain.name} to the ${plural(entrantsOf(published).length, "entrant")} of ${terms.name}, for ${plural(terms.winners, "place")}.`,
      "The hash of a future block picks the winners, and there is no second try.",
    ];
    if (options.dryRun)
      return printResult(options, { transaction: null }, [...plan, "This was a dry run: nothing was sent."]);
    say(plan);
    const signer = signerFor(client, await accountFor(options));
    const job = { signer, name: "draw", details: commitCall(terms, closing).data };
    first = await runCommandJob(options, job, async (jobSigner) => {
      const findFirst = async (): Promise<Commitment | undefined> =>
        (await findCommitments(client, terms, closing)).first;
      if (!jobSigner.outbox?.recovered.length && !(await findFirst()))
        await commit(jobSigner, terms, closing, options);
      const found = await findFirst();
      if (found) return found;
      throw new ColdmintError(
        "The commitment is sent, and the RPC does not show it yet. Run this again in a minute.",
      );
    });
  }

  await awaitDraw(client, first);
  // A reorg during the wait may have moved the commitment, and with it the deciding block.
  const draw = await findDraw(client, terms, closing);
  const status = draw && (await statusOfDraw(client, draw));
  if (!draw || status === "replaced")
    throw new ColdmintError(
      "The chain changed during the draw, as it does in a reorg, so there are no winners yet. Run this again.",
    );
  await requireServiceAgrees(url, draw, published.draw);
  if (status !== "final") terminal.warn(describeUnfinalDraw(draw));
  const drawn = { ...published, draw };
  if (out && !options.dryRun) await writePublished(disk, out, drawn);
  const winners = listOf(drawn);
  printResult(options, { ...draw, winners, out, isDrawFinal: status === "final" }, [
    `Block ${draw.seedBlock} picked ${plural(winners.length, "winner")}.`,
    out
      ? `They are in ${out}. Publish it with ${entriesFileOf(out)}.`
      : "`coldmint signup export` writes their list.",
  ]);
}

async function commit(signer: JobSigner, terms: Terms, closing: Closing, options: Options): Promise<void> {
  const [notary, call] = [notaryCode(), commitCall(terms, closing)];
  const units = { standard: "custom", token: coinOf(signer), currency: coinOf(signer) } as const;
  const isMissing = !(await isInPlace(signer, notary));
  if (isMissing && !(await hasUsualDeployer(signer)))
    throw new ColdmintError(
      `${signer.chain.name} lacks the usual CREATE2 deployer, ${USUAL_DEPLOYER}, which a raffle needs. Deploy that first.`,
    );
  if (isMissing) say("First, this deploys the small shared contract that takes commitments.");
  await confirm(options);
  if (isMissing) {
    terminal.step("Deploy the shared code for raffles", []);
    await deployShared(signer, units, { deployer: USUAL_DEPLOYER, contract: notary }, terminal);
  }
  if (terms.drawer && terms.drawer !== signer.account.address)
    throw new ColdmintError(
      `Only ${terms.drawer} can start this draw. Use its key or, from a Safe, send ${call.data} to ${call.to} and run this again.`,
    );
  terminal.step("Commit to the entries", []);
  await sendCall(signer, units, call, {
    label: "Commit to the entries",
    onSent: (hash) => say(`Sent ${hash}`),
  });
}

/** The page and `signup export` take the winners from the service, which must never name others. */
async function requireServiceAgrees(url: string, draw: Draw, earlier: Draw | undefined): Promise<void> {
  let served = earlier;
  await waitUntil(async () => {
    served = (await announceDraw(url)).draw;
    return !!served;
  }, 30_000).catch(() => {});
  if (served && !isSameDraw(draw, served))
    throw new ColdmintError(
      `The service has block ${served.seedBlock} (${served.seed}) as the deciding one, and your RPC has block ${draw.seedBlock} (${draw.seed}). One of them has not caught up with a reorg, so no winners are named. Run this again in a minute, and if it stays so, check both RPCs.`,
    );
  if (earlier && !isSameDraw(draw, earlier))
    terminal.warn(
      "A reorg has replaced the deciding block. The winners that were named before no longer count.",
    );
  if (!served)
    terminal.warn(
      "The service has not seen the draw, so its page does not show the winners yet. Run this again: it sends nothing more.",
    );
}

async function awaitDraw(client: ChainClient, commitment: Commitment): Promise<void> {
  const missing = commitment.seedBlock + CONFIRMATIONS - (await getBlockNumber(client));
  if (missing > 0n) say(`Waiting for block ${commitment.seedBlock}…`);
  if (missing > 0n && (await isDevelopmentNode(client)))
    await callDevNode(client, "hardhat_mine", `0x${missing.toString(16)}`);
  if (await waitUntil(async () => !!(await drawOf(client, commitment)), TIMEOUT_MS)) return;
  throw new ColdmintError(
    `Block ${commitment.seedBlock} has not been mined yet. Run this again when it has: the commitment stays valid.`,
  );
}
