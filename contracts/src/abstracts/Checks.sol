// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {GateTokenUsed} from "../Errors.sol";
import {StoredStage} from "../State.sol";
import {Request, StageKind} from "../Types.sol";
import {IDrop} from "../interfaces/IDrop.sol";
import {BasicOffice} from "../shared/BasicOffice.sol";
import {Entitlements} from "./Entitlements.sol";

/// @title Checks
/// @notice Tells whether a claim would be allowed, without making it.
/// @dev Each check calls itself. The inner call runs the rules, and the outer turns their revert into an answer.
abstract contract Checks is Entitlements {
    /// @inheritdoc IDrop
    function checkAllowlist(
        address caller,
        uint256 stage,
        address vault,
        address recipient,
        uint256 quantity,
        uint256 quota,
        uint256 price,
        bytes32[] calldata proof
    ) external view returns (bool allowed, string memory reason, bytes memory details) {
        if (msg.sender != address(this)) return _checkInside();
        _vetAllowlist(_request(stage, caller, false, vault, recipient, quantity), quota, price, proof);
    }

    /// @inheritdoc IDrop
    function checkGated(address caller, uint256 stage, uint256[] calldata tokenIds, address recipient)
        external
        view
        returns (bool allowed, string memory reason, bytes memory details)
    {
        if (msg.sender != address(this)) return _checkInside();
        (StoredStage storage stored,) = _openStage(stage, StageKind.Gated);
        for (uint256 i; i < tokenIds.length; ++i) {
            // A claim finds a repeat by marking each id, which a view cannot do.
            for (uint256 j; j < i; ++j) {
                if (tokenIds[j] == tokenIds[i]) revert GateTokenUsed(stage, tokenIds[i]);
            }
            address vault = _vetGateToken(stage, stored.scope, tokenIds[i], caller, address(0));
            _requireRecipient(_request(stage, caller, false, vault, recipient, 0), stored);
        }
        _requireAvailable(stage, stored.traits, tokenIds.length * stored.quota);
    }

    /// @inheritdoc IDrop
    function checkPublic(address caller, uint256 stage, uint256 quantity)
        external
        view
        returns (bool allowed, string memory reason, bytes memory details)
    {
        if (msg.sender != address(this)) return _checkInside();
        _vetPublic(_request(stage, caller, false, caller, caller, quantity));
    }

    /// @inheritdoc IDrop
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
    ) external view returns (bool allowed, string memory reason, bytes memory details) {
        if (msg.sender != address(this)) return _checkInside();
        Request memory request = _request(stage, caller, false, vault, recipient, quantity);
        _vetByRule(request, _evidence(stage, quota, price, proof, tokenIds));
    }

    function _checkInside() internal view virtual returns (bool, string memory, bytes memory) {
        (bool allowed, bytes memory details) = address(this).staticcall(msg.data);
        if (allowed) return (true, "", "");
        // forge-lint: disable-next-line(unsafe-typecast) an error's first four bytes are its selector
        return (false, BasicOffice(_backOffice).reasonOf(msg.sig, bytes4(details)), details);
    }
}
