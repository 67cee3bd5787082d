// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {ReserveHasMoved} from "../Errors.sol";
import {dropState} from "../State.sol";
import {Gift} from "../Types.sol";
import {Office} from "./Office.sol";

/// @title ReserveOffice
/// @notice Mints the reserve to many in one transaction.
/// @dev Each call names what the reserve has left before it. So one that is sent twice, or out of order, fails.
abstract contract ReserveOffice is Office {
    /// @notice For the owner of an ERC-721 drop: `mintReserve`, for each gift.
    function mintReserveToMany(Gift[] calldata gifts, uint256 reserveLeft) external {
        _mintToMany(bytes4(keccak256("mintReserve(address,uint256)")), gifts, reserveLeft, "");
    }

    /// @notice The same for an edition of an ERC-1155 drop.
    function mintReserveToMany(Gift[] calldata gifts, uint256 reserveLeft, uint256 tokenId) external {
        _mintToMany(bytes4(keccak256("mintReserve(address,uint256,uint256)")), gifts, reserveLeft, abi.encode(tokenId));
    }

    /// @dev `mintReserve` sees to it that the caller is the owner.
    function _mintToMany(bytes4 selector, Gift[] calldata gifts, uint256 expected, bytes memory edition) private {
        if (dropState().reserveLeft != expected) revert ReserveHasMoved(expected, dropState().reserveLeft);
        for (uint256 i; i < gifts.length; ++i) {
            _inDrop(bytes.concat(selector, abi.encode(gifts[i]), edition));
        }
    }
}
