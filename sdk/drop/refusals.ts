import { type AbiParameter, type Address, decodeErrorResult, type Hex } from "viem";
import { shortAddress } from "../chain/addresses.ts";
import { revertDataOf } from "../chain/failures.ts";
import { ColdmintError } from "../errors.ts";
import { dropErrorsAbi } from "../generated/abis.ts";
import { plural, printable } from "../text.ts";
import { command } from "../wording.ts";
import type { Refusal } from "./types.ts";
import { describeAmount, describePrice, describeQuantity, describeTime, type Units } from "./words.ts";

/** A transaction that would revert. The message gives the reason in plain words, and `code` defaults to `reason`. */
export class RefusedError extends ColdmintError {
  override name = "RefusedError";
  readonly reason: string;

  constructor({ reason, message, values }: Refusal, options?: ErrorOptions & { code?: string }) {
    super(message, { code: reason, values, ...options });
    this.reason = reason;
  }
}

/** What each refusal means, and how to fix it. The arguments after `drop` are those of the contract's error. */
const MESSAGES = {
  DropPaused: () => "The creator has paused the drop. Try again when it resumes.",
  UnknownStage: (_: Units, stage: bigint) => `The drop has no stage ${stage}.`,
  WrongStageKind: (_: Units, stage: bigint) =>
    `Stage ${stage} is of another kind. Use the claim function for its kind.`,
  StageClosed: () => "The creator has closed this stage.",
  StageNotStarted: (_: Units, _stage: bigint, start: bigint) =>
    `This stage opens on ${describeTime(start)}. Come back then.`,
  StageEnded: (_: Units, _stage: bigint, end: bigint) => `This stage ended on ${describeTime(end)}.`,
  NotOnList: (_: Units, vault: Address) =>
    `${shortAddress(vault)} is not on this stage's list. If another of your wallets is, check that one.`,
  NotDelegated: (_: Units, caller: Address, vault: Address) =>
    `${shortAddress(vault)} has not delegated this drop to ${shortAddress(caller)}, or has revoked it. The vault must delegate first.`,
  GateTokenNotDelegated: (_: Units, caller: Address, vault: Address, tokenId: bigint) =>
    `${shortAddress(vault)} has not delegated gate token #${tokenId} to ${shortAddress(caller)}, or has revoked it. The vault must delegate first.`,
  RecipientNotAllowed: (_: Units, vault: Address) =>
    `In this stage a delegate can deliver only to the vault, ${shortAddress(vault)}.`,
  NothingToClaim: () => "Nothing was asked for. Choose at least one.",
  QuotaExceeded: (drop: Units, vault: Address, _quantity: bigint, left: bigint) =>
    left
      ? `${shortAddress(vault)} has only ${describeQuantity(drop, left)} left in this stage. Ask for no more than that.`
      : `${shortAddress(vault)} has already claimed its whole quota in this stage.`,
  NotVestedYet: (drop: Units, vault: Address, _quantity: bigint, claimable: bigint) =>
    claimable
      ? `Only ${describeQuantity(drop, claimable)} can be claimed for ${shortAddress(vault)} so far. The rest has yet to vest.`
      : `Nothing can be claimed for ${shortAddress(vault)} now: what is left has yet to vest.`,
  WholeQuotaOnly: (drop: Units, _quantity: bigint, quota: bigint) =>
    `In this stage a vault claims all at once. Ask for ${describeQuantity(drop, quota)}.`,
  NoGateTokens: (_: Units, vault: Address) =>
    `${shortAddress(vault)} holds no gate token. If another of your wallets does, check that one.`,
  GateTokensNotFound: (_: Units, vault: Address, count: bigint) =>
    `${shortAddress(vault)} holds ${plural(count, "gate token")} whose id could not be found. Enter the id to claim for it.`,
  GateTokenUsed: (_: Units, _stage: bigint, tokenId?: bigint) =>
    tokenId === undefined
      ? "Every gate token here has already been used in this stage."
      : `Gate token #${tokenId} has already been used in this stage.`,
  GateTokenMissing: (_: Units, _collection: Address, tokenId: bigint) =>
    `Gate token #${tokenId} does not exist, or was burned.`,
  StageSupplyExceeded: (drop: Units, _stage: bigint, _quantity: bigint, left: bigint) =>
    left
      ? `This stage has only ${describeQuantity(drop, left)} left. Ask for no more than that.`
      : "This stage is sold out.",
  SupplyExceeded: (drop: Units, _quantity: bigint, left: bigint) =>
    left
      ? `The drop has only ${describeQuantity(drop, left)} left. Ask for no more than that.`
      : "The drop is sold out.",
  DropUnderfunded: (drop: Units, _quantity: bigint, balance: bigint) =>
    `The drop holds only ${describeQuantity(drop, balance)} for this stage. Its creator has to fund it.`,
  MintRefused: ({ token }: Units) =>
    `${token.symbol} refuses a mint by the drop. Its creator has to give the drop the right to mint.`,
  MintRightExceeded: (drop: Units, _calls: bigint, left: bigint) =>
    left
      ? `The game lets the drop mint only ${describeQuantity(drop, left)} more. Ask for no more than that.`
      : "The game has not given the drop the right to mint, or it is used up. Its creator has to fix that.",
  World_DelegationNotFound: (_: Units, vault: Address) =>
    `The delegation of ${shortAddress(vault)} in the World is used up, or revoked. The vault must delegate again.`,
  NotAdmitted: (_: Units, _caller: Address, vault: Address) =>
    `No count of the delegation of ${shortAddress(vault)} has been spent on this claim in the last day, or it is revoked. Start the claim again.`,
  OnlyTheVaultBurns: () =>
    "Only the vault itself can burn its tokens: no delegation or pass lets another. Use that wallet.",
  WrongBurn: (drop: Units, burn: bigint | number, perBurn: bigint) =>
    `Each ${burn} given up yield${burn > 1 ? "" : "s"} ${describeQuantity(drop, perBurn)} here. Choose a multiple of that.`,
  TooFewToBurn: (_: Units, vault: Address, lot: string) =>
    `This takes ${lot} of the collection, and ${shortAddress(vault)} holds fewer. If another of your wallets has them, use that one.`,
  NotHeld: (_: Units, vault: Address, tokenId: bigint) =>
    `${shortAddress(vault)} does not hold #${tokenId}, or too few of it, or it is named twice.`,
  NotBurned: (_: Units, _collection: Address, tokenId: bigint) =>
    `The collection does not let #${tokenId} be burned or sent to the dead address, so nothing was claimed.`,
  NothingToRefund: (_: Units, payer: Address) => `The auction owes ${shortAddress(payer)} nothing.`,
  RuleNotSet: () => "This stage has no rule yet. Its creator has to set one.",
  PriceAboveLimit: (drop: Units, price: bigint) =>
    `The price is now ${describePrice(drop, price)}, which is more than this claim offers. Check it, and try again.`,
  PriceNotSupported: () => "An erc20 claim is free, and this one has a price. Its creator has to remove it.",
  TooLittleGas: (_: Units, target: Address) =>
    `${shortAddress(target)} used up the gas that it was given. Try again with a higher gas limit.`,
  GateIsTheDrop: () =>
    `A stage cannot be gated on the drop itself: each new token would be a new gate token. Use ${command("snapshot")} and an allowlist.`,
  WrongPayment: () => "The payment is not the price: it may just have changed. Check it, and try again.",
  WrongAmountReceived: ({ currency }: Units, received: bigint, due: bigint) =>
    `The currency delivered ${describeAmount(currency, received)} of ${describeAmount(currency, due)}. A token that takes a fee cannot pay here.`,
  ERC20InsufficientAllowance: ({ currency }: Units) =>
    `The drop is not approved for enough ${currency.symbol}. Approve the price, and try again.`,
  ERC20InsufficientBalance: ({ currency }: Units) =>
    `The wallet holds too little ${currency.symbol}. Add some, and try again.`,
  InvalidRecipient: (_: Units, recipient: Address) =>
    `${shortAddress(recipient)} does not accept this. Choose another recipient.`,
  InvalidPassDepth: () => "This chain of passes is too long. Ask the vault for a new pass.",
  PassOutOfChain: () => "These passes do not belong together, or to this vault. Ask for the pass again.",
  InvalidSignature: (_: Units, signer: Address) =>
    `The signature is not that of ${shortAddress(signer)}, for this drop and chain. Ask for a new one.`,
  NotThePassHolder: (_: Units, _caller: Address, holder: Address) =>
    `This pass is for ${holder}. Use that wallet.`,
  PassCannotBePassedOn: () =>
    "This pass comes from one that may not be passed on. Ask the vault for one of your own.",
  PassIsRevoked: () => "This pass has been revoked.",
  PassNotStarted: (_: Units, _pass: Hex, notBefore: bigint) =>
    `This pass works from ${describeTime(notBefore)}. Come back then.`,
  PassExpired: (_: Units, _pass: Hex, expiry: bigint) =>
    `This pass expired on ${describeTime(expiry)}. Ask for a new one.`,
  PassExcludesStage: () => "This pass is not for this stage.",
  PassExcludesGateToken: (_: Units, _pass: Hex, tokenId: bigint) =>
    `This pass does not cover gate token #${tokenId}.`,
  PassExcludesRecipient: (_: Units, _pass: Hex, recipient: Address) =>
    `This pass does not let the tokens go to ${shortAddress(recipient)}.`,
  PassQuantityExceeded: (drop: Units, _pass: Hex, _quantity: bigint, left: bigint) =>
    left ? `This pass has only ${describeQuantity(drop, left)} left.` : "This pass has been used in full.",
  PassUsedUp: () => "This pass has been used as often as it may be.",
  CaveatRefused: (_: Units, _pass: Hex, enforcer: Address) =>
    `A condition of this pass, checked by ${enforcer}, refuses this claim.`,
  NotThePassIssuer: () => "Only its issuer or its vault can revoke this pass. Use one of those wallets.",
  OrderExpired: () => "The signed claim has passed its deadline. Sign it again.",
  NonceIsUsed: () => "This signed claim has already been submitted, or was cancelled.",
  GateTokenNotInVault: (_: Units, vault: Address) =>
    `A gate token in this claim does not belong to ${shortAddress(vault)}.`,
  WrongQuantity: () => "The stage now gives another number for each gate token. Start the claim again.",
  OwnableUnauthorizedAccount: (_: Units, account: Address) =>
    `${account} is not the drop's owner. Use the owner's key.`,
  StageCapTooLate: () =>
    "This stage has been open without a maxSupply, so its claims were not counted and a cap cannot be added now. Lower token.maxSupply, or give the stage an end.",
  StageIsLocked: () => "This stage is locked, and can never change. Put its settings back as they were.",
  TooManyLocks: (_: Units, most: bigint) => `A drop can lock at most ${most} stages. Merge their lists.`,
  WholeClaimsNotPossible: () =>
    "partial: false needs a stage in which nobody can have claimed yet, and that never had a maxSupply. Remove it.",
  ReserveExceeded: (drop: Units, _quantity: bigint, left: bigint) =>
    `The reserve has only ${describeQuantity(drop, left)} left.`,
  InvalidMaxSupply: (drop: Units, _wanted: bigint, lowest: bigint, highest: bigint) =>
    `token.maxSupply can only go down, and not below what is delivered, reserved or set aside: from ${describeQuantity(drop, highest)} to ${describeQuantity(drop, lowest)}.`,
  ReserveHasMoved: () =>
    "The reserve has changed since this was planned, so it may have been sent already. Try again.",
  CannotDraw: (_: Units, seedBlock: bigint) =>
    `The art cannot be drawn now: block ${seedBlock} is still to come, or it has been drawn.`,
  SeedBlockTooOld: () =>
    `Contracts can no longer read that block's hash. The creator has to run ${command("reveal")}.`,
  MetadataIsFrozen: () =>
    "The metadata is frozen, and can never change again. Put the config's URIs back as they were.",
  NotRevealed: () =>
    "The drop has no base URI yet, and freezing it would hide the artwork for good. Reveal it first.",
  ReclaimTooEarly: (_: Units, deadline: bigint) =>
    deadline >> 32n
      ? "This drop was deployed without token.reclaimAfter, so its tokens can only be claimed."
      : `Unclaimed tokens stay in the drop until ${describeTime(deadline)}.`,
  WithdrawalRefused: (_: Units, to: Address) =>
    `${to} did not accept the proceeds. Withdraw to an address that does.`,
  NotAPayee: (_: Units, account: Address) => `${account} has no share of the proceeds. Use a payee's key.`,
};

