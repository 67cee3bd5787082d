// The code that all drops on a chain share. Each contract's address follows from its bytecode and the deployer's.

import {
  type Address,
  type Client,
  concat,
  getContractAddress,
  type Hex,
  hexToBytes,
  keccak256,
  pad,
  toHex,
  zeroHash,
} from "viem";
import { getCode } from "viem/actions";
import { sendCall } from "../drop/sendCall.ts";
import type { StageKind } from "../drop/types.ts";
import type { Units } from "../drop/words.ts";
import { ColdmintError } from "../errors.ts";
import { sharedCode } from "../generated/creation.ts";
import type { Target } from "../project/target.ts";
import type { Reporter } from "../reporter.ts";
import { ruleOf } from "../stages/rules.ts";
import { NO_RECORDER } from "../transaction/sendTransaction.ts";
import type { Signer } from "../transaction/types.ts";
import {
  blankArguments,
  type DropStandard,
  deployableToken,
  dropContractOf,
  validatorOf,
} from "./dropContracts.ts";

export type SharedContract = {
  name: keyof typeof sharedCode;
  /** What it is for, in a creator's words. */
  purpose: string;
  address: Address;
  constructorArguments: Hex;
  /** The code that must be at its address. */
  runtime: Hex;
};

/** `drop` is the implementation that a clone runs, which a standalone drop does not need. `rules` serve its stages. */
export type SharedCode = { deployer: Address; rules: SharedContract[] } & Record<
  "passes" | "annex" | "backOffice" | "drop",
  SharedContract
>;

/** github.com/Arachnid/deterministic-deployment-proxy, which most chains have. */
export const USUAL_DEPLOYER: Address = "0x4e59b44847b379578588920cA78FbF26c0B4956C";
const USUAL_DEPLOYER_HASH = "0x2fa86add0aed31f33a762c9d88e807c475bd51d0f52bd0955754b2608f7e4989";

export async function hasUsualDeployer(client: Client): Promise<boolean> {
  return keccak256((await getCode(client, { address: USUAL_DEPLOYER })) ?? "0x") === USUAL_DEPLOYER_HASH;
}

export function sharedCodeOf(
  standard: DropStandard,
  deployer: Address,
  { isValidated = false, kinds = [] }: { isValidated?: boolean; kinds?: readonly StageKind[] } = {},
): SharedCode {
  const addresses = (...all: Address[]): Hex => concat(all.map((one) => pad(one.toLowerCase() as Hex)));
  const passes = place(deployer, "Passes", "passes");
  const _passes = passes.address;
  const annex = place(deployer, "Annex", "rules and reveals", addresses(_passes), { _passes });
  const backOffice = place(
    deployer,
    "BackOffice",
    "settings and payouts",
    addresses(_passes, annex.address),
    {
      _passes,
      annex: annex.address,
    },
  );
  const drop = place(
    deployer,
    dropContractOf(standard, isValidated),
    `${standard} drops${isValidated ? " with a transfer validator" : ""}`,
    blankArguments(standard, backOffice.address),
    { _passes, _backOffice: backOffice.address },
  );
  return {
    deployer,
    passes,
    annex,
    backOffice,
    drop,
    rules: [...new Set(kinds)].flatMap((kind) => ruleCodeOf(kind, deployer) ?? []),
  };
}

export function sharedCodeFor({ config, stages }: Target, deployer: Address): SharedCode {
  const needs = { isValidated: !!validatorOf(config), kinds: stages.map(({ kind }) => kind) };
  return sharedCodeOf(deployableToken(config).standard, deployer, needs);
}

/** The rule contract of a kind of stage, or undefined for a kind that is built into the drop. */
export function ruleCodeOf(kind: StageKind, deployer: Address): SharedContract | undefined {
  const { contract } = ruleOf({ kind }) ?? {};
  return contract && place(deployer, contract, `${kind} stages`);
}

export function notaryCode(): SharedContract {
  return place(USUAL_DEPLOYER, "Notary", "raffles");
}

/** What a drop of this form runs, in the order in which it must be deployed. */
export function neededFor(
  form: "clone" | "standalone",
  { passes, annex, backOffice, drop, rules }: SharedCode,
): SharedContract[] {
  return [...rules, passes, annex, backOffice, ...(form === "clone" ? [drop] : [])];
}

/** The code of an EIP-1167 clone of this address. */
export function cloneRuntimeOf(address: Address | undefined): Hex {
  return `0x363d3d373d3d3d363d73${address?.slice(2).toLowerCase()}5af43d82803e903d91602b57fd5bf3`;
}

export function creationOf({
  name,
  constructorArguments,
}: Pick<SharedContract, "name" | "constructorArguments">): Hex {
  return concat([sharedCode[name].creation, constructorArguments]);
}

/** Whether the contract is on the chain. Any other code at its address is refused. */
export async function isInPlace(
  client: Client,
  { name, address, runtime }: SharedContract,
): Promise<boolean> {
  const code = await getCode(client, { address });
  if (!code || code === runtime) return !!code;
  throw new ColdmintError(
    `The code at ${address} is not Coldmint's ${name}, though only that can be created there. Either this RPC is not to be trusted, or the chain does not run the EVM as Ethereum does. Try another RPC.`,
    { code: "UnexpectedSharedCode", values: { name, address } },
  );
}

/** Deploys a shared contract. It returns no hash if someone else has deployed it meanwhile. */
export async function deployShared(
  signer: Signer,
  units: Units,
  { deployer, contract }: { deployer: Address; contract: SharedContract },
  reporter: Reporter,
): Promise<Hex | undefined> {
  const call = { to: deployer, data: concat([zeroHash, creationOf(contract)]), value: 0n };
  const sending = {
    label: `Deploy the shared code for ${contract.purpose}`,
    onSent: (hash: Hex) => reporter.note(`Sent ${hash}`),
    recorder: NO_RECORDER,
  };
  let sent: Hex | undefined;
  try {
    if (!(await isInPlace(signer, contract)))
      sent = (await sendCall(signer, units, call, sending)).transactionHash;
  } catch (error) {
    if (!(await isInPlace(signer, contract))) throw error;
  }
  if (!(await isInPlace(signer, contract))) {
    throw new ColdmintError(
      `Transaction ${sent} went through, but left no code at ${contract.address}. This chain does not derive addresses as Ethereum does, so Coldmint cannot run on it.`,
      { code: "SharedCodeNotAtItsAddress", values: { hash: sent, address: contract.address } },
    );
  }
  if (!sent) reporter.note(`Someone else has just deployed the shared code for ${contract.purpose}.`);
  return sent;
}

function place(
  deployer: Address,
  name: SharedContract["name"],
  purpose: string,
  constructorArguments: Hex = "0x",
  immutables: Record<string, Address> = {},
): SharedContract {
  const bytecode = creationOf({ name, constructorArguments });
  const address = getContractAddress({ opcode: "CREATE2", from: deployer, salt: zeroHash, bytecode });
  return {
    name,
    purpose,
    address,
    constructorArguments,
    runtime: runtimeOf(name, { ...immutables, _home: address, deployer }),
  };
}

function runtimeOf(name: SharedContract["name"], immutables: Record<string, Address>): Hex {
  const { runtime, offsets } = sharedCode[name];
  const code = hexToBytes(runtime);
  for (const [variable, places] of Object.entries(offsets))
    for (const at of places) code.set(hexToBytes(pad(immutables[variable] as Address)), at);
  return toHex(code);
}
