import { toDecimal } from "../../sdk/amounts.ts";
import type { Audit } from "../../sdk/audit/auditDrop.ts";
import { describeLock } from "../../sdk/audit/auditLock.ts";
import { describeUnchecked } from "../../sdk/audit/describeUnchecked.ts";
import { findLoopholes } from "../../sdk/deploy/findLoopholes.ts";
import { describeShuffle } from "../../sdk/drop/shuffle.ts";
import type { Drop } from "../../sdk/drop/types.ts";
import { describeQuantity } from "../../sdk/drop/words.ts";
import { auditDrop } from "../../sdk/node/auditDrop.ts";
import { disk, toPortablePath } from "../../sdk/node/disk/disk.ts";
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
  const { ok, code, block, claims, lists, ownerMints, shuffle, problems } = audit;
  if (options.csv) await disk.write(toPortablePath(options.csv), csvOf(drop, audit));
  if (options.json && code.problem) terminal.warn(code.problem);
  for (const warning of [...findLoopholes(drop), ...describeUnchecked(audit)]) terminal.warn(warning);
  printResult(options, { ...audit, address: drop.address, claims: claims.length }, [
    code.problem?.message,
    `${drop.token.name} at ${drop.address} on ${client.chain.name}, up to block ${block}`,
    code.status === "released" &&
      "  The drop and all that it runs are a released build, and Coldmint's own code created it.",
    ...lists.map(
      (list) =>
        `  Block ${list.block}: the list of ${quote(list.stage)} became ${list.root} (${list.entries ? plural(list.entries, "entry", "entries") : "MISSING OR DAMAGED"})`,
    ),
    ...audit.locks.map((lock) => `  Block ${lock.block}: ${describeLock(drop, lock)}`),
    ...ownerMints.map(
      (mint) =>
        `  Block ${mint.block}: the owner minted ${describeQuantity(drop, mint.quantity)} to ${mint.recipient}`,
    ),
    shuffle && `  The shuffle: ${describeShuffle(shuffle)}`,
    shuffle?.order &&
      `  The order was recomputed, and the published art was ${shuffle.isArtChecked ? "checked against the provenance hash" : "NOT fetched"}.`,
    shuffle?.hasMetadataChanged &&
      "  The owner has changed the metadata since the order was known. The provenance hash does not cover traits.",
    ...(audit.rulesUnchecked
      ? [
          `  Not checked: the rule's own terms, for ${plural(audit.rulesUnchecked, "claim")} in a stage with its own rule contract. The pause, the time window, the supply, the delegation and the recipient were checked.`,
        ]
      : []),
    ...problems.map((problem) => `  Mismatch: ${problem}`),
    `${verdictOf(audit)}: ${plural(claims.length, "claim")} (${claims.filter(({ passes }) => passes.length).length} with a pass), ${plural(ownerMints.length, "owner mint")}, ${plural(problems.length, "mismatch", "mismatches")}.`,
  ]);
  if (!ok) invocation.exitCode = 1;
}

function verdictOf({ ok, code }: Audit): string {
  if (!ok) return "FAILED";
  return code.status === "released" ? "OK" : `CODE ${code.status.toUpperCase()}`;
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
