import {
  type Abi,
  type Address,
  createTestClient,
  getAddress,
  type Hex,
  http,
  keccak256,
  parseEther,
  publicActions,
  toHex,
  walletActions,
} from "viem";
import { privateKeyToAddress } from "viem/accounts";
import { ANVIL_ACCOUNTS } from "../../sdk/chain/anvilAccounts.ts";
import { contractCall } from "../../sdk/chain/call.ts";
import { chainById } from "../../sdk/chain/chains.ts";
import { sendAs } from "../../sdk/node/local/sendAs.ts";
import { startAnvil } from "../../sdk/node/local/startAnvil.ts";
import { artifact } from "./artifact.ts";

export type Wallet = { key: Hex; address: Address };
export type TestChain = Awaited<ReturnType<typeof testChainOn>>;
export type ChainNode = { url: string; stop(): Promise<void> };

/** A wallet whose key follows from its name. `startChain` funds the named ones below. */
export function walletNamed(name: string): Wallet {
  const key = keccak256(toHex(`coldmint test wallet ${name}`));
  return { key, address: privateKeyToAddress(key) };
}

export const OWNER = walletNamed("owner");
export const HOT = walletNamed("hot");
export const VAULT = walletNamed("vault");
export const OTHER_VAULT = walletNamed("other vault");
export const STRANGER = walletNamed("stranger");

/** An address that nobody has the key of. */
export function madeUpAddress(seed: number | string): Address {
  return getAddress(keccak256(toHex(`address ${seed}`)).slice(0, 42));
}

/** An anvil of the test's own, on a free port of loopback. */
export async function startChain({ id = 31337, args = [] as string[] } = {}): Promise<TestChain> {
  return testChainOn(await startAnvil(0, ["--chain-id", String(id), ...args]), id);
}

/** Funds the named wallets on a node that answers anvil's own methods, and gives the means to use it. */
export async function testChainOn({ url, stop }: ChainNode, id: number) {
  const client = createTestClient({
    mode: "anvil",
    chain: chainById(id),
    transport: http(url),
    pollingInterval: 20,
    cacheTime: 0,
  })
    .extend(publicActions)
    .extend(walletActions);
  const fund = (address: Address, ether = "1000") => client.setBalance({ address, value: parseEther(ether) });
  await Promise.all([OWNER, HOT, VAULT, OTHER_VAULT, STRANGER].map(({ address }) => fund(address)));

  /** Deploys a compiled contract, and gives functions to write to it as anyone and to read it. */
  async function deploy(contract: string | { abi: Abi; bytecode: Hex }, constructorArgs: unknown[] = []) {
    const { abi, bytecode } = typeof contract === "string" ? artifact(contract) : contract;
    const hash = await client.deployContract({
      abi,
      bytecode,
      args: constructorArgs,
      account: ANVIL_ACCOUNTS[0] as Address,
    });
    return at(getAddress((await client.waitForTransactionReceipt({ hash })).contractAddress as Address), abi);
  }
  function at(address: Address, abi: Abi) {
    return {
      address,
      write: (from: Address, name: string, values: unknown[] = [], value = 0n) =>
        sendAs(client, from, contractCall(address, abi, name, values, value)),
      read: (functionName: string, values: unknown[] = []) =>
        client.readContract({ address, abi, functionName, args: values }),
    };
  }
  return { url, client, stop, fund, deploy, at };
}
