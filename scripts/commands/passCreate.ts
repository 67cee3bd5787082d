import { type Address, type Hex, isHex } from "viem";
import { signTypedData } from "viem/actions";
import { openAllowlist } from "../../sdk/allowlist/openAllowlist.ts";
import { parseAmount } from "../../sdk/amounts.ts";
import { parseAddress } from "../../sdk/chain/addresses.ts";
import { requireOwnChainId } from "../../sdk/chain/fork.ts";
import { disk } from "../../sdk/node/disk/disk.ts";
import { parseMoment } from "../../sdk/parseMoment.ts";
import { boundsOf } from "../../sdk/pass/bounds.ts";
import { completePass, draftPass } from "../../sdk/pass/createPass.ts";
import { findPassWarnings } from "../../sdk/pass/findPassWarnings.ts";
import { signablePass } from "../../sdk/pass/signable.ts";
import { writeJson } from "../../sdk/storage/files.ts";
import { accountFor, type SendOptions, signerFor } from "../support/chainAccess.ts";
import { invocation } from "../support/invocation.ts";
import { describePass, printPass, readPassArgument } from "../support/passes.ts";
import { publishedDrop } from "../support/publishedDrop.ts";
import { UsageError } from "../support/reportFailure.ts";
import { confirm, printResult, say, terminal } from "../support/terminal.ts";

type Options = SendOptions &
  Partial<
    Record<
      "site" | "to" | "max" | "expires" | "starts" | "recipient" | "parent" | "export" | "issuer",
      string
    >
  > & {
    invite?: boolean;
    stage?: string[];
    uses?: bigint;
    tokenIds?: bigint[];
    mayPassOn?: boolean;
    caveat?: string[];
  };

export async function run(options: Options): Promise<void> {
  if (!options.to && !options.invite)
    throw new UsageError("Say whom the pass is for: --to <address>, or --invite.");
  if (!options.export !== !options.issuer) throw new UsageError("--export and --issuer go together.");
  if (options.export && options.invite) {
    throw new UsageError(
      "An invitation's key is never stored, so it cannot wait for a signature. Export a pass with --may-pass-on --recipient holder, and invite from that.",
    );
  }
  const parent = options.parent === undefined ? undefined : readPassArgument(options.parent);
  const above = parent && boundsOf(parent.links.map(({ pass }) => pass));
  if (!above && (options.max === undefined || options.expires === undefined))
    throw new UsageError("A pass needs --max and --expires, as in --max 2 --expires 1d.");
  const { client, drop, siteUrl, filesOf } = await publishedDrop(options);
  requireOwnChainId(client, "a pass made for it would be valid on the real chain");
  const signer = options.issuer ? undefined : signerFor(client, await accountFor(options));
  // An idle local chain's last block may be old.
  const now = Math.max(drop.time, Math.floor(Date.now() / 1000));
  const draft = await draftPass(client, signer?.account.address ?? parseAddress(options.issuer as string), {
    drop,
    to: options.to ? parseAddress(options.to) : "invite",
    maxQuantity:
      options.max === undefined
        ? (above?.maxQuantity as bigint)
        : parseAmount(options.max, drop.token.decimals, "--max"),
    expiry:
      options.expires === undefined
        ? Math.min(Number(above?.expiry), Number.MAX_SAFE_INTEGER)
        : parseMoment(options.expires, now, "--expires"),
    notBefore: options.starts ? parseMoment(options.starts, now, "--starts") : undefined,
    maxUses: options.uses,
    stages: options.stage,
    recipient:
      options.recipient === undefined || options.recipient === "holder"
        ? options.recipient
        : parseAddress(options.recipient),
    gateTokenIds: options.tokenIds,
    mayPassOn: options.mayPassOn,
    caveats: options.caveat?.map(parseCaveat),
    parent,
  });
  const typedData = signablePass(draft, draft.terms);
  const words = describePass(drop, [...draft.links.map(({ pass }) => pass), draft.terms], !!options.invite);
  say(words);
  terminal.step(words[0] as string, words.slice(1));
  for (const warning of await findPassWarnings(client, {
    drop,
    draft,
    listAt: (root) => openAllowlist(filesOf(root)),
  }))
    terminal.warn(warning);
  if (options.dryRun)
    return printResult(options, { pass: null, typedData }, ["This was a dry run: nothing was signed."]);

  if (!signer) {
    await writeJson(disk, options.export as string, typedData);
    return printResult(options, { file: options.export, typedData }, [
      `Wrote ${options.export}. Sign it as EIP-712 typed data with ${draft.issuer}, then run: coldmint pass import <file> --signature 0x…`,
    ]);
  }
  // Signing sends nothing, so a script does not have to confirm it.
  if (invocation.stdin.isTTY) await confirm(options);
  printPass(options, await completePass(client, draft, await signTypedData(signer, typedData)), siteUrl);
}

function parseCaveat(text: string): { enforcer: Address; terms: Hex } {
  const [enforcer = "", terms = "0x"] = text.split(":");
  if (!isHex(terms) || terms.length % 2)
    throw new UsageError("--caveat must be an address, a colon, and whole bytes in hex that start with 0x.");
  return { enforcer: parseAddress(enforcer), terms };
}
