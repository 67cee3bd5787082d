import type { Client, Transport } from "viem";

/** A client's connection, for another client. Unlike viem's `custom`, it passes on a request's `retryCount: 0`. */
export function transportOf({ request, transport }: Pick<Client, "request" | "transport">): Transport {
  return () => ({ config: transport, value: transport, request });
}
