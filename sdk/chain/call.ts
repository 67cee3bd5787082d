import {
  type Abi,
  type Address,
  type ContractFunctionArgs,
  type ContractFunctionName,
  type EncodeFunctionDataParameters,
  encodeFunctionData,
  type Hex,
} from "viem";

/** A transaction's content, for any wallet to send. */
export type Call = { to: Address; data: Hex; value: bigint };

/** A call that still knows its function and arguments, so that it can be shown as an explorer's form. */
export type ContractCall = Call & { abi: Abi; functionName: string; args: readonly unknown[] };

export function contractCall<const TAbi extends Abi, TName extends ContractFunctionName<TAbi>>(
  to: Address,
  abi: TAbi,
  functionName: TName,
  args: ContractFunctionArgs<TAbi, "pure" | "view" | "nonpayable" | "payable", TName>,
  value = 0n,
): ContractCall {
  const data = encodeFunctionData({ abi, functionName, args } as EncodeFunctionDataParameters);
  return { to, data, value, abi, functionName, args: args as readonly unknown[] };
}
