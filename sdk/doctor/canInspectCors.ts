/** Whether a request can name its own origin, and its answer's CORS headers can be read. A browser allows neither. */
export function canInspectCors(): boolean {
  return new Request("https://example.com", { headers: { origin: "https://example.org" } }).headers.has(
    "origin",
  );
}
