import { readFileSync } from "node:fs";
import { type Address, concat, type Hex, pad, zeroAddress, zeroHash } from "viem";
import type { Call } from "../../sdk/chain/call.ts";
import type { TestChain } from "./chain.ts";

export function safeArtifact(path: string) {
  const name = path.split("/").at(-1);
  return JSON.parse(
    readFileSync(
      `node_modules/@safe-global/safe-smart-account/build/artifacts/contracts/${path}.sol/${name}.json`,
      "utf8",
    ),
  );
}

/** A real Safe with one signer. */
export async function deploySafe(chain: TestChain, signer: Address) {
  const singleton = await chain.deploy(safeArtifact("Safe"));
  const handler = await chain.deploy(safeArtifact("handler/CompatibilityFallbackHandler"));
  const proxy = await chain.deploy(safeArtifact("proxies/SafeProxy"), [singleton.address]);
  const safe = chain.at(proxy.address, safeArtifact("Safe").abi);
  await safe.write(signer, "setup", [
    [signer],
    1n,
    zeroAddress,
    "0x",
    handler.address,
    zeroAddress,
    0n,
    zeroAddress,
  ]);
  await chain.fund(safe.address);

  // A signer who sends the transaction itself needs no signature, only this marker.
  const approval = concat([pad(signer), zeroHash, "0x01"]);
  const execute = ({ to, value, data }: Call, isDelegateCall = false): Promise<Hex> =>
    safe.write(signer, "execTransaction", [
      to,
      value,
      data,
      Number(isDelegateCall),
      0n,
      0n,
      0n,
      zeroAddress,
      zeroAddress,
      approval,
    ]);
  return { address: safe.address, execute };
}
