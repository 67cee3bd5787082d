import type { ConfiguredPlan } from "../types.ts";
import type { AllowlistConfig } from "./config.ts";
import { describeList } from "./describeList.ts";

export const allowlistPlan: ConfiguredPlan<AllowlistConfig> = {
  // A list holds its quotas and prices in its leaves.
  toSettings: () => ({}),
  describe: (units, { root }, list) => (list ? describeList(units, list) : `the list ${root}`),
};
