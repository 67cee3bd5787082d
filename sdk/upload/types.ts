import type { Reporter } from "../reporter.ts";

export type ServiceName = "pinata" | "filebase" | "kubo";

/** One IPFS folder in a CAR file. `label` names it to the user, and in the service's list. */
export type Car = { path: string; cid: string; bytes: number; label: string };

/** The bytes of a file from `start` up to `end`. */
export type Span = { path: string; start: number; end: number };

/** Where uploads go. Its token and its URL are secrets. */
export type Target = {
  name: ServiceName;
  service: Service;
  token?: string;
  /** In place of the service's usual API. */
  apiUrl?: string;
  /** The most that one request carries. */
  partBytes: number;
  wait(milliseconds: number): Promise<unknown>;
};

/** How far an upload has come, kept between runs. */
export type Bookmark = { read(): string | undefined; write(place: string): void; clear(): void };

export type Upload = {
  target: Target;
  car: Car;
  /** Where each block lies in the CAR. */
  blocks: (Span & { cid: string })[];
  bookmark: Bookmark;
  reporter: Reporter;
};

export type Service = {
  title: string;
  tokenVariable: string;
  /** Where to get a token, if one is needed. */
  tokenSource?: string;
  apiUrl: string;
  maxBytes?: number;
  /** What to know before opening a site on its gateways. */
  siteAdvice: string;
  has(target: Target, cid: string, reporter: Reporter): Promise<boolean>;
  /** Gives the CID that the service reports. */
  send(upload: Upload): Promise<unknown>;
};
