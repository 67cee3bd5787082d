import { hashTypedData, serializeErc6492Signature } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { expect, onTestFinished, test } from "vitest";
import { HOT, madeUpAddress, startChain, VAULT } from "../../e2e/support/chain.ts";
import { createProject } from "../../e2e/support/project.ts";
import { deploySafe } from "../../e2e/support/safe.ts";
import { signClaim } from "../claim/signClaim.ts";
import { completePass, draftPass } from "./createPass.ts";
import { signablePass } from "./signable.ts";

const wrap = (signature) =>
  serializeErc6492Signature({ address: madeUpAddress("factory"), data: "0x12", signature });

test("an ERC-6492 signature is refused with its fix, and unwrapped once the wallet has code", async () => {
  const chain = await startChain();
  const project = createProject(chain);
  onTestFinished(async () => {
    project.remove();
    await chain.stop();
  });
  await project.deploy();
  const drop = await project.drop();
  const { address } = await deploySafe(chain, VAULT.address);
  const draft = await draftPass(chain.client, address, {
    drop,
    to: HOT.address,
    maxQuantity: 1n,
    expiry: drop.time + 999,
  });
  const signature = await privateKeyToAccount(VAULT.key).signTypedData({
    domain: { chainId: 31337, verifyingContract: address },
    types: { SafeMessage: [{ name: "message", type: "bytes" }] },
    primaryType: "SafeMessage",
    message: { message: hashTypedData(signablePass(draft, draft.terms)) },
  });
  expect((await completePass(chain.client, draft, wrap(signature))).links[0].signature).toBe(signature);
  await expect(completePass(chain.client, draft, `0x12${"6492".repeat(16)}`)).rejects.toThrow(
    "not the signature of",
  );

  await chain.client.setCode({ address, bytecode: "0x" });
  await expect(completePass(chain.client, draft, wrap(signature))).rejects.toThrow(
    /not deployed.*Delegate with a transaction/,
  );
  const claim = {
    stage: 0,
    vault: address,
    recipient: address,
    quantity: 1n,
    quota: 1n,
    price: 0n,
    proof: [],
    tokenIds: [],
  };
  await expect(signClaim({ drop, chainId: 31337, claim }, async () => wrap(signature))).rejects.toThrow(
    /not deployed.*Claim with an ordinary transaction/,
  );
});
