import type { StagePlan } from "../types.ts";

export const rulePlan: StagePlan = {
  describe: () => "a stage with its own rule contract, which sets who may claim and at what price",
};