type Reason = keyof typeof MESSAGES;
type ValuesOf<R extends Reason> =
  Parameters<(typeof MESSAGES)[R]> extends [unknown, ...infer Values] ? Values : [];

export function refusal<R extends Reason>(drop: Units, reason: R, ...args: ValuesOf<R>): Refusal {
  const message = (MESSAGES[reason] as (...all: unknown[]) => string)(drop, ...args);
  return { reason, message, values: nameArguments(reason, args) };
}

/** The argument names of the refusals that are not errors of a contract. */
const OWN_ARGUMENTS: Record<string, string[]> = {
  NoGateTokens: ["vault"],
  GateTokensNotFound: ["vault", "count"],
  TooFewToBurn: ["vault", "lot"],
};

function nameArguments(reason: string, args: readonly unknown[]): Refusal["values"] {
  const inputs: readonly AbiParameter[] = dropErrorsAbi.find(({ name }) => name === reason)?.inputs ?? [];
  return Object.fromEntries(
    args.map((value, at) => [OWN_ARGUMENTS[reason]?.[at] ?? (inputs[at]?.name || at), value]),
  );
}

/** Decodes revert data into a refusal in plain words. */
export function decodeRefusal(drop: Units, data: Hex): Refusal {
  try {
    const { errorName, args = [] } = decodeErrorResult({ abi: dropErrorsAbi, data }) as {
      errorName: string;
      args?: readonly unknown[];
    };
    if (errorName in MESSAGES) return refusal(drop, errorName as Reason, ...(args as []));
    const said =
      errorName === "Error" ? `"${printable(String(args[0]))}"` : `${errorName}(${args.join(", ")})`;
    return {
      reason: errorName,
      message: `A contract refused this with ${said}.`,
      values: nameArguments(errorName, args),
    };
  } catch {
    const hint = drop.standard === "erc20" ? " The token may not have authorised the drop." : "";
    return {
      reason: "Unexpected",
      message: `A contract refused this${data === "0x" ? " without a reason" : ` with the error ${data.slice(0, 10)}`}.${hint}`,
      values: { data },
    };
  }
}

/** Turns a revert into a `RefusedError`. Any other error is returned unchanged. */
export function asRefusal(drop: Units, error: unknown): unknown {
  const data = revertDataOf(error);
  return data ? new RefusedError(decodeRefusal(drop, data), { cause: error }) : error;
}
