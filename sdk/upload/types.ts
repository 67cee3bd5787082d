import type { Reporter } from "../reporter.ts";
import type { Storage } from "../storage/types.ts";
import type { Transport } from "./transport.ts";

export type ServiceName = "pinata" | "filebase" | "kubo";

/** The options that hold the services' tokens. */
export type TokenOption = "pinataJwt" | "filebaseToken" | "kuboToken";

/** One IPFS folder in a CAR file. `label` is its name in messages and in the service's list of uploads. */
export type Car = { storage: Storage; path: string; cid: string; bytes: number; label: string };

/** Where uploads go. Its token and its URL are secrets. */
export type Target = {
  name: ServiceName;
  service: Service;
  token?: string;
  /** Replaces the service's default API URL. */
  apiUrl?: string;
  /** The most bytes of a CAR that one request carries. */
  partBytes: number;
  transport: Transport;
  wait(milliseconds: number): Promise<unknown>;
};

/** Stores how far an upload has come, so that a later run can resume it. Each service chooses what the value means. */
export type Checkpoint = {
  read(): Promise<string | undefined>;
  write(value: string): Promise<void>;
  clear(): Promise<void>;
};

export type Upload = {
  target: Target;
  car: Car;
  /** The offsets at which each block starts and ends in the CAR. */
  blocks: { cid: string; start: number; end: number }[];
  checkpoint: Checkpoint;
  reporter: Reporter;
};

export type ServiceApi = {
  isPinned(target: Target, cid: string, reporter: Reporter): Promise<boolean>;
  /** Uploads a CAR, and returns the CID that the service reports for it. */
  send(upload: Upload): Promise<unknown>;
};

export type Service = ServiceApi & {
  title: string;
  tokenOption: TokenOption;
  /** Describes the token that the service requires. It is left out if a token is optional. */
  tokenDescription?: string;
  apiUrl: string;
  /** The size of the largest CAR that it accepts. */
  maxBytes?: number;
  /** What a creator should know before opening a site on the service's gateways. */
  siteAdvice: string;
};
