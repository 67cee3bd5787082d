import { expect, test } from "vitest";
import { findLayerFaults } from "../tools/layers.ts";

test("a service imports from common/, and never from another service", () => {
  const services = ["indexer", "relay", "signup"];
  expect(findLayerFaults("services", [["common"], services])).toEqual([]);
  // With the layers the wrong way round, the check must notice the imports from common/.
  expect(findLayerFaults("services", [services, ["common"]])).not.toEqual([]);
});
