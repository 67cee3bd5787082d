import { type Address, type Client, getAddress, type Hex, zeroAddress } from "viem";
import type { Allowlist } from "../allowlist/openAllowlist.ts";
import { leftOf, min } from "../amounts.ts";
import { uniqueAddresses } from "../chain/addresses.ts";
import { type ContractCall, contractCall } from "../chain/call.ts";
import { readGroups } from "../chain/readAll.ts";
import { delegationChecks, isDelegated } from "../delegation/checks.ts";
import { ColdmintError } from "../errors.ts";
import { dropAbi } from "../generated/abis.ts";
import { findGateTokens, type GateTokenSearch } from "./findGateTokens.ts";
import { decodeRefusal, refusal } from "./refusals.ts";
import { findStage, scopeOf, supplyLeft } from "./stages.ts";
import type { Drop, Refusal, Stage } from "./types.ts";

export type GateToken = { tokenId: bigint; used: boolean; delegated: boolean };

/** What a caller may claim for one vault in one stage. Amounts are in base units. */
export type Eligibility = {
  stage: number;
  vault: Address;
  /** The vault's whole entitlement: 0 if it has none. */
  quota: bigint;
  claimed: bigint;
  /** The most that the caller can claim now. If that is 0, `refusal` says why. */
  claimable: bigint;
  price: bigint;
  refusal?: Refusal;
  /** Allowlist stages. */
  proof?: Hex[];
  /** Gated stages. */
  gateTokens?: GateToken[];
  /** Gated stages: how many more gate tokens the vault holds, whose ids were not found. */
  gateTokensNotFound?: bigint;
};

type EligibilityQuestion = {
  drop: Drop;
  /** A stage's name or number. */
  stage: string | number;
  caller: Address;
  /** By default, the caller. A public stage has only the caller's own quota. */
  vaults?: readonly Address[];
  /** For an allowlist stage: the list with the stage's root. */
  list?: Allowlist;
  /** For a gated stage: ids to look at besides those that are found. */
  tokenIds?: readonly bigint[];
};

type Context = { client: Client; drop: Drop; stage: Stage; caller: Address };

/** One answer per vault. A look-up that fails throws, so it never reads as "not eligible". */
export async function getEligibility(client: Client, question: EligibilityQuestion): Promise<Eligibility[]> {
  const { drop, list, tokenIds } = question;
  const context = {
    client,
    drop,
    stage: findStage(drop, question.stage),
    caller: getAddress(question.caller),
  };
  const { stage, caller } = context;
  const vaults = uniqueAddresses(question.vaults ?? [caller]);
  if (stage.kind === "public") return [await inPublicStage(context)];
  if (stage.kind === "gated") {
    return inGatedStage(
      context,
      await findGateTokens(client, { collection: stage.scope, owners: vaults, known: tokenIds }),
    );
  }
  if (list?.root !== stage.root)
    throw new ColdmintError(`The stage's list has the root ${stage.root}. Pass that list.`);
  return inListStage(context, vaults, list);
}

async function inPublicStage(context: Context): Promise<Eligibility> {
  const { client, drop, stage, caller } = context;
  const number = BigInt(stage.number);
  const [[claimed, verdict] = []] = await readGroups(client, [
    [
      contractCall(drop.address, dropAbi, "claimed", [number, caller]),
      contractCall(drop.address, dropAbi, "checkPublic", [caller, number, 1n]),
    ],
  ]);
  return byQuota(
    context,
    { vault: caller, quota: stage.quota, price: stage.price, claimed: claimed as bigint },
    true,
    verdict,
  );
}

async function inListStage(context: Context, vaults: Address[], list: Allowlist): Promise<Eligibility[]> {
  const { client, drop, stage, caller } = context;
  const number = BigInt(stage.number);
  const entries = await Promise.all(vaults.map((vault) => list.find(vault)));
  const answers = await readGroups(
    client,
    entries.map((entry): ContractCall[] => {
      if (!entry) return [];
      const { address: vault, quota, price, proof } = entry;
      return [
        contractCall(drop.address, dropAbi, "claimed", [number, vault]),
        contractCall(drop.address, dropAbi, "checkAllowlist", [
          caller,
          number,
          vault,
          zeroAddress,
          1n,
          quota,
          price,
          proof,
        ]),
        ...delegationChecks(drop, { caller, vault, contract: scopeOf(drop, stage) }),
      ];
    }),
  );

  return vaults.map((vault, at) => {
    const entry = entries[at];
    if (!entry)
      return {
        stage: stage.number,
        vault,
        quota: 0n,
        claimed: 0n,
        claimable: 0n,
        price: 0n,
        refusal: refusal(drop, "NotOnList", vault),
      };
    const [claimed, verdict, ...delegation] = answers[at] ?? [];
    const { quota, price, proof } = entry;
    const eligibility = byQuota(
      context,
      { vault, quota, price, claimed: claimed as bigint },
      isDelegated(delegation),
      verdict,
    );
    // The entry came from the stage's root as it was last read, so the list has been replaced since.
    if (eligibility.refusal?.reason === "NotOnList")
      throw new ColdmintError("The stage's list has just changed. Try again.");
    return { ...eligibility, proof };
  });
}

/** What only the vault can mend is said first, so that it is known before the stage opens. */
function byQuota(
  { drop, stage, caller }: Context,
  facts: Pick<Eligibility, "vault" | "quota" | "price" | "claimed">,
  delegated: boolean,
  verdict: unknown,
): Eligibility {
  const { vault, quota, claimed } = facts;
  const left = leftOf(quota, claimed);
  let refused = refusalIn(drop, verdict);
  if (!delegated) refused = refusal(drop, "NotDelegated", caller, vault);
  if (!left) refused = refusal(drop, "QuotaExceeded", vault, 1n, 0n);
  return {
    ...facts,
    stage: stage.number,
    claimable: refused ? 0n : min(left, supplyLeft(drop, stage)),
    refusal: refused,
  };
}

async function inGatedStage(
  { client, drop, stage, caller }: Context,
  { holdings, balances }: GateTokenSearch,
): Promise<Eligibility[]> {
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
    vaults.map(({ usable: [first] }) =>
      first
        ? [contractCall(drop.address, dropAbi, "checkGated", [caller, number, [first.tokenId], zeroAddress])]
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

export function isUsable({ used, delegated }: GateToken): boolean {
  return delegated && !used;
}

/** Reads what one of the contract's check functions answered. */
function refusalIn(drop: Drop, verdict: unknown): Refusal | undefined {
  const [allowed, , details] = verdict as [boolean, string, Hex];
  return allowed ? undefined : decodeRefusal(drop, details);
}
