import { createClient, custom } from "viem";
import { signTypedData } from "viem/actions";
import { parseAddress } from "../../sdk/chain/addresses.ts";
import { chainById } from "../../sdk/chain/chains.ts";
import { parseSolanaAddress } from "../../sdk/chain/solanaAddress.ts";
import { describeTime } from "../../sdk/drop/words.ts";
import { ColdmintError, summarize } from "../../sdk/errors.ts";
import { disk } from "../../sdk/node/disk/disk.ts";
import { getSignup, getStanding } from "../../sdk/signup/client.ts";
import { evmEntry, solanaEntry } from "../../sdk/signup/messages.ts";
import { EntryUnconfirmedError, sendEntry } from "../../sdk/signup/sendEntry.ts";
import { chainsOf } from "../../sdk/signup/terms.ts";
import type { Receipt, Signed, Terms } from "../../sdk/signup/types.ts";
import { writeJson } from "../../sdk/storage/files.ts";
import { accountFor, type SendOptions, signerFor } from "../support/chainAccess.ts";
import { UsageError } from "../support/reportFailure.ts";
import { readSolanaKeypair } from "../support/solanaKeypair.ts";
import { printResult, terminal } from "../support/terminal.ts";

type Options = SendOptions & {
  url: string;
  for?: string;
  solanaKeypair?: string;
  address?: string;
  out?: string;
};

export async function run(options: Options): Promise<void> {
  const { terms, phase } = await getSignup(options.url);
  if (phase === "upcoming")
    throw new ColdmintError(`The sign-up opens on ${describeTime(terms.start)}. Come back then.`);
  const receipt = phase === "open" ? await enter(terms, options) : await recoverReceipt(terms, options);
  const { entry, number } = receipt;
  const entered = `${entry.vault} is entry ${number} in the sign-up for ${terms.name}`;
  const out = options.out ?? `signup-receipt-${receipt.signup.slice(2, 8)}-${number}.json`;
  try {
    await writeJson(disk, out, receipt);
  } catch (cause) {
    throw new ColdmintError(
      `${entered}, but its receipt could not be saved (${summarize(cause)}). Run this again with another --out.`,
    );
  }
  printResult(options, { ...entry, receipt, out }, [
    `${entered}${entry.signer === entry.vault ? "" : `, signed by ${entry.signer}`}.`,
    entry.address !== entry.vault && `${entry.address} goes on the list.`,
    phase === "open" &&
      terms.holds.length > 0 &&
      `It must still hold the tokens at the end, on ${describeTime(terms.end)}.`,
    `Keep ${out}: with it, \`coldmint signup check --receipt\` shows if the entry was removed.`,
  ]);
}

async function enter(terms: Terms, options: Options): Promise<Receipt> {
  const signed = options.solanaKeypair
    ? signOnSolana(terms, options.solanaKeypair, options)
    : await signOnEvm(terms, options);
  const receipt = await sendEntry(options.url, signed).catch((error: unknown) => {
    if (!(error instanceof EntryUnconfirmedError)) throw error;
    throw new ColdmintError(
      `${error.message} To find out and get its receipt, run this again with --for ${signed.vault}, which never enters it twice. The site's sign-up page can look it up too.`,
    );
  });
  const { entry } = receipt;
  if (entry.address !== signed.address)
    throw new ColdmintError(
      `${entry.vault} has entered already, with ${entry.address} for the list. That cannot be changed${entry.signer === entry.vault ? "" : ", unless the vault itself signs"}.`,
    );
  return receipt;
}

/** After the end nobody can enter, but a vault whose reply was lost can still get its receipt. */
async function recoverReceipt(terms: Terms, { url, for: vault }: Options): Promise<Receipt> {
  const ended = `The sign-up ended on ${describeTime(terms.end)}.`;
  if (!vault)
    throw new ColdmintError(`${ended} For the receipt of a vault that has entered, pass --for <vault>.`);
  const { receipt } = await getStanding(url, vault);
  if (!receipt) throw new ColdmintError(`${ended} It has no entry of ${vault}.`);
  return receipt;
}

async function signOnEvm(terms: Terms, options: Options): Promise<Signed> {
  if (options.address)
    throw new UsageError(
      "--address is only for --solana-keypair: on an EVM chain, the vault goes on the list.",
    );
  const named = options.for === undefined ? undefined : parseAddress(options.for);
  // Signing needs no RPC. A contract wallet in the browser signs for the chain that it is on.
  const chain = chainById(chainsOf(terms)[0] ?? terms.chainId);
  const offline = createClient({
    chain,
    transport: custom({ request: () => Promise.reject(new Error("no RPC")) }),
  });
  const signer = signerFor(offline, await accountFor(options));
  const vault = named ?? signer.account.address;
  terminal.step(`Enter ${vault} in the sign-up for ${terms.name}`, []);
  const signature = await signTypedData(signer, evmEntry(terms, vault));
  return { vault, signer: signer.account.address, address: vault, signature };
}

function signOnSolana(terms: Terms, file: string, options: Options): Signed {
  if (!options.address) throw new UsageError("Name the EVM address for the list with --address.");
  const { address: signer, sign } = readSolanaKeypair(file);
  const parties = {
    vault: parseSolanaAddress(options.for ?? signer),
    address: parseAddress(options.address),
  };
  return { ...parties, signer, signature: sign(solanaEntry(terms, parties)) };
}
