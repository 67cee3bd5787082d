import type { AppProps } from "next/app";
import type { ReactNode } from "react";
import { Shell } from "../app/_site/Shell.tsx";
import "@fontsource/instrument-serif/latin-400.css";
import "@fontsource-variable/inter/wght.css";
import "../app/_styles/theme.css";
import "../app/_styles/controls.css";
import "../app/_styles/layout.css";
import "../app/_styles/mint.css";
import "../app/_styles/stages.css";
import "../app/_styles/rows.css";
import "../app/_styles/checkout.css";
import "../app/_styles/dashboard.css";

export default function App({ Component }: AppProps): ReactNode {
  return (
    <Shell>
      <Component />
    </Shell>
  );
}
