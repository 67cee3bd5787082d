// The demo wallets of a fork. Its contracts are the real ones, so their holders are impersonated, and nothing is minted.
import { type Address, type Client, erc20Abi, erc721Abi, parseAbi, toHex } from "viem";
import { getCode } from "viem/actions";
import { parseAddress, shortAddress } from "../chain/addresses.ts";
import { contractCall } from "../chain/call.ts";
import { readAll, tryReadAll } from "../chain/readAll.ts";
import type { Config } from "../config/schema.ts";
import { grantCall } from "../delegation/calls.ts";
import { getFunding } from "../deployment/funding.ts";
import { describeMintRight, findMintRight } from "../deployment/mintRight.ts";
import type { Target } from "../deployment/target.ts";
import { ownersOf } from "../drop/findGateTokens.ts";
import type { Drop } from "../drop/types.ts";
import { describeQuantity } from "../drop/words.ts";
import { dropAbi } from "../generated/abis.ts";
import type { Reporter } from "../reporter.ts";
import { isAtHome } from "../signup/resolveTerms.ts";
import type { DemoWallet } from "../site/manifest.ts";
import { burnedBy } from "../stages/burn/config.ts";
import { traitsOf } from "../stages/traits.ts";
import { cheat } from "./placeCode.ts";
import { addVaults, HOT, prepareDemoVaults } from "./practice.ts";
import { fundForGas, sendAs } from "./sendAs.ts";

type Holder = { address: Address; tokenIds: bigint[] };
type Rehearsal = { drop: Drop; target: Target; block: bigint; vaults: readonly Address[] };

/** A fork fetches each owner with a request of its own, so only a few are looked at. */
const SAMPLE_SIZE = 24;
const PLENTY_OF_TOKENS = 1_000_000_000n;
/** Addresses up to this one are precompiles, or where tokens go to be burned. */
const LAST_RESERVED_ADDRESS = 0xffffn;
const enumerableAbi = parseAbi(["function tokenByIndex(uint256 index) view returns (uint256)"]);

/** Gives the demo wallets something to claim with, and the drop what it needs to deliver. */
export async function prepareForkWallets(
  client: Client,
  { drop, target, block, vaults }: Rehearsal,
  reporter: Reporter,
): Promise<DemoWallet[]> {
  const wallets = await prepareDemoVaults(client, drop);
  await addVaults(client, drop, target, wallets, vaults);
  for (const collection of collectionsOf(drop, target.config)) {
    const holder = await findHolder(client, drop, collection, vaults);
    if (holder === "given") continue;
    if (holder) await addHolder(client, drop, collection, holder, wallets);
    else reporter.warn(`No holder of ${collection} was found to impersonate. Name one with --vault.`);
  }

  const { address: currency, decimals, symbol } = drop.currency;
  for (const { address } of wallets) {
    if (!currency || (await addTokens(client, currency, address, PLENTY_OF_TOKENS * 10n ** BigInt(decimals))))
      continue;
    reporter.warn(
      `The demo wallets could not be given ${symbol}. Name a wallet that holds some with --vault.`,
    );
    break;
  }
  await fundDrop(client, { drop, target, block, vaults }, reporter);
  await letDropMint(client, drop, reporter);
  return wallets;
}

/** The collections whose tokens let someone claim, burn or sign up. */
function collectionsOf(drop: Drop, config: Config): Set<Address> {
  const gates = drop.stages.filter((stage) => !stage.closed && traitsOf(stage).usesGateTokens);
  const burned = config.stages.flatMap((stage) =>
    "burn" in stage ? burnedBy(stage, config.token.standard) : [],
  );
  const held = (config.signup?.holds ?? []).filter((hold) => isAtHome(config, hold));
  return new Set([
    ...gates.map(({ scope }) => scope),
    ...[...burned, ...held].map(({ collection }) => parseAddress(collection)),
  ]);
}

