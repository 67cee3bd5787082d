/** A class name for the host page's stylesheet, and a `part` name for styling the embed's shadow DOM. */
export function styled(name: string): { className: string; part: string } {
  return { className: `coldmint-${name}`, part: name };
}

/**
 * These styles inherit the host's typeface and text colour. `:where` has no specificity, so any of the host's rules
 * overrides them.
 */
export const STYLES = `
:where(.coldmint-root) { display: grid; gap: 0.75em; max-width: 28em; overflow-wrap: anywhere; }
:where(.coldmint-root :is(p, ul)) { margin: 0; padding: 0; }
:where(.coldmint-root :is(button, input)) { font: inherit; }
:where(.coldmint-root .coldmint-rows) { display: grid; gap: 0.5em; list-style: none; }
:where(.coldmint-row) {
  display: grid; grid-template-columns: 1fr auto; align-items: center; gap: 0.25em 0.75em; padding: 0.6em 0.8em;
  border: 1px solid color-mix(in srgb, currentColor 25%, transparent); border-radius: var(--coldmint-radius, 6px);
}
:where(.coldmint-row > :not(:first-child, .coldmint-quantity)) { grid-column: 1 / -1; }
:where(.coldmint-note) { font-size: 0.875em; }
:where(.coldmint-tokens) { display: flex; flex-wrap: wrap; gap: 0.25em 1em; max-height: 8em; overflow: auto; }
:where(.coldmint-quantity) { width: 6em; padding: 0.3em 0.5em; box-sizing: border-box; }
:where(.coldmint-button) {
  padding: 0.7em 1.2em; border: 0; border-radius: var(--coldmint-radius, 6px); cursor: pointer;
  background: var(--coldmint-accent, #1f3a4d); color: var(--coldmint-on-accent, #fff);
}
:where(.coldmint-button:disabled) { opacity: 0.55; cursor: default; }
:where(.coldmint-link) { padding: 0; border: 0; background: none; color: inherit; text-decoration: underline; cursor: pointer; }
:where(.coldmint-error) { color: var(--coldmint-error, #c4281c); }
`;
