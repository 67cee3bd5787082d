import { parseAbi } from "viem";

/** What a page asks of a drop beyond `dropAbi`. A kind's whole ABI would add 30 KB of script. */
export const kindAbi = parseAbi([
  "function STANDARD() view returns (string)",
  "function token() view returns (address)",
  "function mints() view returns (bool)",
]);
