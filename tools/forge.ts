import { runForge } from "./run.ts";

runForge(process.argv.slice(2));
