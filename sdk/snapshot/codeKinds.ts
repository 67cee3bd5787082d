import { type Address, type Client, concat, type Hex, hexToBytes } from "viem";
import { call, getCode } from "viem/actions";
import { ifServed } from "./ifServed.ts";

const KINDS = ["none", "contract", "delegated"] as const;
type CodeKind = (typeof KINDS)[number];

/** Creation code, only ever simulated, that returns an index into KINDS for each address that follows it. */
const READER: Hex[] = [
  "0x6000", // i = 0
  "0x5b80601402604301", // loop: at = this code's 67 bytes + 20 i
  "0x803811601457506020f3", // if at is past the end, return the i bytes at 32
  "0x5b60209060003960005160601c", // account = the 20 bytes at `at`
  "0x602060006000833c", // copy the start of its code to 0
  "0x3b1515", // kind = whether it has code
  "0x60005160e81c62ef01001401", // plus whether that is an EIP-7702 delegation
  "0x8160200153", // store kind at 32 + i
  "0x600101600256", // i += 1, and loop
];
/** Creation code may have 49,152 bytes. */
const PER_CALL = 2000;
const SINGLES_AT_ONCE = 20;

/** Returns the kind of code at each address, reading thousands of them in one request. */
export async function codeKindsOf(
  client: Client,
  addresses: Address[],
  blockNumber?: bigint,
): Promise<CodeKind[]> {
  const kinds: CodeKind[] = [];
  for (let at = 0; at < addresses.length; at += PER_CALL) {
    const some = addresses.slice(at, at + PER_CALL);
    const answer = await ifServed(call(client, { data: concat([...READER, ...some]), blockNumber }));
    const bytes = hexToBytes(answer?.data ?? "0x");
    if (bytes.length === some.length) kinds.push(...Array.from(bytes, (byte) => KINDS[byte] as CodeKind));
    else kinds.push(...(await oneByOne(client, some, blockNumber)));
  }
  return kinds;
}

/** The fallback for an RPC whose `eth_call` cannot run creation code. */
async function oneByOne(client: Client, addresses: Address[], blockNumber?: bigint): Promise<CodeKind[]> {
  const kinds: CodeKind[] = [];
  for (let at = 0; at < addresses.length; at += SINGLES_AT_ONCE) {
    const some = addresses.slice(at, at + SINGLES_AT_ONCE);
    for (const code of await Promise.all(some.map((address) => getCode(client, { address, blockNumber }))))
      kinds.push(!code ? "none" : code.startsWith("0xef0100") ? "delegated" : "contract");
  }
  return kinds;
}
