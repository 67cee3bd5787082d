// Sets a local chain up so that any config can be tried on it, with wallets that have something to claim.

import { type Address, type Client, getAddress, type Hex, parseEther } from "viem";
import { entryAt, entryOf } from "../../allowlist/diffLists.ts";
import { min } from "../../amounts.ts";
import { parseAddress, shortAddress } from "../../chain/addresses.ts";
import { ANVIL_ACCOUNTS } from "../../chain/anvilAccounts.ts";
import { contractCall } from "../../chain/call.ts";
import type { ChainClient } from "../../chain/connect.ts";
import { placeCode } from "../../chain/devNode.ts";
import type { Project } from "../../config/project.ts";
import { validatorOf } from "../../creation/dropContracts.ts";
import { grantCall } from "../../delegation/calls.ts";
import { installRegistry } from "../../delegation/installRegistry.ts";
import type { DelegationScope } from "../../delegation/types.ts";
import type { Drop } from "../../drop/types.ts";
import { practiceCollectionAbi, practiceEditionsAbi, practiceTokenAbi } from "../../generated/abis.ts";
import {
  practiceCollectionRuntime,
  practiceEditionsRuntime,
  practiceTokenRuntime,
} from "../../generated/bytecode.ts";
import { getFunding } from "../../owner/funding.ts";
import type { Target } from "../../project/target.ts";
import type { DemoWallet } from "../../published/manifest.ts";
import { suggestScopes } from "../../read/vaults.ts";
import type { Reporter } from "../../reporter.ts";
import { isOnDropChain } from "../../signup/resolveTerms.ts";
import { gateOf, lotsDestroyedIn } from "../../stages/configs.ts";
import { traitsOf } from "../../stages/traits.ts";
import { fundForGas, sendAs } from "./sendAs.ts";
import { placePracticeWorlds, prepareWorld } from "./world/practiceWorld.ts";

export const HOT = ANVIL_ACCOUNTS[1] as Address;
const [DEPLOYER, , WALLET_VAULT, CONTRACT_VAULT, TOKEN_VAULT] = ANVIL_ACCOUNTS as [
  Address,
  Address,
  Address,
  Address,
  Address,
];
const PLENTY = parseEther("1000000000");
const GATE_TOKENS: [owner: Address, firstId: bigint, count: bigint][] = [
  [HOT, 1n, 1n],
  [WALLET_VAULT, 2n, 3n],
  [CONTRACT_VAULT, 5n, 2n],
  [TOKEN_VAULT, 7n, 2n],
];
const DELEGATED_GATE_TOKEN = 7n;
const FIRST_TO_BURN = 9n;
const STOP = "0x00";

/** Puts practice contracts where the config names contracts of another chain. */
export async function placeStandIns(
  client: ChainClient,
  project: Project,
  reporter: Reporter,
): Promise<void> {
  const { config } = project;
  const { token, currency, delegation } = config;
  if (delegation?.registry && delegation.registry !== "new")
    await installRegistry(client, delegation.registry);
  const burned = lotsDestroyedIn(config.stages, token.standard);
  for (const { collection, tokenId, amount } of burned) {
    if (tokenId === undefined) continue;
    await placeCode(client, collection, practiceEditionsRuntime);
    await sendAs(
      client,
      DEPLOYER,
      contractCall(collection, practiceEditionsAbi, "mint", [HOT, tokenId, 3n * amount]),
    );
    reporter.note(`Practice editions stand in for ${collection}.`);
  }
  const numbered = burned.filter(({ tokenId }) => tokenId === undefined);
  const held = (config.signup?.holds ?? []).filter(
    (hold) => isOnDropChain(config, hold) && hold.tokenId === undefined,
  );
  const gates = [
    ...config.stages.flatMap((stage) => gateOf(stage) ?? []),
    ...held.map(({ collection }) => parseAddress(collection)),
  ];
  const inWorld = await placePracticeWorlds(client, project, { gates, holdings: GATE_TOKENS }, reporter);
  for (const collection of new Set([...gates, ...numbered.map((burn) => burn.collection)])) {
    if (inWorld.includes(collection)) continue;
    await placeCode(client, collection, practiceCollectionRuntime);
    for (const holding of GATE_TOKENS)
      await sendAs(client, DEPLOYER, contractCall(collection, practiceCollectionAbi, "mint", holding));
    // A delegate cannot burn for a vault, so the hot wallet needs tokens of its own.
    const burnAmount = numbered.find((burn) => burn.collection === collection)?.amount;
    if (burnAmount)
      await sendAs(
        client,
        DEPLOYER,
        contractCall(collection, practiceCollectionAbi, "mint", [
          HOT,
          FIRST_TO_BURN,
          min(2n * burnAmount, 100n),
        ]),
      );
    reporter.note(
      `A practice collection stands in for ${gates.includes(collection) ? "the gate at " : ""}${collection}.`,
    );
  }
  const validator = validatorOf(config);
  if (validator) {
    await placeCode(client, validator, STOP);
    reporter.note(`A validator that allows every transfer stands in for ${validator}.`);
  }
  for (const address of [currency, token.standard === "erc20" ? token.address : undefined]) {
    if (!address) continue;
    await placeCode(client, address, practiceTokenRuntime);
    reporter.note(`A practice token with 18 decimals stands in for ${address}.`);
  }
}

