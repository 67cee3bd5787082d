// Every drop that can be made of the shared code, as the second release and this version build it.

import {
  type AbiFunction,
  type Address,
  concat,
  decodeAbiParameters,
  getContractAddress,
  type Hex,
  keccak256,
  pad,
  parseAbiParameters,
  size,
  slice,
  toFunctionSelector,
  zeroHash,
} from "viem";
import { isSameAddress } from "../../chain/addresses.ts";
import { type DropStandard, dropContractOf, setUpAbiOf } from "../../creation/dropContracts.ts";
import {
  cloneRuntimeOf,
  creationOf,
  neededFor,
  type SharedContract,
  sharedCodeOf,
  USUAL_DEPLOYER,
} from "../../creation/sharedCode.ts";
import { cloneCode } from "../../generated/bytecode.ts";
import { sharedCode } from "../../generated/creation.ts";
import type { CreatingTransaction } from "./findCreation.ts";

type SharedBuild = {
  /** The code at the drop's address. It holds the addresses of all in `runs`, directly or through one of them. */
  runtime: Hex;
  runs: SharedContract[];
  /** Whether this creation code, with its arguments, makes such a drop and does nothing else. */
  isMadeBy(creationCode: Hex): boolean;
};

const STANDARDS = Object.values({
  erc721: "erc721",
  "erc721-mirror": "erc721-mirror",
  erc1155: "erc1155",
  erc20: "erc20",
  "mud-erc20": "mud-erc20",
  "mud-erc721": "mud-erc721",
} as const satisfies Record<DropStandard, DropStandard>);

const KINDS = STANDARDS.flatMap((standard) => {
  const canBeValidated = dropContractOf(standard, true) !== dropContractOf(standard, false);
  return (canBeValidated ? [false, true] : [false]).map((isValidated) => ({ standard, isValidated }));
});

/** How the creation code of a drop of either form starts. */
export const DROP_BYTECODES = [
  cloneCode,
  ...KINDS.map(({ standard, isValidated }) => sharedCode[dropContractOf(standard, isValidated)].creation),
];

/** How many of a creator's transactions may lie between a project's own deployer and its drop. */
const MAX_NONCES_BACK = 1000;

/** Each kind of drop in each form, on the shared code of one CREATE2 deployer. */
export function sharedBuildsOf(deployer: Address): SharedBuild[] {
  return KINDS.flatMap(({ standard, isValidated }) => {
    const shared = sharedCodeOf(standard, deployer, { isValidated });
    const { drop, backOffice } = shared;
    const standalone = concat([sharedCode[drop.name].creation, pad(backOffice.address)]).toLowerCase();
    return [
      {
        runtime: cloneRuntimeOf(drop.address),
        runs: neededFor("clone", shared),
        isMadeBy: (creationCode: Hex) => isCloneCreation(creationCode, drop.address, standard),
      },
      {
        runtime: drop.runtime,
        runs: neededFor("standalone", shared),
        isMadeBy: (creationCode: Hex) => creationCode.startsWith(standalone),
      },
    ];
  });
}

/**
 * Finds the deployer whose `Passes` this code names. It need not be trusted: whoever deploys, only the creation code
 * that an address follows from can ever have put code there.
 */
export function findDeployerOf(code: Hex, transaction?: CreatingTransaction): Address | undefined {
  const bytecodeHash = keccak256(creationOf({ name: "Passes", constructorArguments: "0x" }));
  for (const from of possibleDeployers(transaction)) {
    const passes = getContractAddress({ opcode: "CREATE2", from, salt: zeroHash, bytecodeHash });
    if (code.includes(passes.slice(2).toLowerCase())) return from;
  }
  return undefined;
}

function* possibleDeployers(transaction?: CreatingTransaction): Generator<Address> {
  yield USUAL_DEPLOYER;
  if (!transaction) return;
  const { from, to, nonce: last } = transaction;
  if (to) yield to;
  // On a chain without the usual deployer, `deploy` made one with an earlier transaction of the same account.
  for (let nonce = last; nonce >= Math.max(0, last - MAX_NONCES_BACK); nonce--)
    yield getContractAddress({ from, nonce: BigInt(nonce) });
}

function isCloneCreation(creationCode: Hex, implementation: Address, standard: DropStandard): boolean {
  if (!creationCode.startsWith(cloneCode)) return false;
  try {
    const parameters = parseAbiParameters("address, bytes");
    const [shared, call] = decodeAbiParameters(parameters, slice(creationCode, size(cloneCode)));
    const setUp = toFunctionSelector(setUpAbiOf(standard)[0] as AbiFunction);
    return isSameAddress(shared, implementation) && call.startsWith(setUp);
  } catch {
    return false;
  }
}
