/** @type {import("next").NextConfig} */
export default {
  output: "export",
  // A folder for each page, and relative addresses: so the site works on any static host, under any path.
  trailingSlash: true,
  assetPrefix: ".",
  // The wallet kit reaches this package, whose optional imports are not installed.
  serverExternalPackages: ["@coinbase/cdp-sdk"],
  // `npm run lint` checks the types.
  typescript: { ignoreBuildErrors: true },
  // A fixed id gives the same sources the same files, and so the same IPFS address.
  generateBuildId: () => "coldmint",
  turbopack: {
    root: process.cwd(),
    // In the browser, Preact stands in for React, which alone would be a quarter of what a visitor loads.
    resolveAlias: {
      react: { browser: "preact/compat" },
      "react/jsx-runtime": { browser: "preact/compat/jsx-runtime" },
      "react-dom": { browser: "preact/compat" },
      "react-dom/client": { browser: "preact/compat/client" },
    },
  },
};
