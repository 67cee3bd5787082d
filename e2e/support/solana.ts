// Solana for tests: litesvm with the real token programs, behind the three RPC methods that a sign-up uses.
// The Custos program is not run. Its records are written from its published layout.
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { ed25519 } from "@noble/curves/ed25519";
import { base58, base64 } from "@scure/base";
import { LiteSVM } from "litesvm";
import { toHex } from "viem";
import { rpcError, serve } from "./servers.ts";

const ofLiteSvm = createRequire(createRequire(import.meta.url).resolve("litesvm"));
const [kit, token, system] = ["@solana/kit", "@solana-program/token", "@solana-program/system"].map(
  ofLiteSvm,
);

const CUSTOS = "CUSto3eB2v7ZbzLTtobb1uwhQQur9gWnWtb3vESvrnwz";
export const TOKEN_2022 = "TokenzQdBNbLqP5VEhdkAS6EPFLC1PHnBqCXEpPxuEb";

export function solanaWallet(name: string) {
  const secret = createHash("sha256").update(`solana ${name}`).digest();
  const publicKey = ed25519.getPublicKey(secret);
  return {
    secret,
    address: base58.encode(publicKey),
    keypair: JSON.stringify([...secret, ...publicKey]),
    sign: (message: Uint8Array) => toHex(ed25519.sign(message, secret)),
  };
}

export async function startSolana() {
  const svm = new LiteSVM();
  const signerOf = ({ secret }) => kit.createKeyPairSignerFromPrivateKeyBytes(secret);
  const payer = await signerOf(solanaWallet("payer"));
  svm.airdrop(payer.address, 10n ** 12n);

  async function send(...instructions) {
    const message = kit.appendTransactionMessageInstructions(
      instructions,
      kit.setTransactionMessageFeePayerSigner(payer, kit.createTransactionMessage({ version: 0 })),
    );
    const result = svm.sendTransaction(
      await kit.signTransactionMessageWithSigners(
        svm.setTransactionMessageLifetimeUsingLatestBlockhash(message),
      ),
    );
    if ("err" in result) throw new Error(result.toString());
    svm.expireBlockhash();
  }

  async function createMint(decimals: number, programAddress = token.TOKEN_PROGRAM_ADDRESS) {
    const [newAccount, config] = [await kit.generateKeyPairSigner(), { programAddress }];
    const mint = newAccount.address;
    await send(
      system.getCreateAccountInstruction({
        payer,
        newAccount,
        lamports: 10n ** 7n,
        space: 82,
        programAddress,
      }),
      token.getInitializeMint2Instruction({ mint, decimals, mintAuthority: payer.address }, config),
    );
    async function accountOf(owner: string): Promise<string> {
      const [ata] = await token.findAssociatedTokenPda({ owner, mint, tokenProgram: programAddress });
      await send(
        token.getCreateAssociatedTokenIdempotentInstruction({
          payer,
          ata,
          owner,
          mint,
          tokenProgram: programAddress,
        }),
      );
      return ata;
    }
    return {
      address: mint,
      accountOf,
      mintTo: async (owner: string, amount: bigint) =>
        send(
          token.getMintToInstruction(
            { mint, token: await accountOf(owner), mintAuthority: payer, amount },
            config,
          ),
        ),
      async transfer(from, to: string, amount: bigint) {
        const [source, destination] = [await accountOf(from.address), await accountOf(to)];
        await send(
          token.getTransferInstruction(
            { source, destination, authority: await signerOf(from), amount },
            config,
          ),
        );
      },
    };
  }

  /** `forge` may spoil the account before it is written. */
  async function delegate(
    vault: string,
    hotWallet: string,
    tokenAccount?: string,
    forge = (account) => account,
  ) {
    const [name, seed] = tokenAccount
      ? ["DelegateTokenAccount", "custos_token"]
      : ["DelegateAccount", "custos"];
    const keys = (...all) => all.filter(Boolean).map(base58.decode);
    const [address] = await kit.getProgramDerivedAddress({
      programAddress: CUSTOS,
      seeds: [seed, ...keys(vault, tokenAccount)],
    });
    const discriminator = createHash("sha256").update(`account:${name}`).digest().subarray(0, 8);
    const data = Buffer.concat([discriminator, ...keys(vault, hotWallet, tokenAccount)]);
    svm.setAccount(
      forge({
        address,
        data,
        programAddress: CUSTOS,
        lamports: 10n ** 7n,
        executable: false,
        space: BigInt(data.length),
      }),
    );
  }

  const encode = ({ data, programAddress }) => ({
    data: [base64.encode(data), "base64"],
    owner: programAddress,
  });
  const matching = (program, filters) =>
    svm
      .getProgramAccounts(program)
      .filter(({ data }) =>
        filters.every(({ dataSize, memcmp }) =>
          memcmp
            ? base58.encode(data.subarray(memcmp.offset, memcmp.offset + 32)) === memcmp.bytes
            : data.length === dataSize,
        ),
      )
      .map((account) => ({ pubkey: account.address, account: encode(account) }));
  const methods = {
    getMultipleAccounts: (addresses) =>
      addresses.map((address) => svm.getAccount(address)).map((one) => (one.exists ? encode(one) : null)),
    getProgramAccounts: (program, { filters }) => matching(program, filters),
    getTokenAccountsByOwner: (owner, { mint }) =>
      matching(svm.getAccount(mint).programAddress, [
        { memcmp: { offset: 0, bytes: mint } },
        { memcmp: { offset: 32, bytes: owner } },
      ]),
  };
  const state = { isDown: false };
  const server = await serve((_, body) => {
    const call = JSON.parse(body);
    if (state.isDown) return rpcError(call, -32005, "Node is unhealthy");
    const result = {
      context: { slot: Number(svm.getClock().slot) },
      value: methods[call.method](...call.params),
    };
    return { body: { jsonrpc: "2.0", id: call.id, result } };
  });
  return Object.assign(state, server, { createMint, delegate });
}
