// SPDX-License-Identifier: MIT
pragma solidity ^0.8.28;

/// @notice How a stage decides who may claim. A stage of the kind `Rule` asks an `IStageRule`.
enum StageKind {
    Allowlist,
    Gated,
    Public,
    Rule
}

/// @notice A time window with a price and one rule for who may claim.
/// @param name The stage's identity in the config. Cannot change.
/// @param kind Cannot change.
/// @param closed A closed stage refuses claims and keeps its counters.
/// @param deliverToAnyone Whether a delegate may deliver to someone other than the vault.
/// @param start The first second in which claims are accepted.
/// @param end The first second in which they no longer are, or 0 for never.
/// @param scope The contract that delegations must cover. Gated: the gate collection, which cannot change.
/// Allowlist and rule: any contract, or 0 for the drop itself.
/// @param root Allowlist: the list's Merkle root. Rule: the root of a list, if the rule wants one.
/// @param price Gated and public: the price of one token. An allowlist holds its prices in its leaves.
/// @param quota Public: tokens per wallet. Gated: tokens per gate token.
/// @param maxSupply The most that this stage hands out, or 0 for no cap of its own.
/// @param tokenId ERC-1155: the edition. Cannot change.
struct Stage {
    string name;
    StageKind kind;
    bool closed;
    bool deliverToAnyone;
    uint32 start;
    uint32 end;
    address scope;
    bytes32 root;
    uint256 price;
    uint256 quota;
    uint256 maxSupply;
    uint256 tokenId;
}

/// @notice How a list's quotas become claimable. All zero for at once.
/// @param start The first second in which anything is.
/// @param end From when all of it is.
/// @param cliff Before this, only `atStart` is. 0 for no cliff.
/// @param atStart How much is claimable from `start`, in basis points. The rest grows evenly until `end`.
/// @param steps In how many equal steps the rest grows, or 0 for every second.
struct Vesting {
    uint32 start;
    uint32 end;
    uint32 cliff;
    uint16 atStart;
    uint32 steps;
}

/// @notice What an allowlist stage may have beside its `Stage`.
/// @param claimByAnyone Whether any wallet may claim for a vault, to the vault.
/// @param locked A locked stage never changes again, and no pause stops it.
/// @param whole Locked ERC-20 stages: a vault claims its whole quota at once, which is marked by one bit.
/// @param setAside Locked stages: what the list is still owed. Nothing else can take it before the stage's end.
struct Terms {
    bool claimByAnyone;
    bool locked;
    bool whole;
    uint256 setAside;
    Vesting vesting;
}

/// @notice One claim in a batch. It holds the arguments of its stage's claim function; the rest are ignored.
struct Claim {
    uint256 stage;
    address vault;
    address recipient;
    uint256 quantity;
    uint256 quota;
    uint256 price;
    bytes32[] proof;
    uint256[] tokenIds;
}

/// @notice Who claims how much for whom, with every default filled in. It never changes once it is made.
/// @param claimant Who claims: the caller, a pass's holder, or the signer of an order. `Claimed` names it as the caller.
/// @param signed Whether the vault's signature allows this claim and its recipient, so that no registry is asked.
struct Request {
    uint256 stage;
    address claimant;
    bool signed;
    address vault;
    address recipient;
    uint256 quantity;
}

/// @notice Someone who is owed part of the proceeds.
/// @param share In basis points. All shares add up to 10,000.
struct Payee {
    address account;
    uint16 share;
}

/// @notice One recipient's part of the reserve.
struct Gift {
    address recipient;
    uint256 quantity;
}

/// @notice What every kind of drop is deployed with.
/// @param registry A delegate.xyz v2 registry.
/// @param registryV1 A delegate.xyz v1 registry, or 0 to ignore v1 delegations.
/// @param rights What the v2 registry is asked for, as right-padded text.
/// @param currency The ERC-20 that prices are in, or 0 for the chain's own coin.
/// @param maxSupply The most that is ever handed out, the reserve included.
/// @param reserve How much of that only the owner can mint.
/// @param payees Empty to pay whoever owns the drop at the time of a withdrawal.
struct DropSettings {
    address owner;
    address registry;
    address registryV1;
    bytes32 rights;
    address currency;
    uint256 maxSupply;
    uint256 reserve;
    Payee[] payees;
    Stage[] stages;
}

/// @notice Where a collection's metadata is.
/// @param baseURI If it ends in "/", a token's URI is this, its id and `uriSuffix`. Otherwise every token has this URI.
/// @param placeholderURI Every token's URI while `baseURI` is empty, that is, before the reveal.
/// @param contractURI The collection's own metadata (ERC-7572).
struct Metadata {
    string baseURI;
    string uriSuffix;
    string placeholderURI;
    string contractURI;
}

/// @notice What an NFT drop is deployed with, beside its `DropSettings`.
/// @param provenanceHash A commitment to the artwork and its order, or 0. Cannot change.
/// @param royalty In basis points.
struct CollectionSettings {
    string name;
    string symbol;
    Metadata metadata;
    bytes32 provenanceHash;
    address royaltyReceiver;
    uint96 royalty;
}

/// @notice What `setRule` takes.
struct RuleSetting {
    uint256 stage;
    address rule;
    bytes terms;
}

/// @notice A stage's rule, as `getRules` gives it. All blank for a stage without one.
/// @param deployer The answer of the rule's `deployer()`. With it, a reader can tell which code the rule was made from.
/// @param state The answer of the rule's `stateOf(drop, stage)`, if it has one.
struct RuleState {
    address rule;
    bytes deployer;
    bytes state;
}

/// @notice What a `Linked` drop may be deployed with besides. It is passed ABI-encoded, or as no bytes for none.
/// @param terms By stage. Those of a stage that has none are blank, and may be left off the end.
/// @param burnable NFT drops: whether holders can burn. Cannot change.
/// @param shuffled ERC-721: whether a block's hash orders the art, once minting is over. Cannot change.
/// @param transferValidator For a `Validated…` drop: the ERC-721C validator that it starts with.
struct Extras {
    Terms[] terms;
    RuleSetting[] rules;
    bool burnable;
    bool shuffled;
    address transferValidator;
}

/// @notice How far the shuffle of a drop's art has come.
/// @param size How many pieces of art there are: the maximum supply at deployment. 0 for a drop without a shuffle.
/// @param seedBlock The block whose hash orders them, or 0 before the owner has committed to one.
/// @param seed That hash, or 0 before it is drawn.
/// @param wasStated Whether the chain had forgotten the hash, and took the owner's word for it.
struct Shuffle {
    uint256 size;
    uint256 seedBlock;
    bytes32 seed;
    bool wasStated;
}
