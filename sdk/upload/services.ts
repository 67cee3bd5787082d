import { ColdmintError } from "../errors.ts";
import { registerSecret, registerUrl } from "../secrets.ts";
import { sleep } from "../wait.ts";
import { option } from "../wording.ts";
import { fetchTransport } from "./fetchTransport.ts";
import { kuboApi } from "./kubo.ts";
import { pinataApi } from "./pinata.ts";
import type { Transport } from "./transport.ts";
import type { Service, ServiceName, Target, TokenOption } from "./types.ts";

export type TargetOptions = Partial<Record<TokenOption, string>> & {
  service?: ServiceName;
  apiUrl?: string;
  /** By default, requests are sent with `fetch`. */
  transport?: Transport;
};

/** The size that Pinata recommends for one request. It is half of the largest request that Cloudflare allows. */
const PART_BYTES = 50 << 20;

export const SERVICES: Record<ServiceName, Service> = {
  pinata: {
    ...pinataApi,
    title: "Pinata",
    tokenOption: "pinataJwt",
    tokenDescription: "the JWT of an API key that may write files, on a paid Pinata plan",
    apiUrl: "https://uploads.pinata.cloud",
    maxBytes: 25e9,
    siteAdvice: "Pinata's gateways serve pages only on a custom domain. Add one, or use an ENS name.",
  },
  filebase: {
    ...kuboApi,
    title: "Filebase",
    tokenOption: "filebaseToken",
    tokenDescription: "the IPFS RPC token of a Filebase bucket",
    apiUrl: "https://rpc.filebase.io",
    siteAdvice: "The site does not work on ipfs.filebase.io, which blocks its scripts. Use an ENS name.",
  },
  kubo: {
    ...kuboApi,
    title: "Kubo",
    tokenOption: "kuboToken",
    apiUrl: "http://127.0.0.1:5001",
    siteAdvice: "The site can be reached only while this node is online, unless another node pins it too.",
  },
};

/** Chooses the service that is named or, if none is, the only one that has a token. */
export function chooseTarget(options: TargetOptions): Target {
  const { service: named, apiUrl, transport = fetchTransport } = options;
  const tokenOf = (name: ServiceName): string | undefined =>
    options[SERVICES[name].tokenOption]?.trim().replace(/^Bearer\s+/i, "") || undefined;
  const [name, other] = named ? [named] : (Object.keys(SERVICES) as ServiceName[]).filter(tokenOf);
  if (!name)
    throw new ColdmintError(
      `There is no service to upload to. Set ${option("pinataJwt")} or ${option("filebaseToken")}, or pass ${option("service", "kubo")} for a node of your own.`,
      { code: "UploadServiceMissing", option: "service" },
    );
  const service = SERVICES[name];
  const token = tokenOf(name);
  const { tokenOption, tokenDescription } = service;
  if (other)
    throw new ColdmintError(
      `Both ${option(tokenOption)} and ${option(SERVICES[other].tokenOption)} are set. Choose with ${option("service")}.`,
      { code: "UploadServiceAmbiguous", values: { services: [name, other] }, option: "service" },
    );
  if (!token && tokenDescription)
    throw new ColdmintError(`${option(tokenOption)} is not set. Set it to ${tokenDescription}.`, {
      code: "UploadTokenMissing",
      values: { service: service.title },
      option: tokenOption,
    });
  if (token && /[^!-~]/.test(token))
    throw new ColdmintError(
      `${option(tokenOption)} contains a space or another character that no token has. Set it to the token alone.`,
      { code: "UploadTokenMalformed", option: tokenOption },
    );
  if (apiUrl !== undefined && !(/^https?:\/\//i.test(apiUrl) && URL.canParse(apiUrl)))
    throw new ColdmintError(`${option("apiUrl")} must be a URL such as ${service.apiUrl}.`, {
      code: "UploadApiUrlInvalid",
      values: { example: service.apiUrl },
      option: "apiUrl",
    });
  // A service's error may quote the request, so these must be hidden wherever its words are repeated.
  registerSecret(token);
  registerUrl(apiUrl);
  return { name, service, token, apiUrl, partBytes: PART_BYTES, transport, wait: sleep };
}
