// Numbers tokens from 1 in the order of their ids, and changes the fields that repeat an id to match.
import { quote } from "../text.ts";
import { isJsonObject } from "./exactJson.ts";
import type { Findings, TokenDraft } from "./types.ts";

/** Somewhere in a token's fields that may repeat its id. */
type Slot = { label: string; holder: Record<string, unknown>; key: string; pattern: RegExp };

const ID_KEY = /^((token|nft|edition|serial)[ _-]?)?(id|number|no|index|#)$|^(edition|serial|token)$/i;
const WHOLE_VALUE = /(?<=^#?)\d{1,77}$/g;
const AFTER_HASH = /(?<=#\s?)\d{1,77}(?!\d)/g;
const ANY_NUMBER = /(?<!\d)\d{1,77}(?!\d)/g;

/** `tokens` are sorted by id, and are changed in place. Returns the names of the fields that changed. */
export function renumber(tokens: TokenDraft[], findings: Findings): string[] {
  const groups = new Map<string, (Slot & { oldId: bigint; newId: bigint })[]>();
  for (const [at, { id, fields }] of tokens.entries())
    for (const slot of slotsOf(fields)) {
      const [key, entry] = [
        `${slot.label} ${slot.pattern.source}`,
        { ...slot, oldId: id, newId: BigInt(at + 1) },
      ];
      if (!groups.get(key)?.push(entry)) groups.set(key, [entry]);
    }

  const changed = new Set<string>();
  // Generators that count their files from 0 often count the names from 1.
  const offsets = tokens[0]?.id === 0n ? [0n, 1n] : [0n];
  for (const slots of groups.values()) {
    // A number is the id only if it is in most tokens. So "Apollo 11" keeps its name, even if it was token 11.
    const total = slots[0]?.pattern === ANY_NUMBER ? tokens.length : slots.length;
    const offset = offsets.find(
      (one) => slots.filter((slot) => findNumber(slot, slot.oldId + one)).length > total / 2,
    );
    if (offset === undefined) continue;
    for (const slot of slots)
      if (replaceNumber(slot, slot.oldId + offset, slot.newId)) changed.add(slot.label);
  }
  warnOfLinks(tokens, findings);
  for (const [at, token] of tokens.entries()) token.id = BigInt(at + 1);
  return [...changed];
}

function* slotsOf(fields: Record<string, unknown>): Generator<Slot> {
  for (const key of ["name", "description"]) {
    const text = fields[key];
    if (typeof text !== "string") continue;
    if (text.search(AFTER_HASH) >= 0) yield { label: key, holder: fields, key, pattern: AFTER_HASH };
    else if (key === "name") yield { label: key, holder: fields, key, pattern: ANY_NUMBER };
  }
  for (const [prefix, holder] of [
    ["", fields],
    ["properties.", fields.properties],
    ["custom_fields.", fields.custom_fields],
  ] as const)
    if (isJsonObject(holder))
      for (const key of Object.keys(holder).filter((name) => ID_KEY.test(name)))
        yield { label: prefix + key, holder, key, pattern: WHOLE_VALUE };
  for (const holder of Array.isArray(fields.attributes) ? fields.attributes : [])
    if (isJsonObject(holder) && typeof holder.trait_type === "string" && ID_KEY.test(holder.trait_type))
      yield { label: `attributes[${holder.trait_type}]`, holder, key: "value", pattern: WHOLE_VALUE };
}

function findNumber({ holder, key, pattern }: Slot, number: bigint): RegExpMatchArray | undefined {
  const value = holder[key];
  if (typeof value !== "string" && typeof value !== "number") return undefined;
  return [...String(value).matchAll(pattern)].find(([digits]) => BigInt(digits) === number);
}

/** Returns whether the value changed. A number stays a number, and "#007" keeps its width. */
function replaceNumber(slot: Slot, from: bigint, to: bigint): boolean {
  const match = from === to ? undefined : findNumber(slot, from);
  if (!match) return false;
  const { 0: digits, index = 0, input = "" } = match;
  const width = digits.startsWith("0") ? digits.length : 0;
  const text = input.slice(0, index) + String(to).padStart(width, "0") + input.slice(index + digits.length);
  slot.holder[slot.key] = typeof slot.holder[slot.key] === "number" ? Number(text) : text;
  return true;
}

/** A link is left as it is, since only its site knows which number it expects. */
function warnOfLinks(tokens: TokenDraft[], findings: Findings): void {
  const url = tokens.find(
    ({ id, fields: { external_url: link } }, at) =>
      id !== BigInt(at + 1) && typeof link === "string" && /[/=#](\d+)\/?$/.exec(link)?.[1] === String(id),
  )?.fields.external_url;
  if (typeof url === "string")
    findings.warn({
      message: `Links such as ${quote(url)} in "external_url" still end in the old ids. Check that they lead to the right pages.`,
      code: "ArtLinkHasOldId",
      values: { url },
    });
}
