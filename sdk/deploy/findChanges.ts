import { type Address, zeroAddress } from "viem";
import { contractUriFor, provenanceFault } from "../art/applyArt.ts";
import { contractCall } from "../chain/call.ts";
import { readAll } from "../chain/readAll.ts";
import { isCollectionToken } from "../config/tokens.ts";
import { fixedSettings } from "../creation/creations.ts";
import { validatorOf } from "../creation/dropContracts.ts";
import type { Drop } from "../drop/types.ts";
import { describeQuantity } from "../drop/words.ts";
import { collectionAbi, dropAbi } from "../generated/abis.ts";
import type { Comparison, Drift } from "../owner/changes.ts";
import { getOwners } from "../owner/getOwners.ts";
import { royaltyFollowsOwner } from "../owner/receivers.ts";
import { type Metadata, metadataOf } from "../project/metadataOf.ts";
import type { DeployedContract } from "../project/record.ts";
import type { Target } from "../project/target.ts";
import type { StoreOnChain } from "../project/workspace.ts";
import { UNLIMITED_SUPPLY } from "../stages/liveStages.ts";
import { printable } from "../text.ts";
import { command } from "../wording.ts";
import { compareStages } from "./compareStages.ts";

/** Compares a live drop with its config. */
export async function findChanges(
  { client, store }: StoreOnChain,
  target: Target,
  deployed: DeployedContract,
  drop: Drop,
  registry: Address,
): Promise<Drift> {
  const comparison = {
    client,
    store,
    target,
    drop,
    block: BigInt(deployed.block),
    drift: { changes: [], conflicts: [] } as Drift,
  };
  // A config without `contract` accepts either form, since the drop may be from before there were clones.
  const { form = "standalone" } = deployed;
  const live: Record<string, string> = { ...deployed.fixed, contract: form };
  const wanted: typeof live = {
    ...fixedSettings(target.config, registry),
    contract: target.config.contract ?? form,
  };
  for (const path of new Set([...Object.keys(live), ...Object.keys(wanted)])) {
    const [was, is] = [live[path] ?? "not set", wanted[path] ?? "not set"];
    if (path === "token.reveal.provenanceHash" && target.art) {
      const fault = provenanceFault(live[path], target.art);
      if (fault) comparison.drift.conflicts.push(fault);
    } else if (was !== is)
      comparison.drift.conflicts.push({
        code: "FixedSettingChanged",
        field: path,
        values: { onChain: was, inConfig: is },
        message: printable(
          `${path} cannot change after deployment: it is ${was} on chain, and ${is} in the config. Put it back.`,
        ),
      });
  }
  if (live["token.standard"] !== target.standard) return comparison.drift;

  const [owner, pendingOwner] = await getOwners(client, drop);
  await compareStages(comparison);
  compareSupply(comparison);
  await compareCollection(comparison, owner);
  await compareValidator(comparison);
  compareOwner(comparison, owner, pendingOwner);
  return comparison.drift;
}

function compareSupply({ target, drop, drift }: Comparison): void {
  const live = drop.maxSupply ?? UNLIMITED_SUPPLY;
  if (target.maxSupply > live) {
    drift.conflicts.push({
      code: "MaxSupplyRaised",
      field: "token.maxSupply",
      values: { onChain: live },
      message: `token.maxSupply can only go down, and is ${describeQuantity(drop, live)} on chain. Put it back.`,
    });
  } else if (target.maxSupply < live) {
    drift.changes.push({
      description: `Lower the maximum supply to ${describeQuantity(drop, target.maxSupply)}`,
      details: ["it can never go up again"],
      call: contractCall(drop.address, dropAbi, "lowerMaxSupply", [target.maxSupply]),
    });
  }
}

