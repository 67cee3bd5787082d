import { StandardMerkleTree } from "@openzeppelin/merkle-tree";
import { readRows } from "./readRows.mjs";

console.log(StandardMerkleTree.of(readRows(), ["address", "uint256"]).root);
