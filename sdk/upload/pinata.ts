// Pinata's files API. A small CAR is sent as a form, and a large one with tus, a protocol for resumable uploads.
import { ColdmintError, summarize } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { RESUME_ADVICE, refusalError } from "./refusal.ts";
import { carForm, endpoint, jsonOf, type Reply, request } from "./request.ts";
import type { FileRange, HttpRequest } from "./transport.ts";
import type { Car, ServiceApi, Target, Upload } from "./types.ts";
import { withRetries } from "./withRetries.ts";

/** A tus upload's URL, and the latest reply about its progress. */
type TusUpload = { url: URL; reply: Reply };

const FILES_PATH = "/v3/files";
const LIST_URL = "https://api.pinata.cloud";
/** Without these fields, Pinata would store the CAR as one private file instead of unpacking it. */
const AS_PUBLIC_CAR = { network: "public", car: "true" };
const TUS_HEADERS = { "tus-resumable": "1.0.0" };
const POLL_MS = 5_000;
const MAX_POLLS = 720;
/** How many requests in a row may fail to advance the upload. */
const MAX_STALLS = 3;

export const pinataApi: ServiceApi = {
  isPinned,
  send: (upload) => (upload.car.bytes > upload.target.partBytes ? sendWithTus(upload) : sendForm(upload)),
};

/** Returns false if the key may not list files. The CAR is then uploaded again, and Pinata keeps one copy. */
async function isPinned(target: Target, cid: string, reporter: Reporter): Promise<boolean> {
  const url = endpoint({ ...target, apiUrl: target.apiUrl ?? LIST_URL }, `${FILES_PATH}/public`, { cid });
  const { ok, text } = await withRetries(target, reporter, () => request(target, { method: "GET", url }));
  const files = jsonOf<{ data: { files?: { cid?: string }[] } }>(text).data?.files;
  return ok && Array.isArray(files) && files.some((file) => file.cid === cid);
}

async function sendForm(upload: Upload): Promise<unknown> {
  const { target, car, reporter } = upload;
  const form = carForm(`${car.label}.car`, [rangeOf(car, 0, car.bytes)], {
    ...AS_PUBLIC_CAR,
    name: car.label,
  });
  const call = {
    method: "POST",
    url: endpoint(target, FILES_PATH),
    ...form,
    onSent: progressFrom(upload, 0),
  };
  const reply = await withRetries(target, reporter, () => request(target, call));
  if (!reply.ok) throw refusalError(target, reply);
  return jsonOf<{ data: { cid?: string } }>(reply.text).data?.cid;
}

async function sendWithTus(upload: Upload): Promise<unknown> {
  const started = (await findEarlierUpload(upload)) ?? (await createUpload(upload));
  const { headers } = await waitUntilUnpacked(upload, await sendRemainder(upload, started));
  await upload.checkpoint.clear();
  if (headers["upload-status"] === "failed") {
    const { label } = upload.car;
    const reason = summarize(headers["upload-error"] ?? "it gave no reason");
    throw new ColdmintError(`Pinata could not unpack the ${label} (${reason}). Try again.`, {
      code: "UploadNotUnpacked",
      values: { label, reason },
    });
  }
  return headers["upload-cid"];
}

/** Returns the upload that an earlier run began, unless it has expired or failed. */
async function findEarlierUpload({ target, checkpoint, reporter }: Upload): Promise<TusUpload | undefined> {
  const path = await checkpoint.read();
  if (!path) return undefined;
  const url = endpoint(target, path);
  const reply = await withRetries(target, reporter, () => getStatus(target, url));
  return reply.ok && reply.headers["upload-status"] !== "failed" ? { url, reply } : undefined;
}

async function createUpload({ target, car, checkpoint, reporter }: Upload): Promise<TusUpload> {
  const fields = { ...AS_PUBLIC_CAR, filename: `${car.label}.car`, filetype: "application/vnd.ipld.car" };
  const metadata = Object.entries(fields).map(([name, value]) => `${name} ${btoa(value)}`);
  const headers = { ...TUS_HEADERS, "upload-length": `${car.bytes}`, "upload-metadata": metadata.join() };
  const files = endpoint(target, FILES_PATH);
  const reply = await withRetries(target, reporter, () =>
    request(target, { method: "POST", url: files, headers }),
  );
  if (!reply.ok || !reply.headers.location) throw refusalError(target, reply);
  // The location's host is ignored, so that the token goes only to the API.
  const { pathname, search } = new URL(reply.headers.location, files);
  // The start of the path may hold a key, so it is not stored.
  const start = pathname.indexOf(FILES_PATH);
  if (start >= 0) await checkpoint.write(pathname.slice(start));
  return { url: Object.assign(files, { pathname, search: search || files.search }), reply };
}

async function sendRemainder(upload: Upload, { url, reply }: TusUpload): Promise<TusUpload> {
  const { target, car, reporter } = upload;
  for (let stalls = 0; offsetIn(reply) < car.bytes; ) {
    const before = offsetIn(reply);
    reply = await withRetries(target, reporter, async (isRetry) => {
      // Pinata may have stored some of a request that broke off.
      const status = isRetry ? await getStatus(target, url) : reply;
      const start = offsetIn(status);
      if (!status.ok || start >= car.bytes) return status;
      return request(target, {
        method: "PATCH",
        url,
        headers: {
          ...TUS_HEADERS,
          "content-type": "application/offset+octet-stream",
          "upload-offset": `${start}`,
        },
        body: [rangeOf(car, start, Math.min(start + target.partBytes, car.bytes))],
        onSent: progressFrom(upload, start),
      });
    });
    // This status means that Pinata is at another offset than we are.
    if (reply.status === 409) reply = await withRetries(target, reporter, () => getStatus(target, url));
    if (!reply.ok) throw refusalError(target, reply);
    stalls = offsetIn(reply) > before ? 0 : stalls + 1;
    if (stalls > MAX_STALLS)
      throw new ColdmintError(`Pinata has stopped accepting the ${car.label}. ${RESUME_ADVICE}`, {
        code: "UploadStalled",
        values: { label: car.label },
      });
  }
  return { url, reply };
}

async function waitUntilUnpacked(
  { target, car, reporter }: Upload,
  { url, reply }: TusUpload,
): Promise<Reply> {
  for (let polls = 0; /^(receiving|processing)$/.test(`${reply.headers["upload-status"]}`); polls++) {
    if (polls > MAX_POLLS)
      throw new ColdmintError(`Pinata is still unpacking the ${car.label}. ${RESUME_ADVICE}`, {
        code: "UploadStillUnpacking",
        values: { label: car.label },
      });
    if (!polls) reporter.note(`Waiting for Pinata to unpack the ${car.label}.`);
    await target.wait(POLL_MS);
    reply = await withRetries(target, reporter, () => getStatus(target, url));
    if (!reply.ok) throw refusalError(target, reply);
  }
  return reply;
}

function getStatus(target: Target, url: URL): Promise<Reply> {
  return request(target, { method: "HEAD", url, headers: TUS_HEADERS });
}

function offsetIn({ headers }: Reply): number {
  return Number(headers["upload-offset"]) || 0;
}

function rangeOf({ storage, path }: Car, start: number, end: number): FileRange {
  return { storage, path, start, end };
}

function progressFrom({ car, reporter }: Upload, start: number): HttpRequest["onSent"] {
  return (bytes) => reporter.progress(`Uploading the ${car.label}`, start + bytes, car.bytes);
}
