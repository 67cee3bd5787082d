import type { ReactNode } from "react";
import { Providers } from "./Providers";
import "./style.css";

export const metadata = { title: "A studio's own site", icons: "data:," };

export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <body>
        <Providers>{children}</Providers>
      </body>
    </html>
  );
}
