// Turns a config's sign-up into terms, by asking each chain what its tokens are.

import { type Address, erc20Abi, toHex } from "viem";
import { getBlockNumber, getCode } from "viem/actions";
import { parseAmount } from "../amounts.ts";
import { parseAddress, shortAddress } from "../chain/addresses.ts";
import { contractCall } from "../chain/call.ts";
import { chainFromConfig } from "../chain/chains.ts";
import type { ChainClient } from "../chain/connect.ts";
import { firstBlockOf } from "../chain/firstBlockOf.ts";
import { isErc721, supportsInterface } from "../chain/interfaces.ts";
import { LOCAL_CHAIN_ID } from "../chain/local.ts";
import { tryReadAll } from "../chain/readAll.ts";
import { scanLogs } from "../chain/scanLogs.ts";
import type { EarlyConfig } from "../config/schema.ts";
import { type HoldConfig, isOnSolana } from "../config/signupSchema.ts";
import { installRegistry } from "../delegation/installRegistry.ts";
import { canonicalRegistry, DEFAULT_RIGHTS, encodeRights } from "../delegation/registry.ts";
import { getErc20 } from "../drop/assets.ts";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { EDITION_TOPICS, editionOf, emptyLedger, merged, recordEditions } from "../snapshot/ledger.ts";
import { printable } from "../text.ts";
import { option } from "../wording.ts";
import type { Chains } from "./Chains.ts";
import { getMint } from "./solana/tokens.ts";
import { chainsOf } from "./terms.ts";
import type { Hold, Terms } from "./types.ts";

const MAX_EDITIONS = 200;

export type SignupProject = EarlyConfig & Required<Pick<EarlyConfig, "signup">>;

function nameOf({ site, token }: EarlyConfig): string {
  return printable(site?.title ?? (token && "name" in token ? token.name : "this drop"));
}

/** The id of the chain of `rpcUrl`, or else of the config's chain. A local chain may stand in for any other. */
export function homeChainOf(chains: Chains, config: SignupProject): number {
  const named = [config.chain, ...(config.signup.holds ?? []).map(({ chain }) => chain)];
  for (const chain of named) if (typeof chain === "object") chains.addPublicUrl(chain.id, chain.rpcUrl);
  const wanted = config.chain === undefined ? undefined : chainFromConfig(config.chain);
  const given = chains.home?.chain;
  if (given && wanted && given.id !== wanted.id && given.id !== LOCAL_CHAIN_ID)
    throw new ColdmintError(
      `The config is for ${wanted.name}, and the RPC for ${given.name}. Change one of them.`,
      { code: "SignupChainMismatch", values: { wanted: wanted.name, given: given.name }, field: "chain" },
    );
  const home = given ?? wanted;
  if (home) return home.id;
  throw new ColdmintError(`The sign-up has no chain. Name one in the config, or pass ${option("rpcUrl")}.`, {
    code: "SignupHasNoChain",
    field: "chain",
  });
}

export async function resolveTerms(
  chains: Chains,
  config: SignupProject,
  reporter: Reporter,
): Promise<Terms> {
  const { signup, delegation } = config;
  const chainId = homeChainOf(chains, config);
  const holds: Hold[] = [];
  for (const [at, hold] of (signup.holds ?? []).entries()) {
    const path = `signup.holds[${at}]`;
    if (isOnSolana(hold.chain)) {
      holds.push(await solanaHold(chains, hold, path));
      continue;
    }
    const field = `${path}.chain`;
    const id = isOnDropChain(config, hold, field) ? chainId : idOfChain(hold.chain, field);
    holds.push(await evmHold(await chains.evm(id), hold, path));
  }
  const terms: Terms = {
    name: nameOf(config),
    salt: toHex(crypto.getRandomValues(new Uint8Array(32))),
    chainId,
    start: signup.start ?? 0,
    end: signup.end,
    winners: signup.winners,
    drawer: signup.winners ? config.owner : undefined,
    holds,
    registries: {},
    rights: encodeRights(delegation?.rights ?? DEFAULT_RIGHTS),
  };
  for (const id of chainsOf(terms)) {
    const own = id === chainId && delegation?.registry !== "new" ? delegation?.registry : undefined;
    const [client, address] = [await chains.evm(id), own ?? canonicalRegistry(id)];
    // A local chain gets its registry with the first deploy, which may still be to come.
    if (id === LOCAL_CHAIN_ID && !(await getCode(client, { address })))
      await installRegistry(client, address);
    if (await getCode(client, { address })) terms.registries[id] = address;
    else
      reporter.warn({
        code: "SignupChainHasNoRegistry",
        message: `There is no delegate.xyz registry on ${client.chain.name}, so holders there must sign themselves.`,
        values: { chain: client.chain.name },
      });
  }
  return terms;
}

