import { zeroAddress } from "viem";
import { totalsOf } from "../../sdk/allowlist/writeList.ts";
import { describeStage } from "../../sdk/deploy/describeStage.ts";
import { findDrift } from "../../sdk/deploy/findDrift.ts";
import { findLoopholes } from "../../sdk/deploy/findLoopholes.ts";
import { describeShuffle, getShuffle } from "../../sdk/drop/shuffle.ts";
import { isShortOfList } from "../../sdk/drop/terms.ts";
import { describeAmount, describeBacking, describeQuantity } from "../../sdk/drop/words.ts";
import { delegationSourcesOf } from "../../sdk/extensions/delegationSources.ts";
import { describeFunding, getFunding } from "../../sdk/owner/funding.ts";
import { getOwners } from "../../sdk/owner/getOwners.ts";
import { getCollection } from "../../sdk/owner/metadata/collection.ts";
import { describeMintRight, findMintRight } from "../../sdk/owner/mintRight.ts";
import { openDeployment } from "../../sdk/project/workspace.ts";
import { getProceeds } from "../../sdk/read/getProceeds.ts";
import { stageStatus } from "../../sdk/stages/liveStages.ts";
import { planOf } from "../../sdk/stages/plans.ts";
import { warnOfInterruptedJobs } from "../../sdk/transaction/runJob.ts";
import { type ChainOptions, workspaceFor } from "../support/chainAccess.ts";
import { aligned, printResult, terminal } from "../support/terminal.ts";

export async function run(options: ChainOptions): Promise<void> {
  const workspace = await workspaceFor(options);
  await warnOfInterruptedJobs(workspace, workspace.client, terminal);
  const { client } = workspace;
  const { drop, record } = await openDeployment(workspace);
  const [[owner, pendingOwner], proceeds, collection, shuffle, minting] = await Promise.all([
    getOwners(client, drop),
    getProceeds(client, drop),
    getCollection(client, drop),
    drop.shuffled && getShuffle(client, drop),
    findMintRight(client, drop),
  ]);

  for (const loophole of findLoopholes(drop)) terminal.warn(loophole);

  const { drift, target } = await findDrift(workspace, record, drop, options.ensRpcUrl);
  const funding = target
    ? await getFunding(client, target, { drop, block: BigInt(record.drop.block) })
    : undefined;

  const stages = drop.stages.map((stage) => {
    const list = target?.lists.get(stage.name);
    const listed = list?.root === stage.root ? BigInt(totalsOf(list).totalQuota) : 0n;
    const isShort = stage.locked && isShortOfList(drop, stage, listed);
    return { ...stage, ...(isShort && { funded: false }), status: stageStatus(drop, stage) };
  });
  const [quantity, money] = [
    (value: bigint) => describeQuantity(drop, value),
    (value: bigint) => describeAmount(drop.currency, value),
  ];
  const uris = collection?.metadata;
  printResult(
    options,
    {
      ...drop,
      chainId: client.chain.id,
      owner,
      pendingOwner: pendingOwner === zeroAddress ? undefined : pendingOwner,
      stages: stages.map((stage) => ({ locked: false, ...stage })),
      proceeds,
      collection,
      shuffle,
      funding,
      mintRight: minting?.right,
      drift,
    },
    [
      ...aligned([
        [
          "Drop",
          `${drop.token.name} (${drop.standard}) at ${drop.address} on ${client.chain.name}${drop.paused ? ", PAUSED" : ""}`,
        ],
        ["Owner", `${owner}${pendingOwner === zeroAddress ? "" : `, offered to ${pendingOwner}`}`],
        [
          "Supply",
          `${quantity(drop.totalDelivered)} delivered${drop.maxSupply === undefined ? ", with no limit" : `, of ${quantity(drop.maxSupply)}`}${drop.reserveLeft ? `; ${quantity(drop.reserveLeft)} still reserved` : ""}`,
        ],
        ["Proceeds", `${money(proceeds.held)} to withdraw, ${money(proceeds.withdrawn)} withdrawn`],
        ...proceeds.payees.map(
          ({ address, share, owed }) => ["", `${money(owed)} owed to ${address} (${share / 100}%)`] as const,
        ),
        [
          "Metadata",
          uris &&
            `${uris.baseURI || `not revealed; ${uris.placeholderURI || "no placeholder"}`}${collection?.frozen ? ", frozen" : ""}`,
        ],
        ["Shuffle", shuffle && describeShuffle(shuffle)],
        ["Transfers", drop.hasTransferValidator && "the owner can restrict them, with a transfer validator"],
        ["Burning", drop.burnable && "holders can burn"],
        ["Minting", minting && describeMintRight(minting.right)],
        ...delegationSourcesOf(drop).map((source) => [source.name, source.describe(drop)] as const),
        ["Funding", funding && describeFunding(drop, funding, drop.address)],
      ]),
      "",
      ...aligned(
        stages.map((stage) => {
          const list = target?.lists.get(stage.name);
          const claimed = stage.maxSupply ? `; ${quantity(stage.claimed)} claimed` : "";
          const state = planOf(stage).describeState?.(drop, stage);
          const backing = stage.locked && stage.status !== "ended" ? `, ${describeBacking(stage)}` : "";
          return [
            `Stage ${stage.number}, ${stage.status.replace("soldOut", "sold out")}`,
            describeStage(drop, stage, list?.root === stage.root ? list : undefined) +
              backing +
              claimed +
              (state ? `; ${state}` : ""),
          ];
        }),
      ),
      "",
      drift.length ? "Drift from the config:" : "The chain matches the config.",
      ...drift.map((line) => `  ${line}`),
    ],
  );
}
