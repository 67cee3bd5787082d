import keccak256 from "keccak256";
import { MerkleTree } from "merkletreejs";
import { readRows } from "./readRows.mjs";

const leaves = readRows().map(([address = "", quota = ""]) =>
  keccak256(Buffer.from(address.slice(2) + BigInt(quota).toString(16).padStart(64, "0"), "hex")),
);
console.log(new MerkleTree(leaves, keccak256, { sortPairs: true }).getHexRoot());
