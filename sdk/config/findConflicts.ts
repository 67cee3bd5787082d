import { isFungible } from "../drop/standards.ts";
import { type FieldProblem, fieldProblem } from "../fields/rules.ts";
import { configRulesOf, gateOf, type StageConfig } from "../stages/configs.ts";
import { traitsOf } from "../stages/traits.ts";
import { quote } from "../text.ts";
import type { Config } from "./schema.ts";
import { type CollectionToken, isCollectionToken } from "./tokens.ts";

/** Finds the fields that are each valid alone, but not together. */
export function* findConflicts(config: Config): Generator<FieldProblem> {
  const { token, stages, payout } = config;
  yield* conflictsWithStandard(config);
  if (isCollectionToken(token)) yield* conflictsInMetadata(token, config.dev);
  if (payout) yield* conflictsInPayout(payout);
  const names = new Set<string>();
  for (const [index, stage] of stages.entries()) {
    const { name } = stage;
    const path = `stages[${index}]`;
    if (names.has(name))
      yield fieldProblem(
        `${path}.name`,
        "StageNameTaken",
        `${quote(name)} is taken. Give each stage its own name.`,
        { name },
      );
    names.add(name);
    for (const problem of conflictsInStage(config, stage))
      yield { ...problem, field: `${path}.${problem.field}`, message: `${path}.${problem.message}` };
  }
}

function* conflictsWithStandard({ token, royalty, currency }: Config): Generator<FieldProblem> {
  if (token.standard === "mud-erc721" && royalty)
    yield fieldProblem(
      "royalty",
      "RoyaltyInWorld",
      "has no use: the token belongs to the World, not to the drop. Remove it.",
    );
  if (token.standard === "custom" && royalty)
    yield fieldProblem(
      "royalty",
      "RoyaltyInCustomDrop",
      "has no use in a custom drop. Set it with the contract's own functions, and remove it here.",
    );
  if (isFungible(token.standard)) {
    if (currency)
      yield fieldProblem(
        "currency",
        "CurrencyInTokenClaim",
        "has no use: an erc20 claim is free. Remove it.",
      );
    if (royalty)
      yield fieldProblem("royalty", "RoyaltyInTokenClaim", "has no use in an erc20 claim. Remove it.");
    if (token.standard === "erc20" && token.mint && token.reclaimAfter)
      yield fieldProblem(
        "token.reclaimAfter",
        "ReclaimWithMint",
        "has no use with token.mint, since the drop holds no tokens. Remove it.",
      );
  } else if (token.maxSupply?.includes(".")) {
    yield fieldProblem("token.maxSupply", "FieldNotWholeNumber", "must be a whole number.");
  } else if (
    "reserve" in token &&
    token.reserve &&
    token.maxSupply &&
    token.reserve > BigInt(token.maxSupply)
  ) {
    yield fieldProblem(
      "token.reserve",
      "ReserveAboveSupply",
      "is part of token.maxSupply, and cannot be larger.",
    );
  }
}

function* conflictsInMetadata(token: CollectionToken, dev: Config["dev"]): Generator<FieldProblem> {
  const { standard, art, reveal, baseURI, uriSuffix } = token;
  if (standard !== "erc1155" && baseURI?.includes("{id}"))
    yield fieldProblem(
      "token.baseURI",
      "IdPlaceholderOutsideErc1155",
      'has {id}, which only ERC-1155 supports. End it in "/", and put what follows the id in token.uriSuffix.',
    );
  if (reveal && !reveal.placeholderURI && !art)
    yield fieldProblem(
      "token.reveal.placeholderURI",
      "PlaceholderUriMissing",
      "is missing. Set it, or set token.art, which builds a placeholder.",
    );

  const shuffle = "token.reveal.shuffle";
  if (reveal?.shuffle && standard !== "erc721")
    yield fieldProblem(
      shuffle,
      "ShuffleOutsideErc721",
      "is only for an erc721 drop, whose ids are interchangeable. Remove it.",
    );
  else if (reveal?.shuffle && !token.maxSupply)
    yield fieldProblem(
      shuffle,
      "ShuffleWithoutMaxSupply",
      "needs token.maxSupply, since it orders a fixed number of tokens. Set that to the number of pictures, or remove the shuffle.",
    );
  else if (reveal?.shuffle && !art && !reveal.provenanceHash)
    yield fieldProblem(
      shuffle,
      "ShuffleWithoutProvenance",
      "needs the art to be fixed first. Set token.art, or token.reveal.provenanceHash.",
    );
  else if (reveal?.shuffle && baseURI && !baseURI.endsWith("/"))
    yield fieldProblem(
      shuffle,
      "ShuffleWithSharedUri",
      'needs a file for each token. End token.baseURI in "/".',
    );

  const builtFromArt = {
    "token.baseURI": baseURI,
    "token.uriSuffix": uriSuffix,
    "token.reveal.provenanceHash": reveal?.provenanceHash,
    "dev.metadata": dev?.metadata,
  };
  for (const [field, value] of Object.entries(builtFromArt))
    if (art && value !== undefined)
      yield fieldProblem(field, "FieldBuiltFromArt", "follows from token.art. Remove one of the two.");
}

function* conflictsInPayout(payout: NonNullable<Config["payout"]>): Generator<FieldProblem> {
  const total = payout.reduce((sum, { percent }) => sum + percent, 0) / 100;
  if (total !== 100)
    yield fieldProblem("payout", "PayoutTotalWrong", `adds up to ${total} percent, and must add up to 100.`, {
      total,
    });
  for (const [index, { address, percent }] of payout.entries()) {
    if (!percent) yield fieldProblem(`payout[${index}].percent`, "PayeeShareZero", "is 0. Remove the payee.");
    if (payout.findIndex((other) => other.address === address) < index)
      yield fieldProblem(
        `payout[${index}].address`,
        "PayeeRepeated",
        "is named twice. Merge the two shares.",
        { address },
      );
  }
}

/** Each problem's field is relative to the stage. */
function* conflictsInStage({ token, stages }: Config, stage: StageConfig): Generator<FieldProblem> {
  if (stage.start && stage.end && stage.end <= stage.start)
    yield fieldProblem("end", "EndNotAfterStart", "is not after its start. Correct one of them.");
  const { hasList, usesGateTokens, destroys } = traitsOf(stage);
  if (stage.delegationContract && !hasList && stage.delegationContract !== gateOf(stage))
    yield fieldProblem(
      "delegationContract",
      "DelegationContractWithoutList",
      "is only for a stage with a list. A gated stage checks delegations for its collection, and a public stage checks none. Remove it.",
    );
  if (token.standard === "erc1155" && stage.tokenId === undefined)
    yield fieldProblem(
      "tokenId",
      "StageTokenIdMissing",
      "is missing: an erc1155 stage must name its edition.",
    );
  if (token.standard !== "erc1155" && stage.tokenId !== undefined && !destroys)
    yield fieldProblem("tokenId", "StageTokenIdOutsideErc1155", "is only for an erc1155 drop. Remove it.");
  if (isFungible(token.standard) && "price" in stage && Number(stage.price) > 0)
    yield fieldProblem("price", "PriceInTokenClaim", "must be left out: an erc20 claim is free.");
  if (token.standard === "erc721-mirror" && !usesGateTokens)
    yield fieldProblem(
      "kind",
      "MirrorStageNotGated",
      'must be "gated": in an erc721-mirror drop, every token belongs to a gate token.',
    );

  const firstGate = stages[0] && gateOf(stages[0]);
  yield* configRulesOf(stage).conflicts?.(stage, { standard: token.standard, firstGate }) ?? [];
}
