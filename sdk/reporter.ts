/** How the library tells of long work, since it never prints. */
export type Reporter = {
  note(message: string): void;
  warn(message: string): void;
  /** What the next transaction or signature is for. */
  step?(description: string, details: string[]): void;
  progress(task: string, done: number, total: number): void;
};

export const silent: Reporter = { note() {}, warn() {}, progress() {} };
