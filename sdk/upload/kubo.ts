// Kubo's RPC API, which Filebase speaks too. A large CAR goes in parts, and only the last asks for the pin.
import * as CarBuffer from "@ipld/car/buffer-writer";
import { CID } from "multiformats/cid";
import { ColdmintError } from "../errors.ts";
import type { Reporter } from "../reporter.ts";
import { persist } from "./persist.ts";
import { GO_ON, refusalOf, repeatSafely } from "./refusal.ts";
import { endpoint, formOf, jsonOf, type Reply, request } from "./request.ts";
import type { Service, Target, Upload } from "./types.ts";

type Line = { Root: { Cid?: { "/"?: string }; PinErrorMsg?: string }; Message: string };
type Outcome = { reply: Reply; root?: string; failure?: string };

export const kuboApi: Pick<Service, "has" | "send"> = { has, send };

async function has(target: Target, cid: string, reporter: Reporter): Promise<boolean> {
  const url = endpoint(target, "/api/v0/pin/ls", { arg: cid, type: "recursive" });
  const reply = await persist(target, reporter, () => request(target, { method: "POST", url }));
  if (reply.status === 401) throw refusalOf(target, reply);
  return reply.ok && !!jsonOf<{ Keys: Record<string, unknown> }>(reply.text).Keys?.[cid];
}

async function send(upload: Upload): Promise<unknown> {
  const { target, car, blocks, bookmark, reporter } = upload;
  const { title } = target.service;
  const place = Number(bookmark.read());
  const resumeAt = blocks.findIndex(({ start }) => start === place);
  // Parts are not pinned, so a node may have cleared away those of an earlier run.
  let outcome = resumeAt > 0 ? await sendInParts(upload, resumeAt) : undefined;
  outcome ??= await sendInParts(upload, 0);
  if (!outcome) {
    reporter.note(`${title} does not keep an upload in parts, so it gets this one whole.`);
    outcome = await importBlocks(upload, 0, blocks.length);
  }
  if (!outcome.reply.ok) throw refusalOf(target, outcome.reply);
  if (outcome.failure)
    throw new ColdmintError(
      `${title} did not pin the ${car.label} (${repeatSafely(target, outcome.failure)}). ${GO_ON}`,
    );
  return outcome.root;
}

/** Gives nothing if the parts did not add up to a pin. */
async function sendInParts(upload: Upload, first: number): Promise<Outcome | undefined> {
  const { target, blocks, bookmark } = upload;
  let limit = target.partBytes;
  for (let from = first; ; ) {
    const start = blocks[from]?.start ?? 0;
    const beyond = blocks.findIndex(({ end }, at) => at > from && end - start > limit);
    const to = beyond < 0 ? blocks.length : beyond;
    const outcome = await importBlocks(upload, from, to);
    const { reply, root, failure } = outcome;
    const isLast = to === blocks.length;
    if (reply.status === 413 && to - from > 1) {
      limit = ((blocks[to - 1]?.end ?? 0) - start) / 2;
    } else if ((isLast && from === 0) || (!reply.ok && ![400, 422, 500].includes(reply.status))) {
      return outcome;
    } else if (!reply.ok || failure || (root && !isLast)) {
      // A service that pins a part unasked treats each CAR as a whole.
      bookmark.clear();
      return undefined;
    } else if (isLast) {
      return outcome;
    } else {
      bookmark.write(String(blocks[to]?.start));
      from = to;
    }
  }
}

async function importBlocks(
  { target, car, blocks, reporter }: Upload,
  from: number,
  to: number,
): Promise<Outcome> {
  const [first, isLast] = [blocks[from], to === blocks.length];
  const span = { path: car.path, start: first?.start ?? 0, end: blocks[to - 1]?.end ?? 0 };
  // An earlier part names a block of its own, so that nothing can take it for the folder.
  const roots = [CID.parse(isLast || !first ? car.cid : first.cid)];
  const header = CarBuffer.createWriter(new ArrayBuffer(CarBuffer.headerLength({ roots })), {
    roots,
  }).close();
  const reply = await persist(target, reporter, () =>
    request(target, {
      method: "POST",
      url: endpoint(target, "/api/v0/dag/import", { "pin-roots": String(isLast) }),
      ...formOf(`${car.label}.car`, [header, span]),
      onSent: (bytes) => reporter.progress(`Uploading the ${car.label}`, span.start + bytes, car.bytes),
    }),
  );
  const lines = reply.text.split("\n").map(jsonOf<Line>);
  const root = lines.find(({ Root }) => Root)?.Root;
  // Once Kubo has begun to answer, an error comes as a trailer.
  const late = reply.headers["x-stream-error"]?.toString() || lines.find(({ Message }) => Message)?.Message;
  return { reply, root: root?.Cid?.["/"], failure: root?.PinErrorMsg || late };
}
