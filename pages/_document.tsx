import { Head, Html, Main, NextScript } from "next/document";
import type { ReactNode } from "react";

// `coldmint site` writes the drop's title and link preview into the built pages.
export default function Document(): ReactNode {
  return (
    <Html lang="en">
      <Head>
        <link rel="icon" href="icon.svg" />
        <meta name="referrer" content="strict-origin" />
      </Head>
      <body>
        <noscript>This site reads the chain from your browser, so it needs JavaScript.</noscript>
        <Main />
        <NextScript />
      </body>
    </Html>
  );
}
