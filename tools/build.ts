import { buildAll, buildContracts, buildLibrary } from "./buildAll.ts";

const [only] = process.argv.slice(2);
if (only === "contracts") await buildContracts();
else if (only === "library") await buildLibrary();
else await buildAll();
