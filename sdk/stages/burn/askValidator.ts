// A collection without `burn` has its tokens sent to the dead address, and an ERC-721C asks its validator about that
// transfer. A collector would learn of a refusal only after paying for the approval.
import { type Address, type Client, maxUint256, parseAbi, zeroAddress } from "viem";
import { call } from "viem/actions";
import { type ContractCall, contractCall } from "../../chain/call.ts";
import { revertDataOf } from "../../chain/failures.ts";
import { tryReadAll } from "../../chain/readAll.ts";
import type { Burn, Stage, StageSettings } from "../../drop/types.ts";
import type { Problem } from "../../errors.ts";
import { quote } from "../../text.ts";
import { command } from "../../wording.ts";

const DEAD = "0x000000000000000000000000000000000000dEaD";
/** These stand in for a holder, and for a burner that is not deployed yet. No validator lists them. */
const SOME_HOLDER = "0x00000000000000000000000000000000c01d0001";
const SOME_BURNER = "0x00000000000000000000000000000000c01d0002";

const collectionAbi = parseAbi([
  "function getTransferValidator() view returns (address)",
  "function burnable() view returns (bool)",
]);
const tokenAbi = parseAbi([
  "function burn(uint256 id)",
  "function validateTransfer(address caller, address from, address to, uint256 id)",
]);
const editionAbi = parseAbi([
  "function burn(address holder, uint256 id, uint256 amount)",
  "function validateTransfer(address caller, address from, address to, uint256 id, uint256 amount)",
]);

/** Warns if the collection's transfer validator would stop the stage's burner. `live` is the stage once it is deployed. */
export async function askValidator(stage: StageSettings, client: Client, live?: Stage): Promise<Problem[]> {
  const { collection, tokenId } = stage.burn as Burn;
  const [validator, burnable] = (await tryReadAll(client, [
    contractCall(collection, collectionAbi, "getTransferValidator", []),
    contractCall(collection, collectionAbi, "burnable", []),
  ])) as [Address?, boolean?];
  if (!validator || validator === zeroAddress) return [];
  if (burnable ?? (await hasBurn(client, collection, tokenId))) return [];

  const burner = live?.burner;
  const transfer = [burner ?? SOME_BURNER, SOME_HOLDER, DEAD] as const;
  const question =
    tokenId === undefined
      ? contractCall(validator, tokenAbi, "validateTransfer", [...transfer, 1n])
      : contractCall(validator, editionAbi, "validateTransfer", [...transfer, tokenId, 1n]);
  if (!(await revertOf(client, collection, question))) return [];
  const allow = burner
    ? `Have the collection's owner allow ${burner} as an operator there.`
    : `The collection's owner must allow the stage's burner as an operator there. After this deploy, ${command("doctor")} names its address.`;
  return [
    {
      code: "BurnerRefusedByValidator",
      field: "collection",
      values: { stage: stage.name, collection, validator, burner },
      message: `Claims in ${quote(stage.name)} would fail: ${collection} has no burn function, and its transfer validator, ${validator}, refuses to send its tokens to the dead address. ${allow}`,
    },
  ];
}

/** A call to a function that does not exist reverts without data, while a `burn` says why it refuses a stranger. */
async function hasBurn(client: Client, collection: Address, tokenId?: bigint): Promise<boolean> {
  const attempt =
    tokenId === undefined
      ? contractCall(collection, tokenAbi, "burn", [maxUint256])
      : contractCall(collection, editionAbi, "burn", [SOME_HOLDER, tokenId, 1n]);
  return (await revertOf(client, SOME_BURNER, attempt)) !== "0x";
}

/** The data with which a call reverts, or undefined if it does not revert. */
function revertOf(client: Client, account: Address, { to, data }: ContractCall): Promise<string | undefined> {
  return call(client, { account, to, data }).then(() => undefined, revertDataOf);
}