async function compareCollection({ client, target, drop, drift }: Comparison, owner: Address): Promise<void> {
  if (!isCollectionToken(target.config.token)) return;
  const [live, isFrozen, [receiver, royalty]] = await readAll<[Metadata, boolean, [Address, bigint]]>(
    client,
    [
      contractCall(drop.address, collectionAbi, "metadata", []),
      contractCall(drop.address, collectionAbi, "metadataFrozen", []),
      contractCall(drop.address, collectionAbi, "royaltyInfo", [0n, 10_000n]),
    ],
  );

  const wanted = metadataOf(target.config, live.baseURI !== "") as Metadata;
  wanted.contractURI = contractUriFor(wanted.contractURI, target.art, { ...live, isFrozen });
  // Once revealed, the placeholder has no effect, and a config without a base URI does not hide the artwork again.
  if (live.baseURI)
    Object.assign(wanted, { placeholderURI: live.placeholderURI, baseURI: wanted.baseURI || live.baseURI });
  const fields = (Object.keys(wanted) as (keyof Metadata)[]).filter((field) => wanted[field] !== live[field]);
  if (fields.length && isFrozen && target.art) {
    drift.conflicts.push({
      code: "FrozenArtChanged",
      field: "token.art",
      message:
        "The metadata is frozen, and token.art no longer gives what is on chain. Put its pictures, traits and description back.",
    });
  } else if (fields.length && isFrozen) {
    drift.conflicts.push({
      code: "FrozenMetadataChanged",
      field: `token.${fields[0]}`,
      values: { onChain: live },
      message: `The metadata is frozen, so token.${fields[0]} cannot change: it is ${JSON.stringify(live[fields[0] as keyof Metadata])} on chain. Put it back.`,
    });
  } else if (fields.length) {
    drift.changes.push({
      description: !live.baseURI && wanted.baseURI ? "Reveal the metadata" : "Change the metadata",
      details: fields.map((field) =>
        printable(`${field}: ${live[field] || "none"} → ${wanted[field] || "none"}`),
      ),
      call: contractCall(drop.address, collectionAbi, "setMetadata", [wanted]),
    });
  }

  const { percent = 0, receiver: named } = target.config.royalty ?? {};
  // The config's owner may never accept, and may be a typing mistake. So the default is the owner on chain.
  const wantedReceiver = percent ? (named ?? owner) : zeroAddress;
  if (BigInt(percent) !== royalty || wantedReceiver !== receiver) {
    drift.changes.push({
      description: percent
        ? `Set the royalty to ${percent / 100}% for ${wantedReceiver}`
        : "Remove the royalty",
      details: royalty ? [`until now, ${Number(royalty) / 100}% for ${receiver}`] : [],
      call: contractCall(drop.address, collectionAbi, "setRoyalty", [wantedReceiver, BigInt(percent)]),
    });
  }
}

async function compareValidator({ client, target, drop, drift }: Comparison): Promise<void> {
  const wanted = validatorOf(target.config);
  if (!drop.hasTransferValidator) {
    if (wanted)
      drift.conflicts.push({
        code: "ValidatorAddedLate",
        field: "token.transferValidator",
        message:
          "token.transferValidator cannot be added to a drop that was deployed without one. Remove it.",
      });
    return;
  }
  const [live] = await readAll<[Address]>(client, [
    contractCall(drop.address, collectionAbi, "getTransferValidator", []),
  ]);
  if (live === (wanted ?? zeroAddress)) return;
  drift.changes.push({
    description: wanted ? `Let ${wanted} decide on transfers` : "Remove the transfer validator",
    details: wanted ? [] : ["transfers are free until you set one again"],
    call: contractCall(drop.address, collectionAbi, "setTransferValidator", [wanted ?? zeroAddress]),
  });
}

function compareOwner({ target, drop, drift }: Comparison, owner: Address, pendingOwner: Address): void {
  const wanted = target.config.owner;
  const offerTo = wanted === owner ? zeroAddress : wanted;
  if (!offerTo || offerTo === pendingOwner) return;
  const terms = [
    `it takes effect when the new owner runs ${command("accept-ownership")}`,
    ...(royaltyFollowsOwner(target.config) ? [`the royalty goes to ${owner} until then`] : []),
  ];
  drift.changes.push({
    description:
      wanted === owner
        ? `Take back the offer of ownership to ${pendingOwner}`
        : `Offer the ownership to ${wanted}`,
    details: wanted === owner ? [] : terms,
    call: contractCall(drop.address, dropAbi, "transferOwnership", [offerTo]),
  });
}
