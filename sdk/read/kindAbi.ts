import { parseAbi } from "viem";

/** The functions that a page needs beyond `dropAbi`. A drop's whole ABI would add 30 KB of script. */
export const kindAbi = parseAbi([
  "function STANDARD() view returns (string)",
  "function token() view returns (address)",
  "function mints() view returns (bool)",
]);
