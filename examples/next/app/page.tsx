import { DropProvider, MintButton } from "coldmint/react";
import type { ReactNode } from "react";
import { Supply } from "./Supply";

export default function Page(): ReactNode {
  return (
    <main>
      <h1>Our next collection</h1>
      <DropProvider site={process.env.MINT_SITE ?? "http://127.0.0.1:3000"}>
        <Supply />
        <MintButton />
      </DropProvider>
    </main>
  );
}
