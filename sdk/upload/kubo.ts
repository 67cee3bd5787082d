// Kubo's RPC API, which Filebase also implements. A large CAR is sent in parts, and only the last one asks for the pin.
import { CID } from "multiformats/cid";
import { carHeader } from "../art/writeCar.ts";
import { ColdmintError, summarize } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { RESUME_ADVICE, refusalError } from "./refusal.ts";
import { carForm, endpoint, jsonOf, type Reply, request } from "./request.ts";
import type { ServiceApi, Target, Upload } from "./types.ts";
import { withRetries } from "./withRetries.ts";

/** One line of the response to `dag/import`. */
type ImportLine = { Root: { Cid?: { "/"?: string }; PinErrorMsg?: string }; Message: string };
type ImportResult = { reply: Reply; root?: string; failure?: string };

/** The statuses with which a service may refuse a part because it is not a complete CAR. */
const PART_REFUSED = [400, 422, 500];

export const kuboApi: ServiceApi = { isPinned, send };

async function isPinned(target: Target, cid: string, reporter: Reporter): Promise<boolean> {
  const url = endpoint(target, "/api/v0/pin/ls", { arg: cid, type: "recursive" });
  const reply = await withRetries(target, reporter, () => request(target, { method: "POST", url }));
  if (reply.status === 401) throw refusalError(target, reply);
  return reply.ok && !!jsonOf<{ Keys: Record<string, unknown> }>(reply.text).Keys?.[cid];
}

async function send(upload: Upload): Promise<unknown> {
  const { target, car, blocks, checkpoint, reporter } = upload;
  const { title } = target.service;
  const offset = Number(await checkpoint.read());
  const resumeAt = blocks.findIndex(({ start }) => start === offset);
  let result = resumeAt > 0 ? await sendInParts(upload, resumeAt) : undefined;
  // Parts are not pinned, so the node may have garbage-collected those of an earlier run.
  result ??= await sendInParts(upload, 0);
  if (!result) {
    reporter.note(`${title} does not accept an upload in parts, so this one is sent in a single request.`);
    result = await importBlocks(upload, 0, blocks.length);
  }
  if (!result.reply.ok) throw refusalError(target, result.reply);
  if (result.failure) {
    const reason = summarize(String(result.failure));
    throw new ColdmintError(`${title} did not pin the ${car.label} (${reason}). ${RESUME_ADVICE}`, {
      code: "UploadNotPinned",
      values: { service: title, label: car.label, reason },
    });
  }
  return result.root;
}

/** Sends the blocks from the index `first` on. It returns undefined if the service did not join the parts into a pin. */
async function sendInParts(upload: Upload, first: number): Promise<ImportResult | undefined> {
  const { target, blocks, checkpoint } = upload;
  let maxBytes = target.partBytes;
  for (let from = first; ; ) {
    const start = blocks[from]?.start ?? 0;
    const firstTooFar = blocks.findIndex(({ end }, index) => index > from && end - start > maxBytes);
    const to = firstTooFar < 0 ? blocks.length : firstTooFar;
    const result = await importBlocks(upload, from, to);
    const { reply, root, failure } = result;
    const isLast = to === blocks.length;
    if (reply.status === 413 && to - from > 1) {
      maxBytes = ((blocks[to - 1]?.end ?? 0) - start) / 2;
    } else if ((isLast && from === 0) || (!reply.ok && !PART_REFUSED.includes(reply.status))) {
      return result;
    } else if (!reply.ok || failure || (root && !isLast)) {
      // A service that refuses a part, or pins one without being asked to, expects each CAR to be complete.
      await checkpoint.clear();
      return undefined;
    } else if (isLast) {
      return result;
    } else {
      await checkpoint.write(String(blocks[to]?.start));
      from = to;
    }
  }
}

/** Sends the blocks from the index `from` up to `to` as a CAR of their own. */
async function importBlocks(
  { target, car, blocks, reporter }: Upload,
  from: number,
  to: number,
): Promise<ImportResult> {
  const first = blocks[from];
  const isLast = to === blocks.length;
  const range = {
    storage: car.storage,
    path: car.path,
    start: first?.start ?? 0,
    end: blocks[to - 1]?.end ?? 0,
  };
  // Every part but the last has one of its own blocks as its root, so that it cannot be mistaken for the whole folder.
  const header = carHeader(CID.parse(isLast || !first ? car.cid : first.cid));
  const reply = await withRetries(target, reporter, () =>
    request(target, {
      method: "POST",
      url: endpoint(target, "/api/v0/dag/import", { "pin-roots": String(isLast) }),
      ...carForm(`${car.label}.car`, [header, range]),
      onSent: (bytes) => reporter.progress(`Uploading the ${car.label}`, range.start + bytes, car.bytes),
    }),
  );
  const lines = reply.text.split("\n").map(jsonOf<ImportLine>);
  const root = lines.find(({ Root }) => Root)?.Root;
  // Once Kubo has begun its response, it reports an error in a trailer.
  const lateError = reply.headers["x-stream-error"] || lines.find(({ Message }) => Message)?.Message;
  return { reply, root: root?.Cid?.["/"], failure: root?.PinErrorMsg || lateError };
}
