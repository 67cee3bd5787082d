import type { AbiFunction, Address } from "viem";
import { toDecimal } from "../amounts.ts";
import type { ContractCall } from "./call.ts";

/** What to type into a block explorer's Read or Write tab, field by field. */
export type ExplorerForm = {
  contract: Address;
  tab: "Read" | "Write";
  functionName: string;
  fields: { name: string; value: string }[];
};

export function explorerForm(call: ContractCall, coin: { symbol: string; decimals: number }): ExplorerForm {
  const { inputs, stateMutability } = call.abi.find(
    (item) => item.type === "function" && item.name === call.functionName,
  ) as AbiFunction;
  const fields = inputs.map(({ name, type }, at) => {
    const value = call.args[at];
    // Etherscan takes an array without quotes or spaces.
    return {
      name: `${name} (${type})`,
      value: Array.isArray(value) ? `[${value.join(",")}]` : String(value),
    };
  });
  if (stateMutability === "payable")
    fields.unshift({ name: `payableAmount (${coin.symbol})`, value: toDecimal(call.value, coin.decimals) });
  return {
    contract: call.to,
    tab: stateMutability === "view" ? "Read" : "Write",
    functionName: call.functionName,
    fields,
  };
}
