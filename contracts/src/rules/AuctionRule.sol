// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {Address} from "@openzeppelin/contracts/utils/Address.sol";
import {Create2} from "@openzeppelin/contracts/utils/Create2.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {SafeCast} from "@openzeppelin/contracts/utils/math/SafeCast.sol";
import "../Errors.sol" as Errors;
import {Request} from "../Types.sol";
import {Evidence, IStageRule, Offer} from "../interfaces/IStageRule.sol";
import {Lists} from "../libraries/Lists.sol";
import {IPayee, Purse} from "./Purse.sol";
import {SharedRule} from "./SharedRule.sol";

/// @title AuctionRule
/// @notice A stage whose price falls in a straight line. With a rebate, every buyer ends up paying the last price.
/// @dev What may be refunded waits in the drop's `Purse`. A refund asks the drop nothing, so its owner cannot trap it.
contract AuctionRule is IStageRule, SharedRule, ReentrancyGuardTransient {
    using SafeCast for uint256;

    /// @notice What the owner passes to `setRule`, ABI-encoded. After a sale, `rebate` cannot change, and with a
    /// rebate only `quota` can.
    /// @param supply The auction has sold out when it has sold this many.
    /// @param quota For each wallet. If the stage has a root, its list has the quotas, with a price of 0 in each leaf.
    struct Terms {
        uint128 startPrice;
        uint128 endPrice;
        uint32 start;
        uint32 floorAt;
        uint64 supply;
        uint64 quota;
        bool rebate;
    }

    /// @param currency The drop's, as it was at the first sale.
    /// @param soldOutAt The price of the last token, once that is sold.
    struct Sales {
        uint64 sold;
        address currency;
        bool isSettled;
        uint128 soldOutAt;
    }

    /// @param held What the purse holds of a payer's money.
    /// @param quantity The tokens that it bought with a rebate.
    struct Account {
        uint192 held;
        uint64 quantity;
    }

    struct Auction {
        Terms terms;
        Sales sales;
        mapping(address payer => Account) accounts;
    }

    /// @dev Enough for a Safe to receive. Change that is refused waits for `refund`, so that the claim goes through.
    uint256 private constant CHANGE_GAS = 50_000;

    mapping(address drop => mapping(uint256 stage => Auction)) private _auctions;

    /// @notice `payer` bought at `price`, and left `held` in the purse.
    event Bid(
        address indexed drop,
        uint256 indexed stage,
        address indexed payer,
        uint256 quantity,
        uint256 price,
        uint256 held
    );
    /// @notice What `payer` had paid above the price went to `to`.
    event Refunded(address indexed drop, uint256 indexed stage, address indexed payer, address to, uint256 amount);
    /// @notice What the last price was above the floor went to the drop's proceeds.
    event Settled(address indexed drop, uint256 indexed stage, uint256 amount);

    /// @inheritdoc IStageRule
    function setTerms(uint256 stage, bytes calldata encoded) external nonReentrant {
        Terms memory terms = abi.decode(encoded, (Terms));
        if (terms.startPrice <= terms.endPrice || terms.start >= terms.floorAt) revert Errors.InvalidRuleTerms(stage);
        Auction storage auction = _auctions[msg.sender][stage];
        if (auction.sales.sold != 0 && (terms.rebate || auction.terms.rebate)) {
            auction.terms.quota = terms.quota;
            bool isSame = keccak256(abi.encode(auction.terms)) == keccak256(abi.encode(terms));
            if (!isSame) revert Errors.InvalidRuleTerms(stage);
        }
        auction.terms = terms;
        if (address(purseOf(msg.sender)).code.length == 0) new Purse{salt: _saltOf(msg.sender)}();
    }

    /// @inheritdoc IStageRule
    function offer(Request calldata request, Evidence calldata evidence) external view returns (Offer memory made) {
        Auction storage auction = _auctions[msg.sender][request.stage];
        made.quota = auction.terms.quota;
        if (evidence.root != 0) {
            made.quota = evidence.quota;
            bytes32 root = Lists.rootOf(Lists.leafOf(request.vault, evidence.quota, 0), evidence.proof);
            if (root != evidence.root) revert Errors.NotOnList(request.vault, evidence.root);
        }
        (made.price, made.held) = _sale(auction, request);
        if (evidence.price > made.price && _currencyOf(auction) == address(0)) {
            made.change = request.quantity * (evidence.price - made.price);
        }
    }

    /// @inheritdoc IStageRule
    function record(Request calldata request, Evidence calldata evidence) external payable nonReentrant {
        Auction storage auction = _auctions[msg.sender][request.stage];
        Sales storage sales = auction.sales;
        (uint256 price, uint256 held) = _sale(auction, request);
        uint64 quantity = request.quantity.toUint64();
        sales.currency = _currencyOf(auction);
        sales.sold += quantity;
        if (sales.sold == auction.terms.supply) sales.soldOutAt = price.toUint128();

        held = _putAway(sales.currency, held, evidence.payer);
        Account storage account = auction.accounts[evidence.payer];
        if (held != 0) account.held += held.toUint192();
        if (auction.terms.rebate) account.quantity += quantity;
        emit Bid(msg.sender, request.stage, evidence.payer, quantity, price, held);
    }

    /// @notice Pays a payer what it is owed so far. Anyone may call it.
    function refund(address drop, uint256 stage, address payer) external nonReentrant {
        _refund(drop, stage, payer, payer);
    }

    /// @notice Pays the caller what it is owed so far, to an address of its choice.
    function refundTo(address drop, uint256 stage, address to) external nonReentrant {
        if (to == address(0)) revert Errors.InvalidRecipient(to);
        _refund(drop, stage, msg.sender, to);
    }

    /// @notice Adds `unsettled` to the drop's proceeds. Anyone may call it.
    function settle(address drop, uint256 stage) external nonReentrant {
        uint256 amount = unsettled(drop, stage);
        if (amount == 0) revert Errors.NothingToSettle(stage);
        Sales storage sales = _auctions[drop][stage].sales;
        sales.isSettled = true;
        emit Settled(drop, stage, amount);
        purseOf(drop).payDrop(sales.currency, drop, amount);
    }

    /// @notice A stage's terms, how its sales stand, and where its money is.
    function stateOf(address drop, uint256 stage)
        external
        view
        returns (Terms memory terms, Sales memory sales, Purse purse)
    {
        return (_auctions[drop][stage].terms, _auctions[drop][stage].sales, purseOf(drop));
    }

    /// @notice Where a drop's auctions keep what they may refund.
    function purseOf(address drop) public view returns (Purse) {
        return Purse(payable(Create2.computeAddress(_saltOf(drop), keccak256(type(Purse).creationCode))));
    }

    /// @notice What a token costs now or, once the auction has sold out, what the last one did. It never rises while
    /// the terms stay as they are.
    function priceOf(address drop, uint256 stage) external view returns (uint256) {
        return _price(_auctions[drop][stage]);
    }

    /// @notice What a payer has paid above the present price. It grows until the auction sells out or is at its floor.
    function refundable(address drop, uint256 stage, address payer) public view returns (uint256) {
        Auction storage auction = _auctions[drop][stage];
        Account memory account = auction.accounts[payer];
        if (account.quantity == 0) return account.held;
        return account.held - account.quantity * (_price(auction) - auction.terms.endPrice);
    }

    /// @notice What an auction with a rebate holds for the creator, once it has sold out. The floor is paid at each sale.
    function unsettled(address drop, uint256 stage) public view returns (uint256) {
        Terms storage terms = _auctions[drop][stage].terms;
        Sales storage sales = _auctions[drop][stage].sales;
        if (!terms.rebate || sales.sold == 0 || sales.sold < terms.supply || sales.isSettled) return 0;
        return uint256(sales.sold) * (sales.soldOutAt - terms.endPrice);
    }

    /// @dev Returns the change, and sends the rest to the purse. Nothing stays here for a false drop to claim as its own.
    // slither-disable-next-line return-bomb `CHANGE_GAS` bounds what a payer can return
    function _putAway(address currency, uint256 held, address payer) private returns (uint256) {
        if (currency != address(0)) {
            if (held != 0) SafeERC20.safeTransfer(IERC20(currency), address(purseOf(msg.sender)), held);
            return held;
        }
        if (msg.value < held) revert Errors.WrongAmountReceived(msg.value, held);
        if (msg.value > held) {
            (bool returned,) = payer.call{value: msg.value - held, gas: CHANGE_GAS}("");
            if (!returned) held = msg.value;
        }
        if (held != 0) Address.sendValue(payable(purseOf(msg.sender)), held);
        return held;
    }

    // slither-disable-next-line incorrect-equality nothing to refund is exactly 0
    function _refund(address drop, uint256 stage, address payer, address to) private {
        uint256 amount = refundable(drop, stage, payer);
        if (amount == 0) revert Errors.NothingToRefund(payer);
        Auction storage auction = _auctions[drop][stage];
        auction.accounts[payer].held -= amount.toUint192();
        emit Refunded(drop, stage, payer, to, amount);
        purseOf(drop).pay(auction.sales.currency, to, amount);
    }

    /// @dev `record` works this out again, since whoever calls it need not have asked for an offer.
    function _sale(Auction storage auction, Request calldata request)
        private
        view
        returns (uint256 price, uint256 held)
    {
        (uint256 supply, uint256 sold) = (auction.terms.supply, auction.sales.sold);
        uint256 left = supply > sold ? supply - sold : 0;
        if (request.quantity == 0) revert Errors.NothingToClaim();
        if (request.quantity > left) revert Errors.StageSupplyExceeded(request.stage, request.quantity, left);
        price = _price(auction);
        if (auction.terms.rebate) held = request.quantity * (price - auction.terms.endPrice);
    }

    function _price(Auction storage auction) private view returns (uint256) {
        Terms memory terms = auction.terms;
        if (auction.sales.sold == terms.supply && auction.sales.soldOutAt != 0) return auction.sales.soldOutAt;
        if (block.timestamp <= terms.start) return terms.startPrice;
        if (block.timestamp >= terms.floorAt) return terms.endPrice;
        uint256 fall = terms.startPrice - terms.endPrice;
        return terms.startPrice - fall * (block.timestamp - terms.start) / (terms.floorAt - terms.start);
    }

    /// @dev Asked only until the first sale, or a false drop could pay in one currency and be refunded in another.
    function _currencyOf(Auction storage auction) private view returns (address) {
        return auction.sales.sold == 0 ? IPayee(msg.sender).currency() : auction.sales.currency;
    }

    function _saltOf(address drop) private pure returns (bytes32) {
        return bytes32(uint256(uint160(drop)));
    }
}
