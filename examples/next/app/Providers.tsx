"use client";

import { QueryClient, QueryClientProvider } from "@tanstack/react-query";
import { type ReactNode, useState } from "react";
import { anvil } from "viem/chains";
import { createConfig, http, WagmiProvider } from "wagmi";

// The drop's chain must be among these.
const config = createConfig({ chains: [anvil], transports: { [anvil.id]: http() }, ssr: true });

export function Providers({ children }: { children: ReactNode }): ReactNode {
  const [queries] = useState(() => new QueryClient());
  return (
    <WagmiProvider config={config}>
      <QueryClientProvider client={queries}>{children}</QueryClientProvider>
    </WagmiProvider>
  );
}
