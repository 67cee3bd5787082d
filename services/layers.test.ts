import { expect, test } from "vitest";
import { findLayerFaults } from "../tools/layers.ts";

test("a service imports from shared/, and never from another service", () => {
  const services = ["indexer", "relay", "signup"];
  expect(findLayerFaults("services", [["shared"], services])).toEqual([]);
  // With the layers the wrong way round, the check must notice the imports from shared/.
  expect(findLayerFaults("services", [services, ["shared"]])).not.toEqual([]);
});
