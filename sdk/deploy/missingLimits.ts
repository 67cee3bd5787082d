// A limit that is left out of a config means "no limit". These warnings are for a creator who only forgot it.

import { isFungible } from "../drop/standards.ts";
import { isUnlimited } from "../drop/words.ts";
import type { Problem } from "../errors.ts";
import type { Target } from "../project/target.ts";
import { formatCount, plural, quote } from "../text.ts";

export function* findMissingLimits(target: Target): Generator<Problem> {
  yield* findSupplyBeyondArt(target);
  yield* findMissingQuotas(target);
}

function* findSupplyBeyondArt({ config: { token }, art }: Target): Generator<Problem> {
  if (token.standard !== "erc721" || token.maxSupply) return;
  const cause = "token.maxSupply is not set, so the supply has no limit";
  const shared = 'a token.baseURI that ends in ".json", which all tokens share';
  if (art) {
    const artCount = art.tokens.length;
    yield {
      code: "UnlimitedSupplyExceedsArt",
      field: "token.maxSupply",
      values: { artCount },
      message: `${cause}, but the art has ${plural(artCount, "token")}: any more would be blank. Set it to ${formatCount(artCount)}, or replace token.art with ${shared}.`,
    };
  } else if (token.baseURI?.endsWith("/")) {
    yield {
      code: "UnlimitedSupplyWithFolder",
      field: "token.maxSupply",
      values: { baseURI: token.baseURI },
      message: `${cause}, but token.baseURI is a folder: a token with no file there would be blank. Unless a server answers for every id, set it to the number of files, or use ${shared}.`,
    };
  }
}

/** Writing "unlimited" says that it is meant. So does an open edition, where no wallet can leave the others with nothing. */
function* findMissingQuotas({ config, stages, standard, maxSupply }: Target): Generator<Problem> {
  for (const [at, stage] of stages.entries()) {
    const given = config.stages[at];
    if (!isUnlimited(stage.quota) || (given && "quota" in given && given.quota)) continue;
    if (isUnlimited(maxSupply) && !stage.maxSupply && !isFungible(standard)) continue;
    yield {
      code: "PublicStageHasNoQuota",
      field: `stages[${at}].quota`,
      values: { stage: stage.name },
      message: `The stage ${quote(stage.name)} has no quota, so one wallet can claim all that it offers. Set stages[${at}].quota to a number or, if you mean that, to "unlimited".`,
    };
  }
}
