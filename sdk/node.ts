// `coldmint/node`: the creator's side, which needs files. Everything here is kept in later releases.
export { ListMissingError } from "./allowlist/openAllowlist.ts";
export { ListError } from "./allowlist/read/types.ts";
export { ArtError } from "./art/types.ts";
export { RefusedError } from "./drop/refusals.ts";
export { ColdmintError } from "./errors.ts";
export { type AuditOptions, auditDrop } from "./node/auditDrop.ts";
export { type AllowlistOptions, type AllowlistRow, buildAllowlist } from "./node/buildAllowlist.ts";
export { type ArtOptions, buildArt } from "./node/buildArt.ts";
export { type DeployOptions, deployDrop } from "./node/deployDrop.ts";
export type { Progress } from "./node/progress.ts";
export { type SnapshotOptions, takeSnapshot } from "./node/takeSnapshot.ts";
