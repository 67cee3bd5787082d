import type * as z from "zod";
import { isFungible } from "../drop/standards.ts";
import { ColdmintError } from "../errors.ts";
import { configRulesOf, gateOf, type StageConfig } from "../stages/configs.ts";
import { traitsOf } from "../stages/traits.ts";
import { plural, quote } from "../text.ts";
import { type Config, configSchema, type EarlyConfig, earlyConfigSchema } from "./schema.ts";
import { isCollectionToken } from "./tokens.ts";

/** Checks a config, and names every field that is wrong. */
export function validateConfig(input: unknown, name: string): Config {
  const parsed = configSchema.safeParse(input, { error: plainMessage });
  const faults = parsed.success ? [...conflictsIn(parsed.data)] : parsed.error.issues.flatMap(describeIssue);
  if (parsed.success && !faults.length) return parsed.data;
  throw problemsIn(name, faults);
}

/** The same for a config that may hold only a sign-up so far. */
export function validateEarlyConfig(input: unknown, name: string): EarlyConfig {
  const { signup, token, stages } = Object(input) as EarlyConfig;
  if (!signup || (token && stages)) return validateConfig(input, name);
  const { data, error } = earlyConfigSchema.safeParse(input, { error: plainMessage });
  if (data) return data;
  throw problemsIn(name, error.issues.flatMap(describeIssue));
}

function problemsIn(name: string, faults: string[]): ColdmintError {
  return new ColdmintError([`${name} has ${plural(faults.length, "problem")}:`, ...faults].join("\n  "));
}

function plainMessage(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code !== "invalid_type") return undefined;
  return issue.input === undefined
    ? "is missing."
    : `must be ${issue.expected === "string" ? "text" : `an ${issue.expected.replace("record", "object")}`}.`;
}

function describeIssue(issue: z.core.$ZodIssue): string[] {
  const pathOf = (keys: PropertyKey[]): string =>
    keys
      .map((key) => (typeof key === "number" ? `[${key}]` : `.${String(key)}`))
      .join("")
      .slice(1) || "The config";
  // A single value counts as a list of one, and the user wrote no index.
  if (issue.path.at(-1) === 0 && issue.message.startsWith("is missing"))
    return [`${pathOf(issue.path.slice(0, -1))} ${issue.message}`];
  if (issue.code === "unrecognized_keys") {
    return issue.keys.map(
      (key) => `${pathOf([...issue.path, key])} is not a field here. Check its spelling, or remove it.`,
    );
  }
  if (
    /^must have a (kind|standard)/.test(issue.message) &&
    /^(kind|standard)$/.test(String(issue.path.at(-1)))
  ) {
    return [`${pathOf(issue.path)} ${issue.message.replace(/have a \w+ of/, "be")}`];
  }
  return [`${pathOf(issue.path)} ${issue.message}`];
}

/** Fields that are each sound, but not together. */
function* conflictsIn(config: Config): Generator<string> {
  const { token, stages, payout } = config;
  if (token.standard === "mud-erc721" && config.royalty)
    yield "royalty has no use: the token is the World's, and not the drop's. Remove it.";
  if (token.standard === "custom" && config.royalty)
    yield "royalty has no use in a custom drop. Set it with the contract's own functions, and remove it here.";
  if (isFungible(token.standard)) {
    if (config.currency) yield "currency has no use: an erc20 claim is free. Remove it.";
    if (config.royalty) yield "royalty has no use in an erc20 claim. Remove it.";
    if (token.standard === "erc20" && token.mint && token.reclaimAfter)
      yield "token.reclaimAfter has no use with token.mint, since the drop holds nothing. Remove it.";
  } else if (token.maxSupply?.includes(".")) {
    yield "token.maxSupply must be a whole number.";
  } else if (
    "reserve" in token &&
    token.reserve &&
    token.maxSupply &&
    token.reserve > BigInt(token.maxSupply)
  ) {
    yield "token.reserve is part of token.maxSupply, and cannot be larger.";
  }
  if (isCollectionToken(token) && token.standard !== "erc1155" && token.baseURI?.includes("{id}")) {
    yield 'token.baseURI has {id}, which only ERC-1155 knows. End it in "/", and put what follows the id in token.uriSuffix.';
  }

  if (isCollectionToken(token)) {
    const { art, reveal, baseURI, uriSuffix } = token;
    if (reveal && !reveal.placeholderURI && !art)
      yield "token.reveal.placeholderURI is missing. Set it, or let token.art make one.";
    if (reveal?.shuffle && token.standard !== "erc721")
      yield "token.reveal.shuffle is only for an erc721 drop, whose ids are all alike. Remove it.";
    else if (reveal?.shuffle && !art && !reveal.provenanceHash)
      yield "token.reveal.shuffle needs the art to be fixed first. Set token.art, or token.reveal.provenanceHash.";
    else if (reveal?.shuffle && baseURI && !baseURI.endsWith("/"))
      yield 'token.reveal.shuffle needs a file for each token. End token.baseURI in "/".';
    const made = {
      "token.baseURI": baseURI,
      "token.uriSuffix": uriSuffix,
      "token.reveal.provenanceHash": reveal?.provenanceHash,
      "dev.metadata": config.dev?.metadata,
    };
    for (const [path, value] of Object.entries(made))
      if (art && value !== undefined) yield `${path} follows from token.art. Remove one of the two.`;
  }

  if (payout) {
    const total = payout.reduce((sum, { percent }) => sum + percent, 0);
    if (total !== 10_000) yield `payout adds up to ${total / 100} percent, and must add up to 100.`;
    for (const [at, { address, percent }] of payout.entries()) {
      if (!percent) yield `payout[${at}].percent is 0. Remove the payee.`;
      if (payout.findIndex((other) => other.address === address) < at)
        yield `payout[${at}].address is named twice. Merge the two shares.`;
    }
  }
  for (const [at, stage] of stages.entries()) {
    if (stages.findIndex(({ name }) => name === stage.name) < at)
      yield `stages[${at}].name ${quote(stage.name)} is taken. Give each stage its own.`;
    for (const fault of conflictsInStage(config, stage)) yield `stages[${at}].${fault}`;
  }
}

function* conflictsInStage({ token, stages }: Config, stage: StageConfig): Generator<string> {
  if (stage.start && stage.end && stage.end <= stage.start)
    yield "end is not after its start. Correct one of them.";
  const { hasList, usesGateTokens, destroys } = traitsOf(stage);
  if (stage.delegationContract && !hasList && stage.delegationContract !== gateOf(stage))
    yield "delegationContract is only for a stage with a list: a gated one asks about its collection, and a public one asks nothing. Remove it.";
  if (token.standard === "erc1155" && stage.tokenId === undefined)
    yield "tokenId is missing: an erc1155 stage names its edition.";
  if (token.standard !== "erc1155" && stage.tokenId !== undefined && !destroys)
    yield "tokenId is only for an erc1155 drop. Remove it.";
  if (isFungible(token.standard) && "price" in stage && Number(stage.price) > 0)
    yield "price must be left out: an erc20 claim is free.";
  if (token.standard === "erc721-mirror" && !usesGateTokens)
    yield 'kind must be "gated": in an erc721-mirror drop, every token belongs to a gate token.';

  const firstGate = stages[0] && gateOf(stages[0]);
  yield* configRulesOf(stage).conflicts?.(stage, { standard: token.standard, firstGate }) ?? [];
}
