// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {Claim} from "../Types.sol";
import {SignedClaim, SignedPass} from "../passes/SignedTypes.sol";

/// @title IDrop
/// @notice How to claim from any kind of drop, and how to ask first.
/// @dev Everywhere, a zero `vault` means the caller, a zero `recipient` means the vault, and `price` is per token.
/// Payment is exact: the call's value in the chain's coin, or an allowance if the drop has a currency.
interface IDrop {
    /// @notice `caller` spent `quantity` of the vault's entitlement, and the tokens went to `recipient`.
    event Claimed(
        uint256 indexed stage,
        address indexed vault,
        address indexed caller,
        address recipient,
        uint256 quantity,
        uint256 paid
    );
    /// @notice These gate tokens were used by the `Claimed` event that follows.
    event GateTokensUsed(uint256 indexed stage, uint256[] tokenIds);

    /// @notice Claims all or part of a vault's quota in an allowlist stage, as the vault or as its delegate.
    /// @param quota The vault's quota, as it stands on the list.
    /// @param price The vault's price, as it stands on the list.
    function claimAllowlist(
        uint256 stage,
        address vault,
        address recipient,
        uint256 quantity,
        uint256 quota,
        uint256 price,
        bytes32[] calldata proof
    ) external payable;

    /// @notice Claims for gate tokens that the caller owns or that were delegated to it. They may be in several vaults.
    function claimGated(uint256 stage, uint256[] calldata tokenIds, address recipient) external payable;

    /// @notice Claims from the caller's own quota in a public stage.
    function claimPublic(uint256 stage, address recipient, uint256 quantity) external payable;

    /// @notice Claims in a stage that has a rule, as the vault or as its delegate.
    /// @param price The most that the caller pays for a token. The rule says what `quota`, `proof` and `tokenIds` mean.
    function claimByRule(
        uint256 stage,
        address vault,
        address recipient,
        uint256 quantity,
        uint256 quota,
        uint256 price,
        bytes32[] memory proof,
        uint256[] memory tokenIds
    ) external payable;

    /// @notice Makes several claims, in any stages and for any vaults, and pays once for their sum. All or nothing.
    function claimMany(Claim[] calldata claims) external payable;

    /// @notice Claims for a vault in any stage but a public one, as the last delegate of a chain of its passes.
    /// @param claim Names its vault, and states its quantity in a gated stage too.
    function claimWithPass(Claim calldata claim, SignedPass[] calldata chain) external payable;

    /// @notice Submits claims that vaults or pass holders have signed. The caller pays, and can change nothing.
    function claimSigned(SignedClaim[] calldata claims) external payable;

    /// @notice How much a vault has claimed in a stage that is not gated.
    function claimed(uint256 stage, address vault) external view returns (uint256);

    /// @notice Whether a gate token has been used in a stage. It stays used whoever owns it.
    function isGateTokenUsed(uint256 stage, uint256 tokenId) external view returns (bool);

    /// @notice Whether `caller` may make this `claimAllowlist` now, payment aside. A refusal is returned, not thrown.
    /// @return allowed Whether it may.
    /// @return reason If not, the name of the error that the claim would revert with.
    /// @return details That error with its values, ABI-encoded.
    function checkAllowlist(
        address caller,
        uint256 stage,
        address vault,
        address recipient,
        uint256 quantity,
        uint256 quota,
        uint256 price,
        bytes32[] calldata proof
    ) external view returns (bool allowed, string memory reason, bytes memory details);

    /// @notice Whether `caller` may make this `claimGated` now. Answers as `checkAllowlist` does.
    function checkGated(address caller, uint256 stage, uint256[] calldata tokenIds, address recipient)
        external
        view
        returns (bool allowed, string memory reason, bytes memory details);

    /// @notice Whether `caller` may make a `claimPublic` of this quantity now. Answers as `checkAllowlist` does.
    function checkPublic(address caller, uint256 stage, uint256 quantity)
        external
        view
        returns (bool allowed, string memory reason, bytes memory details);

    /// @notice Whether `caller` may make this `claimByRule` now. Answers as `checkAllowlist` does.
    function checkByRule(
        address caller,
        uint256 stage,
        address vault,
        address recipient,
        uint256 quantity,
        uint256 quota,
        uint256 price,
        bytes32[] memory proof,
        uint256[] memory tokenIds
    ) external view returns (bool allowed, string memory reason, bytes memory details);
}
