import { leftOf, min } from "../../amounts.ts";
import { contractCall } from "../../chain/call.ts";
import { readGroups } from "../../chain/readAll.ts";
import { delegationChecks, isDelegated } from "../../delegation/checks.ts";
import { refusal } from "../../drop/refusals.ts";
import type { Eligibility, GateToken, Refusal } from "../../drop/types.ts";
import { dropAbi } from "../../generated/abis.ts";
import { findGateTokens } from "../findGateTokens.ts";
import { supplyLeft } from "../liveStages.ts";
import { refusalIn } from "../refusalIn.ts";
import type { EligibilityContext } from "../types.ts";
import { isUsable } from "./isUsable.ts";

export async function inGatedStage(context: EligibilityContext): Promise<Eligibility[]> {
  const { client, drop, stage, caller } = context;
  const { holdings, balances } = await findGateTokens(client, {
    collection: stage.scope,
    owners: context.vaults,
    known: context.tokenIds,
    hasIdSource: context.hasIdSource,
  });
  const number = BigInt(stage.number);
  const answers = await readGroups(
    client,
    holdings.map(({ tokenId, owner }) => [
      contractCall(drop.address, dropAbi, "isGateTokenUsed", [number, tokenId]),
      ...delegationChecks(drop, { caller, vault: owner, contract: stage.scope, tokenId }),
    ]),
  );
  const vaults = [...balances].map(([vault, balance]) => {
    const gateTokens = holdings.flatMap(({ tokenId, owner }, at): GateToken[] => {
      const [used, ...delegation] = answers[at] ?? [];
      return owner === vault ? [{ tokenId, used: used === true, delegated: isDelegated(delegation) }] : [];
    });
    return { vault, balance, gateTokens, usable: gateTokens.filter(isUsable) };
  });
  const verdicts = await readGroups(
    client,
    vaults.map(({ vault, usable: [first] }) =>
      first
        ? [contractCall(drop.address, dropAbi, "checkGated", [caller, number, [first.tokenId], vault])]
        : [],
    ),
  );

  return vaults.map(({ vault, balance, gateTokens, usable }, at) => {
    const unused = gateTokens.find(({ used }) => !used);
    const gateTokensNotFound = leftOf(balance, BigInt(gateTokens.length));
    let refused: Refusal | undefined;
    if (usable.length) refused = refusalIn(drop, verdicts[at]?.[0]);
    else if (unused) refused = refusal(drop, "GateTokenNotDelegated", caller, vault, unused.tokenId);
    else if (gateTokensNotFound) refused = refusal(drop, "GateTokensNotFound", vault, gateTokensNotFound);
    else refused = balance ? refusal(drop, "GateTokenUsed", number) : refusal(drop, "NoGateTokens", vault);

    const usedCount = BigInt(gateTokens.filter(({ used }) => used).length);
    const claimable = refused
      ? 0n
      : min(BigInt(usable.length), supplyLeft(drop, stage) / stage.quota) * stage.quota;
    const amounts = {
      quota: balance * stage.quota,
      claimed: usedCount * stage.quota,
      claimable,
      price: stage.price,
    };
    return { stage: stage.number, vault, ...amounts, refusal: refused, gateTokens, gateTokensNotFound };
  });
}
