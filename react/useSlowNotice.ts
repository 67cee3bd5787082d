import { useSyncExternalStore } from "react";
import { describeSlowRequest, watchSlowRequests } from "../sdk/slowRequests.ts";

/** What to tell the visitor while the RPC or a service keeps the page waiting. */
export function useSlowNotice(): string | undefined {
  return useSyncExternalStore(watchSlowRequests, describeSlowRequest, () => undefined);
}
