import { setTimeout } from "node:timers/promises";
import { ColdmintError } from "../errors.ts";
import { kuboApi } from "./kubo.ts";
import { pinataApi } from "./pinata.ts";
import type { Service, ServiceName, Target } from "./types.ts";

/** What Pinata advises for one request, and half of what Cloudflare lets through. */
const PART_BYTES = 50 << 20;

export const SERVICES: Record<ServiceName, Service> = {
  pinata: {
    ...pinataApi,
    title: "Pinata",
    tokenVariable: "PINATA_JWT",
    tokenSource: "the JWT of an API key that may write files, on a paid Pinata plan",
    apiUrl: "https://uploads.pinata.cloud",
    maxBytes: 25e9,
    siteAdvice: "Pinata's gateways serve pages only on a custom domain. Add one, or use an ENS name.",
  },
  filebase: {
    ...kuboApi,
    title: "Filebase",
    tokenVariable: "FILEBASE_TOKEN",
    tokenSource: "the IPFS RPC token of a Filebase bucket",
    apiUrl: "https://rpc.filebase.io",
    siteAdvice: "The site does not work on ipfs.filebase.io, which blocks its scripts. Use an ENS name.",
  },
  kubo: {
    ...kuboApi,
    title: "Kubo",
    tokenVariable: "KUBO_TOKEN",
    apiUrl: "http://127.0.0.1:5001",
    siteAdvice: "The site can be reached only while this node is online, unless another pins it too.",
  },
};

/** The service that is named, or else the only one whose token is in `env`. */
export function chooseTarget(
  { service: named, apiUrl }: { service?: ServiceName; apiUrl?: string },
  env: Record<string, string | undefined>,
): Target {
  const tokenOf = (name: ServiceName): string | undefined =>
    env[SERVICES[name].tokenVariable]?.trim().replace(/^Bearer\s+/i, "") || undefined;
  const [name, other] = named ? [named] : (Object.keys(SERVICES) as ServiceName[]).filter(tokenOf);
  if (!name)
    throw new ColdmintError(
      "There is no service to upload to. Set PINATA_JWT or FILEBASE_TOKEN, or pass --service kubo for a node of your own.",
    );
  const [service, token] = [SERVICES[name], tokenOf(name)];
  const { tokenVariable, tokenSource } = service;
  if (other)
    throw new ColdmintError(
      `Both ${tokenVariable} and ${SERVICES[other].tokenVariable} are set. Choose with --service.`,
    );
  if (!token && tokenSource)
    throw new ColdmintError(`${tokenVariable} is not set. Set it to ${tokenSource}.`);
  if (token && /[^!-~]/.test(token))
    throw new ColdmintError(`${tokenVariable} holds a space or an odd character. Set it to the token alone.`);
  if (apiUrl !== undefined && !(/^https?:\/\//i.test(apiUrl) && URL.canParse(apiUrl)))
    throw new ColdmintError(`--api-url must be a URL such as ${service.apiUrl}.`);
  return { name, service, token, apiUrl, partBytes: PART_BYTES, wait: setTimeout };
}
