import { readFileSync } from "node:fs";
import { type Address, encodeFunctionData, type Hex, parseEther, parseEventLogs, parseGwei } from "viem";
import { toPackedUserOperation } from "viem/account-abstraction";
import { sign } from "viem/accounts";
import type { Call } from "../../sdk/chain/call.ts";
import { OWNER, STRANGER, type TestChain, type Wallet } from "./chain.ts";

function real(name: string) {
  return JSON.parse(
    readFileSync(`node_modules/@account-abstraction/contracts/artifacts/${name}.json`, "utf8"),
  );
}

/** ERC-4337's real EntryPoint, and an account of its real factory that its first operation deploys. */
export async function createSmartAccount(chain: TestChain, owner: Wallet) {
  const entryPoint = await chain.deploy(real("EntryPoint"));
  const factory = await chain.deploy(real("SimpleAccountFactory"), [entryPoint.address]);
  const address = (await factory.read("getAddress", [owner.address, 0n])) as Address;
  const factoryData = encodeFunctionData({
    abi: real("SimpleAccountFactory").abi,
    functionName: "createAccount",
    args: [owner.address, 0n],
  });
  /** Undefined once the account has code. */
  const creation = async () =>
    (await chain.client.getCode({ address })) ? undefined : { factory: factory.address, factoryData };

  /** Makes the calls as one operation, which a stranger bundles. */
  async function operate(calls: Call[], paymaster?: Address): Promise<{ hash: Hex; success: boolean }> {
    const operation = toPackedUserOperation({
      ...(await creation()),
      ...(paymaster && { paymaster, paymasterVerificationGasLimit: 100_000n, paymasterPostOpGasLimit: 0n }),
      sender: address,
      nonce: await entryPoint.read("getNonce", [address, 0n]),
      callData: encodeFunctionData({
        abi: real("SimpleAccount").abi,
        functionName: "executeBatch",
        args: [calls.map(({ to, value, data }) => ({ target: to, value, data }))],
      }),
      callGasLimit: 600_000n,
      verificationGasLimit: 600_000n,
      preVerificationGas: 50_000n,
      maxFeePerGas: parseGwei("2"),
      maxPriorityFeePerGas: parseGwei("1"),
      signature: "0x",
    });
    const digest = await entryPoint.read("getUserOpHash", [operation]);
    const signature = await sign({ hash: digest, privateKey: owner.key, to: "hex" });
    const hash = await chain.client.writeContract({
      account: STRANGER.address,
      address: entryPoint.address,
      abi: real("EntryPoint").abi,
      functionName: "handleOps",
      args: [[{ ...operation, signature }], STRANGER.address],
      gas: 3_000_000n,
    });
    const { logs } = await chain.client.waitForTransactionReceipt({ hash });
    const [event] = parseEventLogs({ abi: real("EntryPoint").abi, eventName: "UserOperationEvent", logs });
    return { hash, success: event.args.success };
  }

  /** A paymaster that pays for anything. */
  async function deployPaymaster(): Promise<Address> {
    const paymaster = await chain.deploy("GenerousPaymaster");
    await entryPoint.write(OWNER.address, "depositTo", [paymaster.address], parseEther("1"));
    return paymaster.address;
  }
  await chain.client.impersonateAccount({ address: STRANGER.address });
  return { address, entryPoint: entryPoint.address, creation, operate, deployPaymaster };
}
