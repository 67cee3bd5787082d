import { keysStartingWith, recall, remember } from "../storage.ts";
import type { Sent } from "./types.ts";

/**
 * One account's transactions without an outcome, in the browser's storage. Each has a key of its own, so that two
 * tabs never overwrite each other's. Where storage is blocked or full, they last until the page is closed.
 */
export class SentStore {
  private readonly inMemory = new Map<string, Sent>();

  constructor(private readonly prefix: string) {}

  newKey(): string {
    return `${this.prefix}.${crypto.getRandomValues(new Uint32Array(1))[0]}`;
  }

  get(key: string): Sent | undefined {
    return this.inMemory.get(key) ?? recall<Sent>(key);
  }

  entries(): [key: string, sent: Sent][] {
    const keys = new Set([...keysStartingWith(this.prefix), ...this.inMemory.keys()]);
    return [...keys].flatMap((key): [string, Sent][] => {
      const sent = this.get(key);
      return sent ? [[key, sent]] : [];
    });
  }

  set(key: string, sent: Sent): void {
    if (remember(key, sent)) this.inMemory.delete(key);
    else this.inMemory.set(key, sent);
  }

  /** Returns the changed transaction, or undefined if it has been removed, perhaps by another tab. */
  update(key: string, changes: Partial<Sent>): Sent | undefined {
    const old = this.get(key);
    const changed = old && { ...old, ...changes };
    if (changed && JSON.stringify(changed) !== JSON.stringify(old)) this.set(key, changed);
    return changed;
  }

  remove(key: string): void {
    this.inMemory.delete(key);
    remember(key, undefined);
  }
}
