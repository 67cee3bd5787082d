// Works out which of Coldmint's contracts a live drop is made of, and with which arguments it was created.

import {
  type AbiFunction,
  type AbiParameter,
  type Address,
  type Client,
  decodeAbiParameters,
  encodeAbiParameters,
  getAddress,
  getContractAddress,
  type Hex,
  keccak256,
  parseAbiParameters,
  slice,
  zeroHash,
} from "viem";
import { getCode, getTransactionCount } from "viem/actions";
import { readParts } from "../creation/compareCode.ts";
import type { Form } from "../creation/creations.ts";
import { type DropStandard, setUpAbiOf } from "../creation/dropContracts.ts";
import {
  cloneRuntimeOf,
  creationOf,
  type SharedCode,
  sharedCodeOf,
  USUAL_DEPLOYER,
} from "../creation/sharedCode.ts";
import { isCustom } from "../drop/standards.ts";
import type { Drop } from "../drop/types.ts";
import { cloneCode } from "../generated/bytecode.ts";
import { sharedCode } from "../generated/creation.ts";
import type { Origin } from "./findHistory.ts";

export type DropCode = {
  form: Form;
  /** Missing if the drop is not what this version deploys: it is another version's, or someone's own subclass. */
  shared?: SharedCode;
  /** This and `settings` are also missing if the RPC did not return the transaction that created the drop. */
  constructorArguments?: Hex;
  /** The arguments of `setUp`. */
  settings?: readonly unknown[];
};

const CLONE_PARAMETERS = parseAbiParameters("address, bytes");
/** How many of a creator's transactions may lie between a project's own deployer and its drop. */
const MAX_NONCES_BACK = 1000;

export async function identifyCode(
  client: Client,
  drop: Drop,
  owner: Address,
  origin: Origin,
): Promise<DropCode> {
  const code = (await getCode(client, { address: drop.address })) ?? "0x";
  const cloned = `0x${code.slice(22, 62)}` as const;
  const form = code === cloneRuntimeOf(cloned) ? "clone" : "standalone";
  if (isCustom(drop.standard)) return { form };

  const standard = drop.standard as DropStandard;
  const deployer = await findDeployer(client, drop, owner, origin);
  if (!deployer) return { form };
  const all = sharedCodeOf(standard, deployer, {
    isValidated: drop.hasTransferValidator,
    kinds: drop.stages.map(({ kind }) => kind),
  });
  const rules = all.rules.filter(({ address }) => drop.stages.some(({ rule }) => rule === address));
  const shared = { ...all, rules };
  const isOurs = form === "clone" ? getAddress(cloned) === shared.drop.address : code === shared.drop.runtime;
  if (!isOurs) return { form };

  const input = origin.transaction?.input ?? "0x";
  const { inputs } = setUpAbiOf(standard)[0] as AbiFunction;
  if (form === "standalone") {
    const found = argumentsIn(input, sharedCode[shared.drop.name].creation, [{ type: "address" }, ...inputs]);
    return { form, shared, constructorArguments: found?.encoded, settings: found?.values.slice(1) };
  }
  const found = argumentsIn(input, cloneCode, CLONE_PARAMETERS);
  const settings = found && decodeAbiParameters(inputs, slice(found.values[1] as Hex, 4));
  return { form, shared, constructorArguments: found?.encoded, settings };
}

/** Finds the CREATE2 deployer that would put this version's shared code at the addresses that the drop uses. */
async function findDeployer(
  client: Client,
  drop: Drop,
  owner: Address,
  { transaction }: Origin,
): Promise<Address | undefined> {
  const passes = (await readParts(client, drop.address))?.[1];
  if (!passes) return undefined;
  const bytecodeHash = keccak256(creationOf({ name: "Passes", constructorArguments: "0x" }));
  const madePasses = (from: Address): boolean =>
    getContractAddress({ opcode: "CREATE2", from, salt: zeroHash, bytecodeHash }) === passes;
  if (madePasses(USUAL_DEPLOYER)) return USUAL_DEPLOYER;
  if (transaction?.to && madePasses(transaction.to)) return getAddress(transaction.to);

  // On a chain without the usual deployer, `deploy` made one with an earlier transaction of the same account.
  const from = transaction?.from ?? owner;
  const last = transaction?.nonce ?? (await getTransactionCount(client, { address: from }));
  for (let nonce = last; nonce >= Math.max(0, last - MAX_NONCES_BACK); nonce--) {
    const candidate = getContractAddress({ from, nonce: BigInt(nonce) });
    if (madePasses(candidate)) return candidate;
  }
  return undefined;
}

/** Decodes the arguments that follow some bytecode in a transaction. A deployer or a smart wallet wraps both in other data. */
function argumentsIn(
  input: Hex,
  bytecode: Hex,
  parameters: readonly AbiParameter[],
): { values: readonly unknown[]; encoded: Hex } | undefined {
  const [, rest, ofAnotherDrop] = input.split(bytecode.slice(2));
  if (!rest || ofAnotherDrop !== undefined) return undefined;
  try {
    const values = decodeAbiParameters(parameters, `0x${rest}`);
    return { values, encoded: encodeAbiParameters(parameters, values) };
  } catch {
    // A factory may hold the bytecode, and add the arguments itself.
    return undefined;
  }
}
