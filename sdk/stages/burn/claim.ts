import { type Address, erc721Abi, parseAbi } from "viem";
import { leftOf, min } from "../../amounts.ts";
import { contractCall } from "../../chain/call.ts";
import { readAll } from "../../chain/readAll.ts";
import { RefusedError, refusal } from "../../drop/refusals.ts";
import type { Burn, Eligibility } from "../../drop/types.ts";
import { describeTokenIds } from "../../drop/words.ts";
import { ColdmintError } from "../../errors.ts";
import { dropAbi } from "../../generated/abis.ts";
import { option } from "../../wording.ts";
import { callsByRule } from "../byRule.ts";
import { findGateTokens } from "../findGateTokens.ts";
import { supplyLeft } from "../liveStages.ts";
import { refusalIn } from "../refusalIn.ts";
import type { EligibilityContext, StageClaims } from "../types.ts";
import { amountBurned, describeBurned, describeLot } from "./words.ts";

const editionsAbi = parseAbi(["function balanceOf(address holder, uint256 id) view returns (uint256)"]);

export const burnClaims: StageClaims = {
  ...callsByRule,
  getEligibility: async (context) => [await inBurnStage(context)],
  tokenCollection: ({ burn }) => (burn?.tokenId === undefined ? burn?.collection : undefined),
  describeDestroyed: describeBurned,

  choose(
    drop,
    stage,
    { vault, gateTokens, gateTokensNotFound, claimable },
    { quantity = min(stage.quota, claimable), tokenIds },
  ) {
    const burn = stage.burn as Burn;
    if (tokenIds ? BigInt(tokenIds.length) % burn.amount : quantity % stage.quota)
      throw new RefusedError(refusal(drop, "WrongBurn", burn.amount, stage.quota));
    if (!gateTokens) return { quantity };
    if (tokenIds)
      return { quantity: (BigInt(tokenIds.length) / burn.amount) * stage.quota, tokenIds: [...tokenIds] };

    const held = gateTokens.map(({ tokenId }) => tokenId);
    const needed = amountBurned(stage, quantity);
    if (needed > held.length)
      throw new RefusedError(refusal(drop, "TooFewToBurn", vault, describeLot({ ...burn, amount: needed })));
    // Two tokens of a collection can differ greatly in value, so the holder must choose.
    if (needed < held.length || gateTokensNotFound)
      throw new ColdmintError(
        `Say which tokens to destroy, with ${option("tokenIds")}. The wallet holds ${describeTokenIds(held)}.`,
        { code: "TokensToBurnNotChosen", values: { held }, option: "tokenIds" },
      );
    return { quantity, tokenIds: held };
  },

  // An ERC-1155 can only be approved for all its editions. The burner's code takes only this stage's edition.
  async approvals({ burn, burner }, { vault, tokenIds }, client) {
    const { collection } = burn as Burn;
    const spender = burner as Address;
    const reads = [
      contractCall(collection, erc721Abi, "isApprovedForAll", [vault, spender]),
      ...tokenIds.map((id) => contractCall(collection, erc721Abi, "getApproved", [id])),
    ];
    const [hasAll, ...approved] = client ? await readAll(client, reads) : [];
    if (hasAll) return [];
    if (!tokenIds.length)
      return [
        {
          label: "approve this stage's burner",
          spender,
          call: contractCall(collection, erc721Abi, "setApprovalForAll", [spender, true]),
        },
      ];
    return tokenIds.flatMap((id, at) =>
      approved[at] === spender
        ? []
        : {
            label: `approve #${id} for burning`,
            spender,
            call: contractCall(collection, erc721Abi, "approve", [spender, id]),
          },
    );
  },
};

/** The returned `quota` is what the wallet has claimed, plus what its tokens would yield. */
async function inBurnStage(context: EligibilityContext): Promise<Eligibility> {
  const { client, drop, stage, caller: vault } = context;
  const burn = stage.burn as Burn;
  const { balance, ids } = await findHeld(context);
  const lots = (ids ? BigInt(ids.length) : balance) / burn.amount;
  const [number, tokenIds] = [BigInt(stage.number), ids?.slice(0, Number(burn.amount)) ?? []];
  const sample = {
    stage: number,
    vault,
    recipient: vault,
    quantity: stage.quota,
    quota: 0n,
    price: stage.price,
    proof: [],
    tokenIds,
  };
  const [claimed, verdict] = await readAll<[bigint, unknown]>(client, [
    contractCall(drop.address, dropAbi, "claimed", [number, vault]),
    callsByRule.checkCall(drop, vault, sample),
  ]);

  const notFound = ids && leftOf(balance, BigInt(ids.length));
  const tooFew =
    balance < burn.amount
      ? refusal(drop, "TooFewToBurn", vault, describeLot(burn))
      : refusal(drop, "GateTokensNotFound", vault, notFound ?? 0n);
  const refused = lots ? refusalIn(drop, verdict) : tooFew;
  return {
    stage: stage.number,
    vault,
    quota: claimed + (balance / burn.amount) * stage.quota,
    claimed,
    claimable: refused ? 0n : min(lots, supplyLeft(drop, stage) / stage.quota) * stage.quota,
    price: stage.price,
    refusal: refused,
    gateTokens: ids?.map((tokenId) => ({ tokenId, used: false, delegated: true })),
    gateTokensNotFound: notFound,
  };
}

async function findHeld({
  client,
  stage,
  caller,
  tokenIds: known,
  hasIdSource,
}: EligibilityContext): Promise<{ balance: bigint; ids?: bigint[] }> {
  const { collection, tokenId } = stage.burn as Burn;
  if (tokenId !== undefined) {
    const [balance] = await readAll<[bigint]>(client, [
      contractCall(collection, editionsAbi, "balanceOf", [caller, tokenId]),
    ]);
    return { balance };
  }
  const { holdings, balances } = await findGateTokens(client, {
    collection,
    owners: [caller],
    known,
    hasIdSource,
  });
  return { balance: balances.get(caller) ?? 0n, ids: holdings.map((holding) => holding.tokenId) };
}
