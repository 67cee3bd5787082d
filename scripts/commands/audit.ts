import { toDecimal } from "../../sdk/amounts.ts";
import type { Audit } from "../../sdk/audit/auditDrop.ts";
import { describeLock } from "../../sdk/audit/auditLock.ts";
import { describeShuffle } from "../../sdk/drop/shuffle.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { describeQuantity } from "../../sdk/drop/words.ts";
import { auditDrop } from "../../sdk/node/auditDrop.ts";
import { replaceFile } from "../../sdk/node/disk/atomic.ts";
import { csvLine, plural, quote } from "../../sdk/text.ts";
import type { ChainOptions } from "../support/chainAccess.ts";
import { invocation } from "../support/invocation.ts";
import { publishedDrop } from "../support/publishedDrop.ts";
import { onProgress, printResult, terminal } from "../support/terminal.ts";

export async function run(
  options: ChainOptions & { site?: string; csv?: string; skipArt?: boolean },
): Promise<void> {
  const published = await publishedDrop(options);
  const { client, drop } = published;
  const audit = await auditDrop(client, { published, skipArt: options.skipArt, onProgress });
  const { ok, block, claims, lists, ownerMints, ownersUnchecked, shuffle, problems } = audit;
  if (options.csv) replaceFile(options.csv, csvOf(drop, audit));
  if (ownersUnchecked)
    terminal.warn(
      `The RPC keeps no old state, so who owned the gate tokens of ${plural(ownersUnchecked, "claim")} was not checked. An archive node can tell.`,
    );
  if (audit.delegationsUnchecked)
    terminal.warn(
      `The delegations behind ${plural(audit.delegationsUnchecked, "claim")} were not checked: the RPC keeps no old state, which an archive node does, or they changed in the claim's own block.`,
    );
  if (audit.passesUnchecked)
    terminal.warn(
      `The passes of ${plural(audit.passesUnchecked, "claim")} cannot be read from the transaction, so their bounds were not checked.`,
    );
  printResult(options, { ...audit, address: drop.address, claims: claims.length }, [
    `${drop.token.name} at ${drop.address} on ${client.chain.name}, up to block ${block}`,
    ...lists.map(
      (list) =>
        `  Block ${list.block}: the list of ${quote(list.stage)} became ${list.root} (${list.entries ? plural(list.entries, "entry", "entries") : "NOT SOUND"})`,
    ),
    ...audit.locks.map((lock) => `  Block ${lock.block}: ${describeLock(drop, lock)}`),
    ...ownerMints.map(
      (mint) =>
        `  Block ${mint.block}: the owner minted ${describeQuantity(drop, mint.quantity)} to ${mint.recipient}`,
    ),
    shuffle && `  The shuffle: ${describeShuffle(shuffle)}`,
    shuffle?.order &&
      `  The order was recomputed, and the published art was ${shuffle.isArtChecked ? "held to the provenance hash" : "NOT fetched"}.`,
    shuffle?.hasMetadataChanged &&
      "  The owner has changed the metadata since the order was known. The provenance hash does not cover traits.",
    ...(audit.rulesUnchecked
      ? [
          `  Not checked: the rule's own terms, for ${plural(audit.rulesUnchecked, "claim")} in a stage with its own rule contract. The pause, window, caps, delegation and recipient were.`,
        ]
      : []),
    ...problems.map((problem) => `  Mismatch: ${problem}`),
    `${ok ? "OK" : "FAILED"}: ${plural(claims.length, "claim")} (${claims.filter(({ passes }) => passes.length).length} with a pass), ${plural(ownerMints.length, "owner mint")}, ${plural(problems.length, "mismatch", "mismatches")}.`,
  ]);
  if (!ok) invocation.exitCode = 1;
}

function csvOf({ token, currency }: Drop, { claims, ownerMints }: Audit): string[] {
  const tokens = (quantity: bigint): string => toDecimal(quantity, token.decimals);
  return [
    [
      "block",
      "transaction",
      "stage",
      "vault",
      "caller",
      "recipient",
      "quantity",
      "paid",
      "gate tokens",
      "passes",
      "verdict",
    ],
    ...claims.map((claim) => [
      ...[claim.block, claim.transaction, claim.stageName, claim.vault, claim.caller, claim.recipient],
      ...[
        tokens(claim.quantity),
        toDecimal(claim.paid, currency.decimals),
        claim.gateTokenIds.join(" "),
        claim.passes.join(" "),
        claim.faults.join("; ") ||
          (claim.isRuleUnchecked ? "ok, but the rule's own terms were not checked" : "ok"),
      ],
    ]),
    ...ownerMints.map((mint) => [
      mint.block,
      mint.transaction,
      "",
      "",
      "",
      mint.recipient,
      tokens(mint.quantity),
      "0",
      "",
      "",
      "owner mint",
    ]),
  ].map(csvLine);
}
