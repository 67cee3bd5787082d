/** @type {import("next").NextConfig} */
export default { output: "export", turbopack: { root: process.cwd() } };
