import type { Client, Transport } from "viem";

/** Lets another client share a client's connection. Unlike viem's `custom`, it passes on a request's `retryCount: 0`. */
export function transportOf({ request, transport }: Pick<Client, "request" | "transport">): Transport {
  return () => ({ config: transport, value: transport, request });
}
