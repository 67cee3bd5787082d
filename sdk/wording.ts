// A message's advice names options and commands, which each front end spells in its own way: `skipSiteCheck` in the
// library is `--skip-site-check` in the command, and a checkbox on a page. So a message never spells them itself.

export type Wording = {
  /** An option by its name in the library, with the value to give it if there is one. */
  option(name: string, value?: string): string;
  /** Something that the user can run, such as "deploy" or "publish site", with its options. */
  command(name: string, options: Record<string, string | true>): string;
};

const LIBRARY_WORDING: Wording = {
  option: (name, value) => (value === undefined ? `\`${name}\`` : `\`${name}: ${value}\``),
  command(name, options) {
    const flags = Object.entries(options).map(([key, value]) =>
      toFlag(key, value === true ? undefined : value),
    );
    return `\`${["coldmint", name, ...flags].join(" ")}\``;
  },
};

let wording = LIBRARY_WORDING;

/** Sets how messages name options and commands, for the whole program. A front end calls it once, as it starts. */
export function setWording(changes: Partial<Wording>): void {
  wording = { ...LIBRARY_WORDING, ...changes };
}

/** Call this where the message is made, and not in a constant, which may be evaluated before `setWording`. */
export function option(name: string, value?: string | number | bigint | true): string {
  // An option that is only switched on is named without a value.
  return wording.option(name, value === undefined || value === true ? undefined : String(value));
}

export function command(name: string, options: Record<string, string | true> = {}): string {
  return wording.command(name, options);
}

/** The value that a message is about: a config's field, an option, or anything else by a phrase such as "The amount". */
export type Subject = string | { field: string } | { option: string };

/** How a message names a subject, and the `field` or `option` that its error should carry. */
export function describeSubject(subject: Subject): { name: string; field?: string; option?: string } {
  if (typeof subject === "string") return { name: subject };
  return { ...subject, name: "field" in subject ? subject.field : option(subject.option) };
}

/** An option as it is typed on a command line: "rpcUrl" is "--rpc-url". */
export function toFlag(name: string, value?: string): string {
  const flag = `--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`;
  return value === undefined ? flag : `${flag} ${value}`;
}