/** A wallet with a token that has not claimed yet, or "given" if one of `vaults` holds any. */
async function findHolder(
  client: Client,
  drop: Drop,
  collection: Address,
  vaults: readonly Address[],
): Promise<Holder | "given" | undefined> {
  const balancesOf = async (owners: readonly Address[]): Promise<bigint[]> => {
    const reads = owners.map((owner) => contractCall(collection, erc721Abi, "balanceOf", [owner]));
    return (await tryReadAll(client, reads)).map((balance) => (balance as bigint | undefined) ?? 0n);
  };
  if ((await balancesOf(vaults)).some(Boolean)) return "given";

  const first = Array.from({ length: SAMPLE_SIZE }, (_, at) => BigInt(at));
  const listed = await tryReadAll(
    client,
    first.map((index) => contractCall(collection, enumerableAbi, "tokenByIndex", [index])),
  );
  const holdings = await ownersOf(
    client,
    collection,
    listed[0] === undefined ? first : listed.filter((id) => typeof id === "bigint"),
  );
  const gates = drop.stages.filter((stage) => traitsOf(stage).usesGateTokens && stage.scope === collection);
  const owners = new Set<Address>();
  for (const { tokenId, owner } of holdings) {
    const reads = gates.map(({ number }) =>
      contractCall(drop.address, dropAbi, "isGateTokenUsed", [BigInt(number), tokenId]),
    );
    if (BigInt(owner) > LAST_RESERVED_ADDRESS && !(await tryReadAll(client, reads)).includes(true))
      owners.add(owner);
  }

  const balances = await balancesOf([...owners]);
  const candidates = await Promise.all(
    [...owners].map(async (address, at) => {
      const tokenIds = holdings.filter(({ owner }) => owner === address).map(({ tokenId }) => tokenId);
      const unseen = Number(balances[at]) - tokenIds.length;
      return { address, tokenIds, unseen, hasCode: !!(await getCode(client, { address })) };
    }),
  );
  // A contract may refuse the new tokens. And the site searches for a vault's unseen tokens, which is slow on a fork.
  return candidates.sort((a, b) => Number(a.hasCode) - Number(b.hasCode) || a.unseen - b.unseen)[0];
}

async function addHolder(
  client: Client,
  drop: Drop,
  contract: Address,
  { address, tokenIds }: Holder,
  wallets: DemoWallet[],
): Promise<void> {
  await fundForGas(client, address);
  // A delegation of one token tells the site its id.
  const scopes = tokenIds.map((tokenId) => ({ type: "erc721", contract, tokenId }) as const);
  for (const scope of [{ type: "wallet" } as const, ...scopes])
    await sendAs(client, address, grantCall(drop.registry, { ...scope, delegate: HOT, rights: drop.rights }));
  if (!wallets.some((wallet) => wallet.address === address))
    wallets.push({ name: `Holder ${shortAddress(address)}`, address });
}

async function fundDrop(
  client: Client,
  { drop, target, block }: Rehearsal,
  reporter: Reporter,
): Promise<void> {
  const funding = await getFunding(client, target, { drop, block });
  if (!funding) return;
  const unbounded = funding.balance ? 0n : PLENTY_OF_TOKENS * 10n ** BigInt(drop.token.decimals);
  const amount = funding.shortfall ?? unbounded;
  if (!amount) return;
  const lack = describeQuantity(drop, amount);
  if (await addTokens(client, drop.token.address, drop.address, amount))
    reporter.note(`The drop was given ${lack} on the fork. On the real chain, it must still be funded.`);
  else reporter.warn(`The drop could not be given ${lack} on the fork. Run \`coldmint fund\` against it.`);
}

async function letDropMint(client: Client, drop: Drop, reporter: Reporter): Promise<void> {
  const { right, grant } = (await findMintRight(client, drop)) ?? {};
  if (!right || right.state === "granted") return;
  if (!grant || !right.grantor) return reporter.warn(describeMintRight(right));
  await fundForGas(client, right.grantor);
  await sendAs(client, right.grantor, grant.call);
  reporter.note(`On the fork, ${right.grantor} has let the drop mint. On the real chain, it has yet to.`);
}

/** anvil looks for the storage slot of the balance. A token that computes its balances has none, which gives false. */
async function addTokens(client: Client, token: Address, to: Address, amount: bigint): Promise<boolean> {
  const [balance] = await readAll<[bigint]>(client, [contractCall(token, erc20Abi, "balanceOf", [to])]);
  return cheat(client, "anvil_dealERC20", to, token, toHex(balance + amount)).then(
    () => true,
    () => false,
  );
}
