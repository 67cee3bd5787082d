import type { Address } from "viem";
import { contractCall } from "../../chain/call.ts";
import type { Drop } from "../../drop/types.ts";
import { describeQuantity } from "../../drop/words.ts";
import { ColdmintError } from "../../errors.ts";
import { erc721DropAbi, erc1155DropAbi } from "../../generated/abis.ts";
import { option } from "../../wording.ts";
import type { Change } from "../changes.ts";
import { requireOtherThanDrop } from "../receivers.ts";

/** One mint from the reserve to one address. */
export function reserveChange(drop: Drop, recipient: Address, quantity: bigint, tokenId?: bigint): Change {
  if (!drop.reserveLeft)
    throw new ColdmintError(
      "The drop has no reserve left. A reserve is set at deployment, with token.reserve.",
      {
        code: "NoReserveLeft",
        field: "token.reserve",
      },
    );
  if (!quantity)
    throw new ColdmintError(`${option("quantity")} is 0. Ask for at least one.`, {
      code: "ReserveQuantityIsZero",
      option: "quantity",
    });
  requireEdition(drop, tokenId);
  requireOtherThanDrop(drop, recipient);
  return {
    description: `Mint ${describeQuantity(drop, quantity)} from the reserve to ${recipient}`,
    details: [],
    call:
      tokenId === undefined
        ? contractCall(drop.address, erc721DropAbi, "mintReserve", [recipient, quantity])
        : contractCall(drop.address, erc1155DropAbi, "mintReserve", [recipient, quantity, tokenId]),
  };
}

export function requireEdition({ standard }: Drop, tokenId: bigint | undefined): void {
  if (standard === "erc1155" && tokenId === undefined)
    throw new ColdmintError(`Name the edition with ${option("tokenId")}.`, {
      code: "EditionMissing",
      option: "tokenId",
    });
  if (standard !== "erc1155" && tokenId !== undefined)
    throw new ColdmintError(`${option("tokenId")} is only for an erc1155 drop. Leave it out.`, {
      code: "DropHasNoEditions",
      option: "tokenId",
    });
}
