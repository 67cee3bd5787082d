// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

import {IERC20} from "@openzeppelin/contracts/token/ERC20/IERC20.sol";
import {SafeERC20} from "@openzeppelin/contracts/token/ERC20/utils/SafeERC20.sol";
import {ReentrancyGuardTransient} from "@openzeppelin/contracts/utils/ReentrancyGuardTransient.sol";
import {IERC165} from "@openzeppelin/contracts/utils/introspection/IERC165.sol";
import {Drop} from "../Drop.sol";
import {NotAdmitted, NotTheWorld, WrongPayment} from "../Errors.sol";
import {IWorld} from "./IWorld.sol";
import {Worlds} from "./Worlds.sol";

/// @title ClaimSystem
/// @notice The system of a World that a system-bound or call-bound delegation names. One count buys one claim, which
/// delivers to the vault: the delegate calls `admit` through the World's `callFrom`, and then claims here.
/// @dev It takes two calls because the World does not tell a system who the delegate is, and MUD's counted delegations
/// refuse a `callFrom` that carries coin. This is the claim's caller, so stages with a rule, which may owe their payer
/// a refund, are left out.
contract ClaimSystem is IERC165, ReentrancyGuardTransient {
    using SafeERC20 for IERC20;

    /// @dev MUD's `IWorldContextConsumer`, which `registerSystem` asks for.
    bytes4 private constant CONTEXT_CONSUMER =
        bytes4(keccak256("_msgSender()") ^ keccak256("_msgValue()") ^ keccak256("_world()"));
    /// @dev The World puts the delegator's 20 bytes and a value's 32 after a call's arguments.
    uint256 private constant CONTEXT_BYTES = 52;
    /// @dev So that counts cannot be hoarded against the day that the vault lowers them.
    uint256 private constant ADMISSION_LASTS = 1 days;

    IWorld private immutable _world;
    mapping(Drop => mapping(address vault => mapping(address delegate => uint256))) private _admittedUntil;

    /// @notice The vault that is being claimed for. 0 outside a claim.
    address public transient claimingFor;

    /// @notice A count has bought `delegate` one claim for `vault`, before `until`.
    event Admitted(Drop indexed drop, address indexed vault, address indexed delegate, uint256 until);
    /// @notice `delegate` makes that claim. The drop's `Claimed` follows.
    event AdmissionUsed(Drop indexed drop, address indexed vault, address indexed delegate);

    constructor(IWorld world) {
        _world = world;
    }

    /// @notice Through the World: lets `delegate` make one claim in `drop` for the delegator, within a day.
    function admit(Drop drop, address delegate) external {
        if (msg.sender != address(_world)) revert NotTheWorld(msg.sender);
        address vault = address(bytes20(msg.data[msg.data.length - CONTEXT_BYTES:]));
        uint256 until = block.timestamp + ADMISSION_LASTS;
        _admittedUntil[drop][vault][delegate] = until;
        emit Admitted(drop, vault, delegate, until);
    }

    /// @notice The drop's `claimAllowlist`, to the vault. In a currency, approve `quantity` times `price` to this.
    // slither-disable-next-line reentrancy-benign it holds the guard
    function claimAllowlist(
        Drop drop,
        uint256 stage,
        address vault,
        uint256 quantity,
        uint256 quota,
        uint256 price,
        bytes32[] memory proof
    ) external payable nonReentrant {
        IERC20 currency = _begin(drop, vault, quantity * price);
        drop.claimAllowlist{value: msg.value}(stage, vault, vault, quantity, quota, price, proof);
        _end(drop, currency, quantity * price);
    }

    /// @notice The drop's `claimGated`, to the vault that owns the gate tokens.
    /// @param cost In a currency: what the claim costs, which must be approved to this.
    // slither-disable-next-line reentrancy-benign it holds the guard
    function claimGated(Drop drop, uint256 stage, address vault, uint256[] calldata tokenIds, uint256 cost)
        external
        payable
        nonReentrant
    {
        IERC20 currency = _begin(drop, vault, cost);
        drop.claimGated{value: msg.value}(stage, tokenIds, vault);
        _end(drop, currency, cost);
    }

    /// @inheritdoc IERC165
    function supportsInterface(bytes4 interfaceId) external pure returns (bool) {
        return interfaceId == CONTEXT_CONSUMER || interfaceId == type(IERC165).interfaceId;
    }

    /// @notice Whether `delegate` has a claim to make. Revoking its delegation ends that, and it cannot admit a stranger.
    function isAdmitted(Drop drop, address vault, address delegate) public view returns (bool) {
        return block.timestamp < _admittedUntil[drop][vault][delegate] && Worlds.isCounted(_world, vault, delegate);
    }

    /// @return currency What has been taken from the caller for the drop to collect, if anything.
    function _begin(Drop drop, address vault, uint256 cost) private returns (IERC20 currency) {
        if (!isAdmitted(drop, vault, msg.sender)) revert NotAdmitted(msg.sender, vault);
        delete _admittedUntil[drop][vault][msg.sender];
        emit AdmissionUsed(drop, vault, msg.sender);

        if (cost != 0) currency = IERC20(drop.currency());
        if (address(currency) != address(0)) {
            currency.safeTransferFrom(msg.sender, address(this), cost);
            currency.forceApprove(address(drop), cost);
        }
        claimingFor = vault;
    }

    /// @dev Payment is exact, so that nothing is ever left here.
    function _end(Drop drop, IERC20 currency, uint256 cost) private {
        delete claimingFor;
        if (address(currency) == address(0)) return;
        uint256 unspent = currency.allowance(address(this), address(drop));
        if (unspent != 0) revert WrongPayment(cost, cost - unspent);
    }
}
