import type { ReactNode } from "react";
import { Shell } from "./_site/Shell.tsx";
import "@fontsource/instrument-serif/latin-400.css";
import "@fontsource-variable/inter/wght.css";
import "./_styles/theme.css";
import "./_styles/controls.css";
import "./_styles/layout.css";
import "./_styles/mint.css";
import "./_styles/dashboard.css";

// `coldmint site` writes the drop's title and link preview into the built pages.
export default function Layout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en">
      <head>
        <link rel="icon" href="icon.svg" />
        <meta name="referrer" content="strict-origin" />
      </head>
      <body>
        <noscript>This site reads the chain from your browser, so it needs JavaScript.</noscript>
        <Shell>{children}</Shell>
      </body>
    </html>
  );
}
