import type { Vesting } from "../../drop/types.ts";
import type { ConfiguredPlan } from "../types.ts";
import type { AllowlistConfig } from "./config.ts";
import { describeList } from "./describeList.ts";
import { unclaimedIn } from "./unclaimedIn.ts";

export const allowlistPlan: ConfiguredPlan<AllowlistConfig> = {
  // A list holds its quotas and prices in its leaves.
  toSettings: ({ claimBy, locked, partial, vesting, maxSupply }, read, list) => ({
    ...(claimBy === "anyone" && { claimBy }),
    ...(partial === false && { partial }),
    ...(vesting && { vesting: toVesting(vesting) }),
    ...(locked &&
      list && { locked, setAside: unclaimedIn(list, read.tokens(maxSupply ?? "0", "maxSupply")) }),
  }),
  describe: (units, { root }, list) => (list ? describeList(units, list) : `the list ${root}`),
};

function toVesting({
  start,
  end,
  cliff = 0,
  atStart = 0,
  steps = 0,
}: Partial<Vesting> & Pick<Vesting, "start" | "end">): Vesting {
  return { start, end, cliff, atStart, steps };
}
