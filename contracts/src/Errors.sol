// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

// Why a claim is refused.

/// @notice The owner has paused all claims.
error DropPaused();
/// @notice No stage has this number.
error UnknownStage(uint256 stage);
/// @notice The stage is of another kind than the function that was called.
error WrongStageKind(uint256 stage, uint8 actualKind);
/// @notice The owner has closed the stage.
error StageClosed(uint256 stage);
/// @notice The stage opens at `start`.
error StageNotStarted(uint256 stage, uint256 start);
/// @notice The stage ended at `end`.
error StageEnded(uint256 stage, uint256 end);
/// @notice The proof does not put this vault, quota and price under the stage's root.
error NotOnList(address vault, bytes32 root);
/// @notice The vault has not delegated to the caller for the contract `scope`.
error NotDelegated(address caller, address vault, address scope);
/// @notice The vault has not delegated this gate token to the caller.
error GateTokenNotDelegated(address caller, address vault, uint256 tokenId);
/// @notice A delegate named a recipient other than the vault.
error RecipientNotAllowed(address vault, address recipient);
/// @notice Nothing was asked for.
error NothingToClaim();
/// @notice The vault has only `left` of its quota.
error QuotaExceeded(address vault, uint256 quantity, uint256 left);
/// @notice The vault's quota covers this, but only `claimable` of it has vested and is unclaimed.
error NotVestedYet(address vault, uint256 quantity, uint256 claimable);
/// @notice In this stage a vault claims all of its `quota` at once.
error WholeQuotaOnly(uint256 quantity, uint256 quota);
/// @notice The gate token has been used in this stage, or is named twice.
error GateTokenUsed(uint256 stage, uint256 tokenId);
/// @notice The gate collection names no owner for this token.
error GateTokenMissing(address collection, uint256 tokenId);
/// @notice The stage has only `left` of its own supply.
error StageSupplyExceeded(uint256 stage, uint256 quantity, uint256 left);
/// @notice The drop has only `left` outside the owner's reserve and what is set aside for locked stages.
error SupplyExceeded(uint256 quantity, uint256 left);
/// @notice A funded ERC-20 drop holds only `balance` that this stage may hand out.
error DropUnderfunded(uint256 quantity, uint256 balance);
/// @notice The owner has yet to give the stage its rule.
error RuleNotSet(uint256 stage);
/// @notice The stage's rule asks for `price`, and the claim offers at most `most`.
error PriceAboveLimit(uint256 price, uint256 most);
/// @notice This kind of drop takes no payment.
error PriceNotSupported(uint256 price);
/// @notice The stage's rule would hold more than the claim pays.
error RuleHoldsTooMuch(uint256 held, uint256 due);
/// @notice A call to `target` failed after it had used up most of the gas, which more gas may mend.
error TooLittleGas(address target);
/// @notice The call's value is not exactly what is due in the chain's coin.
error WrongPayment(uint256 sent, uint256 due);
/// @notice The currency delivered another amount than the price.
error WrongAmountReceived(uint256 received, uint256 due);

// Why a setting or a withdrawal is refused.

/// @notice There is no code at an address that must be a contract.
error NotAContract(address account);
/// @notice A drop is set up in the transaction that creates it, and never again.
error AlreadySetUp(address drop);
/// @notice A stage cannot be gated on the drop itself: each new token would be a new gate token.
error GateIsTheDrop(uint256 stage);
/// @notice Only a stage of the kind `Rule` has a rule, and once set it cannot change.
error InvalidRule(uint256 stage, address rule);
/// @notice The stage would end before it starts.
error InvalidWindow(uint256 start, uint256 end);
/// @notice A stage's name, kind, gate collection and token id cannot change.
error StageIdentityChanged(uint256 stage);
/// @notice The stage was open without a cap, so its claims were not counted.
error StageCapTooLate(uint256 stage);
/// @notice A locked stage never changes.
error StageIsLocked(uint256 stage);
/// @notice Only an allowlist has terms. Only an open one is locked, and only a locked one sets anything aside.
error InvalidTerms(uint256 stage);
/// @notice A drop has at most `most` locked stages, since claims add them up.
error TooManyLocks(uint256 most);
/// @notice A vesting's times are out of order or outlast the stage, or it has over 100% at the start.
error InvalidVesting(uint256 stage);
/// @notice Whole claims need a locked ERC-20 stage without a cap or a vesting, in which nobody can have claimed yet.
error WholeClaimsNotPossible(uint256 stage);
/// @notice The stage marks its claims by leaf, so ask `isClaimed`.
error AskIsClaimed(uint256 stage);
/// @notice This kind of drop cannot have such a stage.
error StageNotSupported(uint256 stage);
/// @notice The maximum supply must lie between `lowest` and `highest`.
error InvalidMaxSupply(uint256 maxSupply, uint256 lowest, uint256 highest);
/// @notice The reserve has only `left`.
error ReserveExceeded(uint256 quantity, uint256 left);
/// @notice The reserve has `left`, not what the call expects: it has been sent before, or is out of turn.
error ReserveHasMoved(uint256 expected, uint256 left);
/// @notice A payee is the zero address, has no share or is named twice.
error InvalidPayee(address account);
/// @notice The shares do not add up to 10,000.
error InvalidShares(uint256 total);
/// @notice The account has no share of the proceeds.
error NotAPayee(address account);
/// @notice The recipient did not accept the proceeds.
error WithdrawalRefused(address to, uint256 amount);
/// @notice Tokens or proceeds cannot go to this address.
error InvalidRecipient(address recipient);
/// @notice A drop always has an owner: without one, proceeds could be locked in.
error OwnerRequired();
/// @notice This kind of drop has no metadata.
error NotACollection(address drop);
/// @notice The metadata can never change again.
error MetadataIsFrozen();
/// @notice Freezing before the reveal would hide the artwork for good.
error NotRevealed();
/// @notice The drop was deployed without a shuffle, or without the provenance hash that one needs.
error NoShuffle();
/// @notice `left` can still be minted. Mint it, or lower the maximum supply.
error MintingNotOver(uint256 left);
/// @notice The drop has committed to `seedBlock`, and never takes another.
error AlreadyCommitted(uint256 seedBlock);
/// @notice The hash of `seedBlock` cannot be drawn: it is not committed to, is still to come, or has been drawn.
error CannotDraw(uint256 seedBlock);
/// @notice The chain no longer tells the hash of `seedBlock`. The owner has to state it.
error SeedBlockTooOld(uint256 seedBlock);
/// @notice The drop was deployed without burning.
error NotBurnable();
/// @notice The drop was deployed without a transfer validator, and can never have one.
error NotValidated();
/// @notice Unclaimed tokens stay in the drop until `deadline`.
error ReclaimTooEarly(uint256 deadline);
/// @notice This kind of drop takes no currency.
error CurrencyNotSupported(address currency);

