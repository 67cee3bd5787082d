// Coldmint's own leaves: ABI-encoded with a price, and hashed twice.
import keccak256 from "keccak256";
import { MerkleTree } from "merkletreejs";
import { readRows } from "./readRows.mjs";

const leaves = readRows().map(([address = "", quota = ""]) => {
  const words = [address.slice(2), BigInt(quota).toString(16), "0"].map((word) => word.padStart(64, "0"));
  return keccak256(keccak256(Buffer.from(words.join(""), "hex")));
});
console.log(new MerkleTree(leaves, keccak256, { sortPairs: true }).getHexRoot());
