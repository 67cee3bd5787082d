import { statSync } from "node:fs";
import { join } from "node:path";
import { recoverTypedDataAddress } from "viem";
import { signTypedData } from "viem/accounts";
import { startChain, walletNamed } from "../e2e/support/chain.ts";
import { until } from "../e2e/support/command.ts";
import { startSignup } from "../e2e/support/signup.ts";
import { getSignup } from "../sdk/signup/client.ts";
import { evmEntry } from "../sdk/signup/messages.ts";
import { sendEntry } from "../sdk/signup/sendEntry.ts";
import { idOf } from "../sdk/signup/terms.ts";
import type { Signed, Terms } from "../sdk/signup/types.ts";
import { formatCount } from "../sdk/text.ts";

const ENTRIES = 100_000;
const CLIENTS = 16;
const SLICE = 10_000;
const PEER_SAMPLE = 500;
const TIMEOUT_MS = 30 * 60_000;

/** A raffle of 100,000 over HTTP on loopback, beside the one step that no such service can leave out. */
export async function benchSignup(): Promise<void> {
  const chain = await startChain();
  const options = { args: ["--per-client", "1000000"], env: { DATABASE_URL: process.env.DATABASE_URL } };
  const signup = await startSignup(chain, { winners: 1000 }, options);
  try {
    const slices: Record<string, object> = {};
    for (let first = 0; first < ENTRIES; first += SLICE) {
      const entries = await signEntries(signup.terms, first);
      const peer =
        (await secondsOf(() => recoverAll(signup.terms, entries.slice(0, PEER_SAMPLE)))) / PEER_SAMPLE;
      // Lets this process notice which connections have closed meanwhile.
      await new Promise((resolve) => setTimeout(resolve, 200));
      const send = async (): Promise<void> => {
        for (let entry = entries.pop(); entry; entry = entries.pop()) await sendEntry(signup.url(), entry);
      };
      const each = (await secondsOf(() => Promise.all(Array.from({ length: CLIENTS }, send)))) / SLICE;
      slices[`up to ${formatCount(first + SLICE)}`] = {
        "entries a second": Math.round(1 / each),
        "viem's recoveries a second": Math.round(1 / peer),
        "times as long": Number((each / peer).toFixed(1)),
      };
      console.error(`${formatCount(first + SLICE)} have entered.`);
    }
    console.table(slices);
    if ((await getSignup(signup.url())).count !== ENTRIES) throw new Error("The service lost entries.");

    await signup.passEnd();
    const isClosed = async (): Promise<boolean> => (await getSignup(signup.url())).phase === "closed";
    const seconds = { close: await secondsOf(() => until(isClosed, "the close", TIMEOUT_MS)) };
    for (const command of ["draw --url URL --yes", "export --url URL --out list.csv", "check list.csv"]) {
      const run = async (): Promise<void> => {
        const { code, stderr } = await signup.run(`signup ${command}`);
        if (code) throw new Error(stderr);
      };
      Object.assign(seconds, { [command.split(" ")[0] as string]: await secondsOf(run) });
    }
    console.table(
      Object.entries(seconds).map(([step, time]) => ({ step, seconds: Number(time.toFixed(1)) })),
    );
    console.log(
      `The signed entries take ${Math.round(statSync(join(signup.path, "list.entries.json")).size / 1e6)} MB.`,
    );
  } finally {
    await signup.stop();
    await chain.stop();
  }
}

function signEntries(terms: Terms, first: number): Promise<Signed[]> {
  const id = idOf(terms);
  return Promise.all(
    Array.from({ length: SLICE }, async (_, at) => {
      const { key, address } = walletNamed(`entrant ${first + at}`);
      const signature = await signTypedData({ privateKey: key, ...evmEntry(terms, address, id) });
      return { vault: address, signer: address, address, signature };
    }),
  );
}

async function recoverAll(terms: Terms, entries: Signed[]): Promise<void> {
  const id = idOf(terms);
  for (const { vault, signature } of entries)
    await recoverTypedDataAddress({ ...evmEntry(terms, vault, id), signature });
}

async function secondsOf(work: () => Promise<unknown>): Promise<number> {
  const started = performance.now();
  await work();
  return (performance.now() - started) / 1000;
}
