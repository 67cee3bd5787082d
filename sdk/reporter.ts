/** How the library tells of long work, since it never prints. */
export type Reporter = {
  note(message: string): void;
  warn(message: string): void;
  progress(task: string, done: number, total: number): void;
};

export const silent: Reporter = { note() {}, warn() {}, progress() {} };
