// The demo wallets of a fork. Its contracts are the real ones, so their holders are impersonated, and nothing is minted.

import { type Address, type Client, erc20Abi, toHex } from "viem";
import { parseAddress, shortAddress } from "../../chain/addresses.ts";
import { contractCall } from "../../chain/call.ts";
import { callDevNode } from "../../chain/devNode.ts";
import { readAll } from "../../chain/readAll.ts";
import type { Config } from "../../config/schema.ts";
import { grantCall } from "../../delegation/calls.ts";
import type { Drop } from "../../drop/types.ts";
import { describeQuantity } from "../../drop/words.ts";
import { getFunding } from "../../owner/funding.ts";
import { describeMintRight, findMintRight } from "../../owner/mintRight.ts";
import type { Target } from "../../project/target.ts";
import type { DemoWallet } from "../../published/manifest.ts";
import type { Reporter } from "../../reporter.ts";
import { isOnDropChain } from "../../signup/resolveTerms.ts";
import { lotsDestroyedIn } from "../../stages/configs.ts";
import { traitsOf } from "../../stages/traits.ts";
import { command, option } from "../../wording.ts";
import { balancesOf, findHolder, type Holder } from "./findHolder.ts";
import { addVaults, HOT, prepareDemoVaults } from "./practice.ts";
import { fundForGas, sendAs } from "./sendAs.ts";

type Rehearsal = { drop: Drop; target: Target; block: bigint; vaults: readonly Address[] };

const PLENTY_OF_TOKENS = 1_000_000_000n;

/** Gives the demo wallets something to claim with, and the drop what it needs to deliver. */
export async function prepareForkWallets(
  client: Client,
  { drop, target, block, vaults }: Rehearsal,
  reporter: Reporter,
): Promise<DemoWallet[]> {
  const wallets = await prepareDemoVaults(client, drop);
  await addVaults(client, drop, target, wallets, vaults);
  for (const collection of collectionsOf(drop, target.config)) {
    if ((await balancesOf(client, collection, vaults)).some(Boolean)) continue;
    const holder = await findHolder(client, drop, collection);
    if (holder) await addHolder(client, drop, collection, holder, wallets);
    else
      reporter.warn({
        code: "ForkHolderNotFound",
        message: `No holder of ${collection} was found to impersonate. Name one with ${option("vault")}.`,
        values: { collection },
        option: "vault",
      });
  }

  const { address: currency, decimals, symbol } = drop.currency;
  for (const { address } of wallets) {
    if (!currency || (await addTokens(client, currency, address, PLENTY_OF_TOKENS * 10n ** BigInt(decimals))))
      continue;
    reporter.warn({
      code: "ForkWalletsNotFunded",
      message: `The demo wallets could not be given ${symbol}. Name a wallet that holds some with ${option("vault")}.`,
      values: { symbol },
      option: "vault",
    });
    break;
  }
  await fundDrop(client, { drop, target, block, vaults }, reporter);
  await letDropMint(client, drop, reporter);
  return wallets;
}

/** The collections whose tokens let someone claim, burn or sign up. */
function collectionsOf(drop: Drop, config: Config): Set<Address> {
  const gates = drop.stages.filter((stage) => !stage.closed && traitsOf(stage).usesGateTokens);
  const burned = lotsDestroyedIn(config.stages, config.token.standard);
  const held = (config.signup?.holds ?? []).filter((hold) => isOnDropChain(config, hold));
  return new Set([
    ...gates.map(({ scope }) => scope),
    ...[...burned, ...held].map(({ collection }) => parseAddress(collection)),
  ]);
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
  const shortfall = describeQuantity(drop, amount);
  if (await addTokens(client, drop.token.address, drop.address, amount))
    reporter.note(`The drop was given ${shortfall} on the fork. On the real chain, it must still be funded.`);
  else
    reporter.warn({
      code: "ForkDropNotFunded",
      message: `The drop could not be given ${shortfall} on the fork. Run ${command("fund")} against it.`,
      values: { amount, symbol: drop.token.symbol },
    });
}

async function letDropMint(client: Client, drop: Drop, reporter: Reporter): Promise<void> {
  const { right, grant } = (await findMintRight(client, drop)) ?? {};
  if (!right || right.state === "granted") return;
  if (!grant || !right.grantor)
    return reporter.warn({
      code: "ForkMintRightNotGranted",
      message: describeMintRight(right),
      values: { state: right.state },
    });
  await fundForGas(client, right.grantor);
  await sendAs(client, right.grantor, grant.call);
  reporter.note(
    `On the fork, ${right.grantor} has let the drop mint. On the real chain, that must still be done.`,
  );
}

/** anvil looks for the storage slot of the balance. A token that computes its balances has none, so this returns false. */
async function addTokens(client: Client, token: Address, to: Address, amount: bigint): Promise<boolean> {
  const [balance] = await readAll<[bigint]>(client, [contractCall(token, erc20Abi, "balanceOf", [to])]);
  return callDevNode(client, "anvil_dealERC20", to, token, toHex(balance + amount)).then(
    () => true,
    () => false,
  );
}
