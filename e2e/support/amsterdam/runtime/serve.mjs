// Serves Hardhat's simulated Amsterdam on a free port of loopback. It runs in the folder that Hardhat is installed in.
import { createRequire } from "node:module";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";

const hardhat = createRequire(resolve("package.json")).resolve("hardhat/hre");
const { createHardhatRuntimeEnvironment } = await import(pathToFileURL(hardhat).href);

const amsterdam = {
  type: "edr-simulated",
  hardfork: "amsterdam",
  chainId: Number(process.argv[2]),
  blockGasLimit: 200_000_000,
  transactionGasCap: false,
  // As geth does: an estimate may starve an inner call, and a failed transaction gets a receipt.
  gasEstimationMode: "topLevelSuccess",
  throwOnTransactionFailures: false,
  // Otherwise every block is a second later, and the chain's clock runs ahead.
  allowBlocksWithSameTimestamp: true,
};
const { network } = await createHardhatRuntimeEnvironment({ networks: { amsterdam } });
const { port } = await (await network.createServer("amsterdam", "127.0.0.1", 0)).listen();
console.log(`http://127.0.0.1:${port}`);

// The pipe closes however the test ends, also by a kill.
process.stdin.on("close", () => process.exit()).resume();
