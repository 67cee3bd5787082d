// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC721} from "@openzeppelin/contracts/token/ERC721/IERC721.sol";

/// @title GateScanner
/// @notice Finds some owners' tokens in an ERC-721 that is not enumerable.
/// @dev Never deployed: its code travels in an `eth_call`.
contract GateScanner {
    /// @dev The answer of such a call counts as contract code, which is limited to 24,576 bytes.
    uint256 private constant MOST_FOUND = 256;
    /// @dev What one `ownerOf` may use. ERC721A searches back through its batch, at 2,100 gas a token.
    uint256 private constant OWNER_OF_GAS = 2_500_000;
    /// @dev What one holding's 64 bytes cost to return as code. Amsterdam charges the most: 1,530 gas a byte.
    uint256 private constant HOLDING_GAS = 100_000;

    /// @notice A token and its owner.
    struct Holding {
        uint256 tokenId;
        address owner;
    }

    /// @notice Asks for the owner of each id from `from` until `until`, or until gas runs low.
    /// @return found The tokens that belong to one of `owners`.
    /// @return next The first id that was not asked for.
    /// @return existing How many of the ids had an owner.
    function scan(IERC721 collection, address[] memory owners, uint256 from, uint256 until)
        external
        view
        returns (Holding[] memory found, uint256 next, uint256 existing)
    {
        Holding[] memory holdings = new Holding[](MOST_FOUND);
        uint256 count;
        for (next = from; next < until && count < MOST_FOUND && _canAskAgain(count); ++next) {
            try collection.ownerOf{gas: OWNER_OF_GAS}(next) returns (address owner) {
                if (owner != address(0)) ++existing;
                if (_includes(owners, owner)) holdings[count++] = Holding(next, owner);
            } catch {}
        }
        found = new Holding[](count);
        for (uint256 i; i < count; ++i) {
            found[i] = holdings[i];
        }
    }

    /// @dev Leaves gas to return what is found, one more holding, and the answer's head, which is as long as two.
    function _canAskAgain(uint256 count) private view returns (bool) {
        return gasleft() > OWNER_OF_GAS + (count + 3) * HOLDING_GAS;
    }

    function _includes(address[] memory owners, address owner) private pure returns (bool) {
        for (uint256 i; i < owners.length; ++i) {
            if (owners[i] == owner) return true;
        }
        return false;
    }
}
