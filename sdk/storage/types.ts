// The library reaches files only through these types, so that the same code runs in Node and in a browser.
// A path uses "/" on every platform, and is absolute or relative to the working folder.

/** A file's content: whole, or in chunks so that it never has to fit in memory. Text is written as UTF-8. */
export type Content =
  string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export type FileInfo = {
  isFolder: boolean;
  size: number;
  /** An opaque value that changes whenever the file does. */
  revision: string;
};

export type FolderEntry = {
  name: string;
  isFolder: boolean;
  /** Set for a symbolic link, and for anything else that is not an ordinary file or folder. */
  isSpecial?: true;
};

/** Hashes a file a chunk at a time. */
export type Hasher = { update(chunk: Uint8Array): void; digest(): Uint8Array | Promise<Uint8Array> };

/** Takes a builder's files one after another, for a folder or a zip. Its paths are relative to that. */
export type FileSink = {
  add(path: string, content: Content): Promise<void>;
  /** Replaces the first bytes of a file that was added. A sink that cannot go back, such as a zip, lacks this. */
  overwriteStart?(path: string, bytes: Uint8Array): Promise<void>;
};

export type Storage = {
  /** Returns undefined if there is nothing at the path. Links are followed. */
  stat(path: string): Promise<FileInfo | undefined>;
  /** A folder's entries in no particular order, or none if there is no such folder. */
  list(folder: string): Promise<FolderEntry[]>;
  /** A file's bytes, or undefined if there is no such file. A range that passes the file's end is cut short. */
  read(path: string, range?: { start: number; length: number }): Promise<Uint8Array | undefined>;
  /** Replaces a file in one step, and creates its folders. A reader or a crash sees the old file or the new one. */
  write(path: string, content: Content): Promise<void>;
  /**
   * Replaces a folder in one step with the files that `fill` adds. If that throws, the old folder stays.
   * `keep` names entries of the old folder that carry over exactly, with their links, permissions and empty folders.
   */
  writeFolder<T>(
    path: string,
    fill: (sink: FileSink) => Promise<T>,
    options?: { keep?: string[] },
  ): Promise<T>;
  /** Removes a file or a whole folder, if it exists. */
  remove(path: string): Promise<void>;
  /** The one absolute spelling of a path, with links resolved and in the case in which it is stored. */
  realPath(path: string): Promise<string>;
  /** Runs `work` while holding the lock at a path. It throws if someone else holds it. */
  withLock<T>(path: string, work: () => Promise<T>): Promise<T>;
  /** Starts a native SHA-256 that takes a file in chunks. Node has one, and browsers do not. */
  createSha256?(): Hasher;
};

/** A folder, and the storage that it is in. */
export type Folder = { storage: Storage; folder: string };
