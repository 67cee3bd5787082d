import type { Problem } from "../errors.ts";
import { quote } from "../text.ts";
import { option } from "../wording.ts";
import { adviseSetting } from "./settings.ts";
import type { ArtBuild, Findings, TokenDraft } from "./types.ts";

/** `tokens` are sorted by id. `doubtfulColumn` is the sheet's column of ids, if its name could also be a trait's. */
export function checkIds(
  tokens: TokenDraft[],
  build: ArtBuild,
  findings: Findings,
  doubtfulColumn?: string,
): void {
  const allowsAnyIds = build.anyIds || build.renumber;
  const { text: renumber, ...origin } = adviseSetting(build, "renumber");
  const ifTrait = doubtfulColumn
    ? `the column ${quote(doubtfulColumn)} was read as the ids. If it is a trait, name it ${quote(`attributes[${doubtfulColumn}]`)} instead. Otherwise, `
    : "";
  for (const [index, { id, place }] of tokens.entries()) {
    const report = (problem: Problem): void =>
      findings.problem(place, { ...problem, message: ifTrait + problem.message });
    const previous = tokens[index - 1];
    const expected = (previous?.id ?? 0n) + 1n;
    if (id === previous?.id) {
      const { file, line } = previous.place;
      report({
        message: `the id ${id} is repeated: it is also at ${file}${line ? `:${line}` : ""}. Give each token its own id.`,
        code: "ArtIdRepeated",
        values: { id: String(id), other: previous.place },
      });
    } else if (!allowsAnyIds && id === 0n) {
      // In a config, the token's standard decides whether any ids are allowed.
      const keep = build.field
        ? ""
        : ` For editions or a mirror, which keep their ids, pass ${option("anyIds")}.`;
      report({
        message: `the id is 0, but tokens are numbered from 1. To number them from 1 in the same order, each with its own picture, ${renumber}.${keep}`,
        code: "ArtIdIsZero",
        ...origin,
      });
    } else if (!allowsAnyIds && id > expected) {
      const missing = id - expected > 1n ? `ids ${expected} to ${id - 1n} are` : `the id ${expected} is`;
      report({
        message: `there is a gap before this token: ${missing} missing, and would be blank. Add what is missing or, to number the tokens from 1 in the same order, ${renumber}.`,
        code: "ArtIdsMissing",
        values: { first: String(expected), last: String(id - 1n) },
        ...origin,
      });
    }
  }
}
