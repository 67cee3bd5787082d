import { spawn } from "node:child_process";
import { buildAll, buildDemo } from "./buildAll.ts";

await buildAll();
await buildDemo();

const args = [
  "dist/scripts/coldmint.js",
  "dev",
  "--config",
  "examples/demo/coldmint.config.ts",
  ...process.argv.slice(2),
];
const dev = spawn(process.execPath, args, { stdio: "inherit" });
for (const signal of ["SIGINT", "SIGTERM", "SIGHUP"] as const) process.on(signal, () => dev.kill(signal));
dev.on("exit", (code) => process.exit(code ?? 0));

// A signal to npm alone ends the shell between us without reaching this process.
const parent = process.ppid;
setInterval(() => process.ppid !== parent && dev.kill(), 500);