// Why `BurnRule` or `AuctionRule` refuses.

/// @notice The terms make no sense, or change what cannot change.
error InvalidRuleTerms(uint256 stage);
/// @notice Only the vault burns its tokens, by its own transaction or its signed order.
error OnlyTheVaultBurns(address claimant, address vault);
/// @notice Each `burn` tokens given up yield `perBurn`, and the claim's numbers do not fit that.
error WrongBurn(uint256 burn, uint256 perBurn);
/// @notice The vault does not hold this token, or too few of this edition, or names the token twice.
error NotHeld(address vault, uint256 tokenId);
/// @notice The collection let this token be neither burned nor sent to the dead address.
error NotBurned(address collection, uint256 tokenId);
/// @notice Only the rule that made a burner or a purse commands it.
error NotTheRule(address caller);
/// @notice The auction owes this payer nothing.
error NothingToRefund(address payer);
/// @notice The auction holds nothing for the creator: it has not sold out above its floor, or has been settled.
error NothingToSettle(uint256 stage);

// Why a pass or a signed claim is refused.

/// @notice This is shared code, which works only at a drop's address.
error NotTheDrop(address caller);
/// @notice A chain of passes has from 1 to `most` links.
error InvalidPassDepth(uint256 depth, uint256 most);
/// @notice The pass is for another vault than the claim, or does not follow from the pass before it.
error PassOutOfChain(bytes32 pass);
/// @notice `signer` did not sign this for this drop and chain.
error InvalidSignature(address signer, bytes32 hash);
/// @notice The pass is for `holder`.
error NotThePassHolder(address caller, address holder);
/// @notice The pass does not allow passes below it.
error PassCannotBePassedOn(bytes32 pass);
/// @notice The pass was revoked, alone or with all of its issuer's.
error PassIsRevoked(bytes32 pass);
/// @notice The pass works from `notBefore`.
error PassNotStarted(bytes32 pass, uint256 notBefore);
/// @notice The pass worked until `expiry`.
error PassExpired(bytes32 pass, uint256 expiry);
/// @notice The pass does not name this stage.
error PassExcludesStage(bytes32 pass, uint256 stage);
/// @notice The pass does not name this gate token.
error PassExcludesGateToken(bytes32 pass, uint256 tokenId);
/// @notice The pass does not allow this recipient.
error PassExcludesRecipient(bytes32 pass, address recipient);
/// @notice The pass has only `left` of its quantity.
error PassQuantityExceeded(bytes32 pass, uint256 quantity, uint256 left);
/// @notice The pass has been used as often as it may be.
error PassUsedUp(bytes32 pass, uint256 maxUses);
/// @notice One of the pass's caveats refused the claim.
error CaveatRefused(bytes32 pass, address enforcer);
/// @notice Only its issuer or its vault revokes a pass.
error NotThePassIssuer(address caller, bytes32 pass);
/// @notice The signed claim worked until `deadline`.
error OrderExpired(uint256 deadline);
/// @notice The signer has used or cancelled this nonce.
error NonceIsUsed(address signer, uint256 nonce);
/// @notice A gate token belongs to `owner`, not to the vault that signed.
error GateTokenNotInVault(address vault, address owner);
/// @notice The claim's gate tokens yield `actual`, and it says `stated`.
error WrongQuantity(uint256 stated, uint256 actual);

/// @notice The owner of the token's namespace lets the drop call `mint` only `left` more times.
error MintRightExceeded(uint256 calls, uint256 left);
/// @notice Only its World calls a system.
error NotTheWorld(address caller);
/// @notice The vault's delegation in the World has not paid for a claim by this caller, or has been revoked since.
error NotAdmitted(address caller, address vault);
