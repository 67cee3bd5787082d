import { httpTransport } from "../../sdk/node/httpTransport.ts";
import { chooseTarget, type TargetOptions } from "../../sdk/upload/services.ts";
import type { Target } from "../../sdk/upload/types.ts";

export type UploadFlags = Pick<TargetOptions, "service" | "apiUrl">;

/** The pinning service that the flags and the environment choose. */
export function uploadTarget({ service, apiUrl }: UploadFlags): Target {
  return chooseTarget({
    service,
    apiUrl,
    pinataJwt: process.env.PINATA_JWT,
    filebaseToken: process.env.FILEBASE_TOKEN,
    kuboToken: process.env.KUBO_TOKEN,
    transport: httpTransport,
  });
}
