import type { Address } from "viem";
import * as z from "zod";
import type { StageKind, Standard } from "../drop/types.ts";
import { rule } from "../fields/rules.ts";
import { allowlistConfig } from "./allowlist/config.ts";
import { auctionConfig } from "./auction/config.ts";
import { burnConfig } from "./burn/config.ts";
import { gatedConfig } from "./gated/config.ts";
import { publicConfig } from "./public/config.ts";
import type { ConfigRules, TokenLot } from "./types.ts";

const CONFIGS = {
  allowlist: allowlistConfig,
  gated: gatedConfig,
  public: publicConfig,
  burn: burnConfig,
  auction: auctionConfig,
};

/** The kinds that a config can name. */
export type ConfigKind = keyof typeof CONFIGS;
type Schema = (typeof CONFIGS)[ConfigKind]["schema"];
export type StageConfig = z.output<Schema>;

const names = Object.keys(CONFIGS).map((kind) => `"${kind}"`);

export const stageSchema: z.ZodDiscriminatedUnion<[Schema, ...Schema[]], "kind"> = z.discriminatedUnion(
  "kind",
  Object.values(CONFIGS).map(({ schema }) => schema) as [Schema, ...Schema[]],
  {
    error: rule(
      "StageKindUnknown",
      `must have a kind of ${names.slice(0, -1).join(", ")} or ${names.at(-1)}.`,
      { choices: Object.keys(CONFIGS) },
    ),
  },
);

export function isConfigKind(kind: StageKind): kind is ConfigKind {
  return kind in CONFIGS;
}

export function configRulesOf({ kind }: { kind: ConfigKind }): ConfigRules<StageConfig> {
  return CONFIGS[kind] as ConfigRules<StageConfig>;
}

/** The collection whose tokens a stage uses, if there is one. */
export function gateOf(stage: StageConfig): Address | undefined {
  return configRulesOf(stage).gate?.(stage);
}

/** The tokens that the smallest claim in each of these stages destroys. */
export function lotsDestroyedIn(stages: readonly StageConfig[], standard: Standard): TokenLot[] {
  return stages.flatMap((stage) => configRulesOf(stage).destroyed?.(stage, standard) ?? []);
}
