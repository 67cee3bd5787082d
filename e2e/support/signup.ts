import type { Address, Hex } from "viem";
import { privateKeyToAccount } from "viem/accounts";
import { getSignup, getStanding } from "../../sdk/signup/client.ts";
import { evmEntry, solanaEntry } from "../../sdk/signup/messages.ts";
import { sendEntry } from "../../sdk/signup/sendEntry.ts";
import { toJson } from "../../sdk/text.ts";
import { OWNER, type TestChain, type Wallet } from "./chain.ts";
import { coldmint, type RunOptions, scratchFolder, startService, until } from "./command.ts";

const HOUR = 3600;

/** A folder whose config has only a sign-up, which ends in an hour of the chain's time, and the service for it. */
export async function startSignup(
  chain: TestChain,
  signup: object = {},
  { env = {}, args = [], config = {} }: { env?: RunOptions["env"]; args?: string[]; config?: object } = {},
) {
  const end =
    Math.max(Number((await chain.client.getBlock()).timestamp), Math.ceil(Date.now() / 1000)) + HOUR;
  const folder = scratchFolder();
  const configure = (changes: object = {}, more: object = {}) =>
    folder.write({
      "coldmint.config.json": toJson({
        signup: { end: new Date(end * 1000).toISOString(), ...signup, ...changes },
        ...config,
        ...more,
      }),
    });
  configure();
  const options = (wallet?: Wallet): RunOptions => ({
    cwd: folder.path,
    env: { RPC_URL: chain.url, PRIVATE_KEY: wallet?.key, ...env },
  });
  const serve = () => startService(["signup", "serve", ...args], options());
  let service = await serve();
  const { terms } = service;
  const reach = (phase: string) => until(async () => (await getSignup(service.url)).phase === phase, phase);
  return {
    ...folder,
    terms,
    configure,
    reach,
    url: () => service.url,
    log: () => service.output.stderr,
    run: (command: string, wallet: Wallet = OWNER) =>
      coldmint(command.replace("URL", service.url).split(" "), options(wallet)),
    async enter(wallet: Wallet, vault: Address = wallet.address, signer: Address = wallet.address) {
      const signature = await privateKeyToAccount(wallet.key).signTypedData(evmEntry(terms, vault));
      return sendEntry(service.url, { vault, signer, address: vault, signature });
    },
    enterOnSolana: (
      wallet: { address: string; sign(message: Uint8Array): Hex },
      address: Address,
      vault: string = wallet.address,
    ) =>
      sendEntry(service.url, {
        vault,
        signer: wallet.address,
        address,
        signature: wallet.sign(solanaEntry(terms, { vault, address })),
      }),
    outcomeOf: async (vault: string) => (await getStanding(service.url, vault)).outcome,
    async passEnd() {
      await chain.client.setNextBlockTimestamp({ timestamp: BigInt(end) });
      await chain.client.mine({ blocks: 1 });
    },
    kill: () => service.kill(),
    async restart() {
      service = await serve();
    },
    async stop() {
      await service.stop();
      folder.remove();
    },
  };
}
