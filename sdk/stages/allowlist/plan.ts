import type { Vesting } from "../../drop/types.ts";
import { quote } from "../../text.ts";
import type { ConfiguredPlan } from "../types.ts";
import type { AllowlistConfig } from "./config.ts";
import { describeList } from "./describeList.ts";
import { findVestingWarnings } from "./findVestingWarnings.ts";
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
  // Nothing can be corrected once a stage is locked.
  findWarnings: async (stage, _client, live) => (live?.locked ? [] : [...findVestingWarnings(stage)]),
  findLoopholes({ name, locked, end, setAside }, { shuffled }) {
    if (!shuffled || !locked || end || !setAside) return [];
    return [
      {
        code: "EndlessLockBlocksShuffle",
        field: "end",
        values: { stage: name },
        message: `The stage ${quote(name)} is locked and has no end, and the art is shuffled only when nothing more can be minted. So one unclaimed token blocks the reveal for good. Give a stage an end before you lock it; once it is locked, only claiming all of its tokens helps.`,
      },
    ];
  },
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
