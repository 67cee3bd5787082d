// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Metadata, Payee, Stage, Terms} from "../Types.sol";

/// @title IDropEvents
/// @notice What a drop logs as it is set up and run.
interface IDropEvents {
    /// @notice A stage was added or changed.
    event StageSet(uint256 indexed stage, Stage settings);
    /// @notice An allowlist stage was given these terms.
    event TermsSet(uint256 indexed stage, Terms terms);
    /// @notice The stage's rule was given these terms.
    event RuleSet(uint256 indexed stage, address indexed rule, bytes terms);
    /// @notice Claims were paused or resumed.
    event PausedSet(bool paused);
    /// @notice The maximum supply was set or lowered.
    event MaxSupplySet(uint256 maxSupply, uint256 reserveLeft);
    /// @notice The owner minted from the reserve.
    event ReserveMinted(address indexed recipient, uint256 quantity);
    /// @notice The shares were fixed, at deployment.
    event PayeesSet(Payee[] payees);
    /// @notice This much of the next claim's payment went to the stage's rule, and is no part of the proceeds.
    event PaymentHeld(address indexed rule, uint256 amount);
    /// @notice Proceeds arrived by `payIn`.
    event PaidIn(address indexed from, uint256 amount);
    /// @notice Proceeds owed to `payee` were paid to `to`.
    event Withdrawn(address indexed payee, address to, uint256 amount);
    /// @notice A payee did not accept its proceeds, which stay owed to it.
    event WithdrawalSkipped(address indexed payee, uint256 amount);
}

/// @title ICollectionEvents
/// @notice What an NFT drop logs besides.
interface ICollectionEvents {
    /// @notice The metadata was set or revealed.
    event MetadataSet(Metadata metadata);
    /// @notice The metadata can never change again.
    event MetadataFrozen();
    /// @notice The royalty was set, in basis points.
    event RoyaltySet(address receiver, uint96 royalty);
    /// @notice The drop was deployed so that holders can burn.
    event BurningAllowed();
    /// @notice The drop was deployed with a shuffle of this many pieces of art.
    event ShuffleAnnounced(uint256 size);
    /// @notice Minting is over, and this block's hash will order the art.
    event ShuffleCommitted(uint256 seedBlock);
    /// @notice The art has its order. A `seed` that `wasStated` is the owner's word for the block's hash.
    event ShuffleDrawn(bytes32 seed, bool wasStated);
    /// @notice ERC-721C: transfers are now put to `newValidator`, or to nobody if it is 0.
    event TransferValidatorUpdated(address oldValidator, address newValidator);
    /// @notice ERC-4906: marketplaces should read these tokens again.
    event BatchMetadataUpdate(uint256 fromTokenId, uint256 toTokenId);
    /// @notice ERC-7572: marketplaces should read `contractURI` again.
    event ContractURIUpdated();
}