/** Whether a holding is on the drop's own chain. `field` is where the config names its chain, for an error. */
export function isOnDropChain(
  config: Pick<EarlyConfig, "chain">,
  { chain }: HoldConfig,
  field = "signup.holds",
): boolean {
  return (
    chain === undefined ||
    (!isOnSolana(chain) && config.chain !== undefined && idOfChain(chain, field) === idOfChain(config.chain))
  );
}

function idOfChain(chain: HoldConfig["chain"], field?: string): number {
  return chainFromConfig(chain as NonNullable<typeof chain>, field).id;
}

async function solanaHold(
  chains: Chains,
  { collection, min = "1", tokenId }: HoldConfig,
  path: string,
): Promise<Hold> {
  const mint = await getMint(chains.solana, collection);
  if (!mint)
    throw new ColdmintError(
      `${path}.collection: there is no SPL token at ${collection}. Name its mint. A Metaplex collection is not one.`,
      { code: "HoldMintNotFound", values: { collection }, field: `${path}.collection` },
    );
  if (tokenId !== undefined) throw tokenIdNotAllowed(path);
  const { decimals } = mint;
  const amount = String(parseAmount(min, decimals, { field: `${path}.min` }));
  return {
    chain: "solana",
    chainName: "Solana",
    standard: "spl",
    collection,
    name: shortAddress(collection),
    min: amount,
    decimals,
  };
}

async function evmHold(
  client: ChainClient,
  { collection: given, min = "1", tokenId }: HoldConfig,
  path: string,
): Promise<Hold> {
  const [collection, { id: chain, name: chainName }] = [parseAddress(given), client.chain];
  const isEdition = await supportsInterface(client, collection, "erc1155");
  const isNumbered = !isEdition && (await isErc721(client, collection));
  const coin = isEdition || isNumbered ? undefined : await getErc20(client, collection);
  if (!isEdition && !isNumbered && !coin)
    throw new ColdmintError(
      `${path}.collection: there is no ERC-721, ERC-1155 or ERC-20 at ${collection} on ${chainName}. Check the address and the chain.`,
      { code: "HoldTokenNotFound", values: { collection, chain: chainName }, field: `${path}.collection` },
    );
  if (!isEdition && tokenId !== undefined) throw tokenIdNotAllowed(path);

  const [name] = await tryReadAll(client, [contractCall(collection, erc20Abi, "name", [])]);
  const decimals = coin?.decimals ?? 0;
  const editions =
    isEdition && (tokenId === undefined ? await editionsOf(client, collection, path) : [tokenId]);
  return {
    chain,
    chainName,
    standard: isEdition ? "erc1155" : isNumbered ? "erc721" : "erc20",
    collection,
    name: printable(String(name || shortAddress(collection)).slice(0, 60)),
    min: String(parseAmount(min, decimals, { field: `${path}.min` })),
    decimals,
    tokenIds: editions ? editions.map(String) : undefined,
  };
}

function tokenIdNotAllowed(path: string): ColdmintError {
  const field = `${path}.tokenId`;
  return new ColdmintError(`${field} is only for an ERC-1155. Remove it.`, {
    code: "HoldTokenIdOutsideErc1155",
    field,
  });
}

async function editionsOf(client: ChainClient, address: Address, path: string): Promise<bigint[]> {
  const ledger = emptyLedger();
  const toBlock = await getBlockNumber(client);
  const fromBlock = await firstBlockOf(client, address, toBlock);
  const ifPruned = `Name the edition with ${path}.tokenId.`;
  for await (const { logs } of scanLogs(client, {
    address,
    topics: [EDITION_TOPICS],
    fromBlock,
    toBlock,
    ifPruned,
  }))
    recordEditions(ledger, logs, undefined);
  const ids = [...new Set([...merged(ledger.editions).keys()].map(editionOf))];
  if (ids.length && ids.length <= MAX_EDITIONS) return ids;
  throw new ColdmintError(
    `${path}.collection has ${ids.length ? `over ${MAX_EDITIONS}` : "no"} editions. ${ifPruned}`,
    {
      code: ids.length ? "HoldHasTooManyEditions" : "HoldHasNoEditions",
      values: { max: MAX_EDITIONS },
      field: `${path}.collection`,
    },
  );
}
