import { examine } from "../../sdk/doctor/examine.ts";
import type { Finding } from "../../sdk/doctor/findings.ts";
import { loadConfig } from "../../sdk/node/loadConfig.ts";
import { webUrl } from "../../sdk/published/mediaUrl.ts";
import { plural } from "../../sdk/text.ts";
import type { VerifierChoice } from "../../sdk/verify/types.ts";
import type { ChainOptions } from "../support/chainAccess.ts";
import { invocation } from "../support/invocation.ts";
import { UsageError } from "../support/reportFailure.ts";
import { aligned, printResult } from "../support/terminal.ts";
import { verifierChoiceOf } from "../support/verifierChoice.ts";

const LABELS = { pass: "ok", warn: "warning", fail: "FAILED", "not checked": "not checked" };

export async function run(options: ChainOptions & VerifierChoice & { site?: string }): Promise<void> {
  if (options.site !== undefined && !(webUrl(options.site) && URL.canParse(options.site)))
    throw new UsageError("--site must start with https:// or http://.");
  const choice = verifierChoiceOf(options);
  const checks = await examine(await loadConfig(options.config), {
    ...options,
    ...choice,
    rpcUrl: options.rpcUrl || undefined,
  });
  const count = (wanted: Finding["status"]): number =>
    checks.filter(({ status }) => status === wanted).length;

  printResult(options, { ok: !count("fail"), checks }, [
    ...aligned(
      checks.map(({ name, status, message, mend }) => [
        `${LABELS[status].padEnd(LABELS["not checked"].length)}  ${name}`,
        mend ? `${message} ${mend}` : message,
      ]),
    ),
    "",
    `${count("pass")} passed, ${count("fail")} failed, ${plural(count("warn"), "warning")}, ${count("not checked")} not checked.`,
  ]);
  if (count("fail")) invocation.exitCode = 1;
}