/** Funds the demo wallets and lets their vaults delegate. `extraVaults` are impersonated, and delegate too. */
export async function prepareWallets(
  client: Client,
  drop: Drop,
  target: Target,
  extraVaults: readonly Address[],
): Promise<DemoWallet[]> {
  const mint = (token: Address, to: Address, amount: bigint): Promise<Hex> =>
    sendAs(client, DEPLOYER, contractCall(token, practiceTokenAbi, "mint", [to, amount]));

  const wallets = await prepareDemoVaults(client, drop);
  const gates = drop.stages.filter((stage) => traitsOf(stage).usesGateTokens);
  if (gates.length) wallets.push({ name: "Vault C", address: TOKEN_VAULT });
  for (const { scope } of gates)
    await delegate(client, drop, TOKEN_VAULT, {
      type: "erc721",
      contract: scope,
      tokenId: DELEGATED_GATE_TOKEN,
    });

  wallets.push(...(await prepareWorld(client, drop, HOT)));
  await addVaults(client, drop, target, wallets, extraVaults);

  if (drop.currency.address)
    for (const { address } of wallets) await mint(drop.currency.address, address, PLENTY);
  const funding = await getFunding(client, target, { drop, block: 0n });
  if (funding) await mint(drop.token.address, drop.address, funding.shortfall ?? PLENTY);
  return wallets;
}

/** The hot wallet, and two vaults that delegate to it: one its whole wallet, and one just what the drop needs. */
export async function prepareDemoVaults(client: Client, drop: Drop): Promise<DemoWallet[]> {
  await delegate(client, drop, WALLET_VAULT, { type: "wallet" });
  for (const { scope } of suggestScopes(drop)) await delegate(client, drop, CONTRACT_VAULT, scope);
  return [
    { name: "Hot wallet", address: HOT },
    { name: "Vault A", address: WALLET_VAULT },
    { name: "Vault B", address: CONTRACT_VAULT },
  ];
}

/** Adds `extraVaults`, and a vault from each list that needs one, to `wallets`. Each delegates to the hot wallet. */
export async function addVaults(
  client: Client,
  drop: Drop,
  target: Target,
  wallets: DemoWallet[],
  extraVaults: readonly Address[],
): Promise<void> {
  for (const vault of new Set([...extraVaults, ...sampleListedVaults(target, wallets, extraVaults)])) {
    if (wallets.some(({ address }) => address === vault)) continue;
    await fundForGas(client, vault);
    await delegate(client, drop, vault, { type: "wallet" });
    wallets.push({ name: `Vault ${shortAddress(vault)}`, address: vault });
  }
}

function delegate(client: Client, drop: Drop, vault: Address, scope: DelegationScope): Promise<Hex> {
  return sendAs(client, vault, grantCall(drop.registry, { ...scope, delegate: HOT, rights: drop.rights }));
}

/** One vault from each list that has no demo wallet on it, so that a real list can be tried too. */
function sampleListedVaults(
  { lists }: Target,
  wallets: DemoWallet[],
  extraVaults: readonly Address[],
): Address[] {
  const known = [...wallets.map(({ address }) => address), ...extraVaults];
  return [...lists.values()].flatMap((list) => {
    // The first addresses in order may be precompiles, which cannot send.
    const entry = known.some((address) => entryOf(list, address))
      ? undefined
      : entryAt(list, list.rows.length >> 1);
    return entry ? getAddress(entry.address) : [];
  });
}
