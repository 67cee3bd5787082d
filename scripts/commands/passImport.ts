import { readFileSync } from "node:fs";
import jsonc from "jsonc-parser";
import { isHex, zeroHash } from "viem";
import { ColdmintError } from "../../sdk/errors.ts";
import { completePass } from "../../sdk/pass/createPass.ts";
import { getPassStatus, requireSameDrop } from "../../sdk/pass/getPassStatus.ts";
import { exportedPassSchema } from "../../sdk/pass/schemas.ts";
import { hashPass } from "../../sdk/pass/signable.ts";
import { lastOf } from "../../sdk/pass/types.ts";
import { decodeText } from "../../sdk/storage/decodeText.ts";
import type { ChainOptions } from "../support/chainAccess.ts";
import { printPass, readPassArgument } from "../support/passes.ts";
import { publishedDrop } from "../support/publishedDrop.ts";
import { UsageError } from "../support/reportFailure.ts";
import { terminal } from "../support/terminal.ts";

export async function run(
  file: string,
  options: ChainOptions & { signature: string; parent?: string; site?: string },
): Promise<void> {
  const signature = options.signature.trim();
  if (!isHex(signature) || signature.length % 2)
    throw new UsageError("--signature must be hex that starts with 0x.");
  const { data } = exportedPassSchema.safeParse(parseLeniently(decodeText(readFileSync(file))));
  if (!data)
    throw new ColdmintError(
      `${file} is not a pass's typed data. Name the file that \`pass create --export\` wrote.`,
    );
  const { domain, message: terms } = data;
  const parent = options.parent === undefined ? undefined : readPassArgument(options.parent);
  if (terms.parent !== (parent ? hashPass(lastOf(parent)) : zeroHash))
    throw new ColdmintError("Give the same --parent as when the file was exported.");

  const { client, drop, siteUrl } = await publishedDrop(options);
  const draft = {
    chainId: domain.chainId,
    drop: domain.verifyingContract,
    links: parent?.links ?? [],
    issuer: parent ? lastOf(parent).delegate : terms.vault,
    terms,
  };
  requireSameDrop(client, drop, draft);
  const pass = await completePass(client, draft, signature);
  const { refusal } = await getPassStatus(client, { drop, pass });
  if (refusal) terminal.warn(refusal.message);
  printPass(options, pass, siteUrl);
}

/** Returns undefined if the text is nested so deeply that the parser overflows the stack, which no pass is. */
function parseLeniently(text: string): unknown {
  try {
    return jsonc.parse(text);
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    throw error;
  }
}
