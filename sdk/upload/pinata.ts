// Pinata takes a small CAR as a form, and a large one by the tus protocol.
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { persist } from "./persist.ts";
import { GO_ON, refusalOf, repeatSafely } from "./refusal.ts";
import { type Call, endpoint, formOf, jsonOf, type Reply, request } from "./request.ts";
import type { Service, Target, Upload } from "./types.ts";

const FILES = "/v3/files";
const LIST_URL = "https://api.pinata.cloud";
/** Without these, the CAR would be stored as a private file, and not unpacked. */
const AS_PUBLIC_CAR = { network: "public", car: "true" };
const TUS = { "tus-resumable": "1.0.0" };
const POLL_MS = 5_000;
const MAX_POLLS = 720;
const MAX_STALLS = 3;

export const pinataApi: Pick<Service, "has" | "send"> = {
  has,
  send: (upload) => (upload.car.bytes > upload.target.partBytes ? sendResumably(upload) : sendForm(upload)),
};

/** A key that may only write is refused here. It uploads again, and Pinata keeps one copy. */
async function has(target: Target, cid: string, reporter: Reporter): Promise<boolean> {
  const url = endpoint({ ...target, apiUrl: target.apiUrl ?? LIST_URL }, `${FILES}/public`, { cid });
  const { ok, text } = await persist(target, reporter, () => request(target, { method: "GET", url }));
  const files = jsonOf<{ data: { files?: { cid?: string }[] } }>(text).data?.files;
  return ok && Array.isArray(files) && files.some((file) => file.cid === cid);
}

async function sendForm(upload: Upload): Promise<unknown> {
  const { target, car, reporter } = upload;
  const file = [{ path: car.path, start: 0, end: car.bytes }];
  const form = formOf(`${car.label}.car`, file, { ...AS_PUBLIC_CAR, name: car.label });
  const call = { method: "POST", url: endpoint(target, FILES), ...form, onSent: progressFrom(upload, 0) };
  const reply = await persist(target, reporter, () => request(target, call));
  if (!reply.ok) throw refusalOf(target, reply);
  return jsonOf<{ data: { cid?: string } }>(reply.text).data?.cid;
}

async function sendResumably(upload: Upload): Promise<unknown> {
  const { target, car, bookmark, reporter } = upload;
  let { url, reply } = (await reopen(upload)) ?? (await open(upload));
  for (let stalls = 0; offsetIn(reply) < car.bytes; ) {
    const before = offsetIn(reply);
    reply = await persist(target, reporter, async (isRetry) => {
      // A broken request may have been stored in part.
      const known = isRetry ? await ask(target, url) : reply;
      const start = offsetIn(known);
      if (!known.ok || start >= car.bytes) return known;
      return request(target, {
        method: "PATCH",
        url,
        headers: { ...TUS, "content-type": "application/offset+octet-stream", "upload-offset": `${start}` },
        body: [{ path: car.path, start, end: Math.min(start + target.partBytes, car.bytes) }],
        onSent: progressFrom(upload, start),
      });
    });
    if (reply.status === 409) reply = await persist(target, reporter, () => ask(target, url));
    if (!reply.ok) throw refusalOf(target, reply);
    stalls = offsetIn(reply) > before ? 0 : stalls + 1;
    if (stalls > MAX_STALLS) throw new ColdmintError(`Pinata takes no more of the ${car.label}. ${GO_ON}`);
  }

  for (let polls = 0; /^(receiving|processing)$/.test(`${reply.headers["upload-status"]}`); polls++) {
    if (polls > MAX_POLLS) throw new ColdmintError(`Pinata is still unpacking the ${car.label}. ${GO_ON}`);
    if (!polls) reporter.note(`Waiting for Pinata to unpack the ${car.label}.`);
    await target.wait(POLL_MS);
    reply = await persist(target, reporter, () => ask(target, url));
    if (!reply.ok) throw refusalOf(target, reply);
  }
  bookmark.clear();
  if (reply.headers["upload-status"] === "failed") {
    const reason = repeatSafely(target, reply.headers["upload-error"] ?? "it gave no reason");
    throw new ColdmintError(`Pinata could not unpack the ${car.label} (${reason}). Run the command again.`);
  }
  return reply.headers["upload-cid"];
}

/** The upload of an earlier run, unless it has expired. */
async function reopen({
  target,
  bookmark,
  reporter,
}: Upload): Promise<{ url: URL; reply: Reply } | undefined> {
  const place = bookmark.read();
  if (!place) return undefined;
  const url = endpoint(target, place);
  const reply = await persist(target, reporter, () => ask(target, url));
  return reply.ok && reply.headers["upload-status"] !== "failed" ? { url, reply } : undefined;
}

async function open({ target, car, bookmark, reporter }: Upload): Promise<{ url: URL; reply: Reply }> {
  const fields = { ...AS_PUBLIC_CAR, filename: `${car.label}.car`, filetype: "application/vnd.ipld.car" };
  const metadata = Object.entries(fields).map(([name, value]) => `${name} ${btoa(value)}`);
  const headers = { ...TUS, "upload-length": `${car.bytes}`, "upload-metadata": metadata.join() };
  const files = endpoint(target, FILES);
  const reply = await persist(target, reporter, () =>
    request(target, { method: "POST", url: files, headers }),
  );
  if (!reply.ok || !reply.headers.location) throw refusalOf(target, reply);
  // The token goes only to the API, and the start of the path may hold a key.
  const { pathname, search } = new URL(reply.headers.location, files);
  const at = pathname.indexOf(FILES);
  if (at >= 0) bookmark.write(pathname.slice(at));
  return { url: Object.assign(files, { pathname, search: search || files.search }), reply };
}

function ask(target: Target, url: URL): Promise<Reply> {
  return request(target, { method: "HEAD", url, headers: TUS });
}

function offsetIn({ headers }: Reply): number {
  return Number(headers["upload-offset"]) || 0;
}

function progressFrom({ car, reporter }: Upload, start: number): Call["onSent"] {
  return (bytes) => reporter.progress(`Uploading the ${car.label}`, start + bytes, car.bytes);
}
