// What the command and its page say to each other. The command decides everything: the page shows it, and relays.

/** One step in words, with what the wallet will be given, to compare with what it shows. */
export type StepView = { title: string; details: string[]; facts: [label: string, value: string][] };

/** Each is answered once. */
export type Question =
  | { ask: "wallet" }
  | { ask: "consent"; step: StepView; button: string }
  | { ask: "rpc"; method: string; params?: unknown[] };

export type ToPage =
  | { secret: string; command: string }
  | ({ id: number } & Question)
  | { status: string }
  | { said: string }
  | { end: "done" | "failed"; message: string };

export type Answer = { id: number; result?: unknown; error?: { code?: number; message?: string } };

/** EIP-1193. */
export const USER_REJECTED = 4001;
