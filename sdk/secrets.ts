// Keeps keys out of output. Whatever learns of a key, or of a URL that may hold one, registers it here, and each
// place where text leaves the process calls `redact`.

import { printable } from "./text.ts";

const HIDDEN = "<hidden>";
/** Text of this length does not turn up by chance, so it is hidden even inside a longer word. */
const LONG_KEY_LENGTH = 16;
const MIN_KEY_LENGTH = 6;
const MIN_QUOTED_LENGTH = 3;
/** Usual parts of a URL, without which an error would be hard to read. */
const COMMON_WORD = /^(v\d+|api|rpc|eth|evm|json|https?|true|false|mainnet|testnet|postgres|coldmint)$/i;
const KEY_PARAMETER = /key|token|secret|auth|pass/i;
const URL_PARTS = /^(?:[a-z][\w+.-]*:\/\/)?(?:([^/?#]*)@)?([^/?#]*)([^?#]*)(?:\?([^#]*))?/i;

/** Regular expressions, as source text: one set is hidden in all output, and the other only in quoted error messages. */
const everywhere = new Set<string>();
const inQuotes = new Set<string>();

/** Registers a key, a token or a password. */
export function registerSecret(secret: string | undefined): void {
  if (secret) registerPart(secret, secret.length >= LONG_KEY_LENGTH || looksLikeKey(secret));
}

/** Registers each part of a URL that could be a key. The path of a site or a service is public, unlike an RPC's. */
export function registerUrl(url: string | undefined, { isPathPublic = false } = {}): void {
  if (!url) return;
  // A server quotes the URL as it received it, which may not be how it was typed.
  for (const spelling of new Set([url.trim(), normalize(url)])) {
    const [, login, host = "", path = "", query] = URL_PARTS.exec(spelling) ?? [];
    if (login) registerLogin(login);
    if (query) registerQuery(query);
    if (!isPathPublic) registerPath(host, path.replace(/\/+$/, ""));
  }
}

export function forgetSecrets(): void {
  everywhere.clear();
  inQuotes.clear();
}

/**
 * Hides the registered keys in any output. A part of a URL that could be an ordinary word or number, such as "base"
 * or "8453", is hidden only where it appears in that URL, so that names, amounts and hashes are left as they are.
 */
export function redact(text: string): string {
  return hide(text, [...everywhere]);
}

/** Redacts a message from a server or a library, which may quote a key alone. It also hides the ordinary-looking parts. */
export function redactQuoted(text: string): string {
  return hide(text, [...everywhere, ...inQuotes]);
}

function hide(text: string, sources: string[]): string {
  if (!sources.length) return text;
  // The longest comes first, since one key may begin with another.
  return text.replace(new RegExp(sources.sort((a, b) => b.length - a.length).join("|"), "g"), HIDDEN);
}

function registerLogin(login: string): void {
  everywhere.add(`(?<=//)${literal(login)}(?=@)`);
  const [user = "", ...rest] = login.split(":");
  const password = rest.join(":");
  registerSecret(user);
  registerSecret(password);
  // The login travels in an Authorization header, in base64.
  const bytes = new TextEncoder().encode(`${decode(user)}:${decode(password)}`);
  registerPart(btoa(String.fromCharCode(...bytes)), true);
}

function registerQuery(query: string): void {
  for (const parameter of query.split("&")) {
    const valueAt = parameter.indexOf("=") + 1;
    const [name, value] = [parameter.slice(0, valueAt), parameter.slice(valueAt)];
    if (!value) continue;
    everywhere.add(`(?<=[?&]${literal(name)})${literal(value)}(?![\\w-])`);
    if (KEY_PARAMETER.test(name)) registerSecret(value);
    else registerPart(value, looksLikeKey(value));
  }
}

function registerPath(host: string, path: string): void {
  // Some providers give each customer a host name.
  for (const label of host.replace(/:\d+$/, "").split(".").slice(0, -2))
    if (label.length >= LONG_KEY_LENGTH && looksLikeKey(label)) registerPart(label, true);
  if (!path) return;
  // Hide the whole path after its own host or alone, but not where it is part of another URL.
  everywhere.add(`(?<=${literal(host)}/|(?:^|[\\s"'(])/)${literal(path.slice(1))}(?!/?[\\w-])`);
  for (const segment of path.split("/")) registerPart(segment, looksLikeKey(segment));
}

function registerPart(part: string, isKey: boolean): void {
  const decoded = decode(part);
  if (decoded.length < MIN_QUOTED_LENGTH || COMMON_WORD.test(decoded)) return;
  const escaped = [encodeURIComponent(decoded), JSON.stringify(decoded).slice(1, -1), printable(part)];
  for (const spelling of [part, decoded, ...escaped]) {
    // A short key must stand alone, or after an escape such as %2F or \n, since it could be a piece of a hash.
    const source =
      spelling.length >= LONG_KEY_LENGTH
        ? literal(spelling)
        : `(?<=^|[^A-Za-z0-9]|%[0-9A-Fa-f]{2}|\\\\[nrt])${literal(spelling)}(?![A-Za-z0-9])`;
    (isKey ? everywhere : inQuotes).add(source);
  }
  // A segment such as "key=abc" or "id:abc" may be quoted in pieces.
  const pieces = decoded.split(/[=:;,]/);
  if (pieces.length > 1) for (const piece of pieces) if (looksLikeKey(piece)) registerPart(piece, true);
}

function looksLikeKey(part: string): boolean {
  const isAddress = /^0x[0-9a-f]{40}$/i.test(part);
  const isWordsOrNumber = /^([A-Z]?[a-z]{1,15}([-_ ][a-z]{1,15})*|\d{1,15})$/.test(part);
  return part.length >= MIN_KEY_LENGTH && !isAddress && !isWordsOrNumber;
}

function literal(text: string): string {
  return text.replace(/[.*+?^${}()|[\]\\]/g, "\\$&");
}

function normalize(url: string): string {
  return URL.canParse(url) ? new URL(url).href : url.trim();
}

function decode(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}
