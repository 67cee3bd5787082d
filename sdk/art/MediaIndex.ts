import { firstFew, quote } from "../text.ts";
import { nameOf, stemOf } from "./scanFolder.ts";
import type { Findings, MediaFile, Place } from "./types.ts";

type Role = MediaFile["type"]["role"];

/** Finds the files that tokens name, and knows which were never asked for. */
export class MediaIndex {
  private readonly byKey = new Map<string, MediaFile[]>();
  private readonly used = new Set<MediaFile>();

  constructor(
    private readonly files: MediaFile[],
    private readonly findings: Findings,
  ) {
    for (const file of files) {
      const lastNumber = /(\d+)\D*$/.exec(file.stem)?.[1];
      const keys = [
        `name ${file.name}`,
        `stem ${file.stem}`,
        ...(lastNumber ? [`number ${BigInt(lastNumber)}`] : []),
      ];
      for (const key of keys.map((one) => `${file.type.role} ${one}`)) {
        const known = this.byKey.get(key);
        if (known) known.push(file);
        else this.byKey.set(key, [file]);
      }
    }
  }

  /** The file that a cell names, with or without its folder and extension. */
  named(role: Role, given: string, place: Place): MediaFile | undefined {
    const name = nameOf(given);
    const found =
      this.byKey.get(`${role} name ${name}`) ?? this.byKey.get(`${role} stem ${stemOf(`${name}.`)}`) ?? [];
    const inFolder = found.filter(({ path }) =>
      `/${path}`.replaceAll("\\", "/").toLowerCase().endsWith(`/${given.toLowerCase()}`),
    );
    return this.one(inFolder.length ? inFolder : found, given, place);
  }

  /** The picture "7.png" or, failing that, "cloak 7.png". */
  numbered(id: bigint, place: Place): MediaFile | undefined {
    return this.one(
      this.byKey.get(`picture stem ${id}`) ?? this.byKey.get(`picture number ${id}`),
      String(id),
      place,
    );
  }

  /** The video, sound or page that has a picture's name. */
  beside(picture: MediaFile, place: Place): MediaFile | undefined {
    const found = this.byKey.get(`animation stem ${picture.stem}`) ?? [];
    const folderOf = ({ path, name }: MediaFile): string => path.normalize("NFC").slice(0, -name.length);
    const inFolder = found.filter((file) => folderOf(file) === folderOf(picture));
    return this.one(inFolder.length ? inFolder : found, picture.stem, place);
  }

  use(file: MediaFile): MediaFile {
    this.used.add(file);
    return file;
  }

  reportUnused(mend: string): void {
    for (const { path, type } of this.files.filter((file) => !this.used.has(file))) {
      const reason =
        type.role === "picture"
          ? `no token has this picture. ${mend}`
          : "no token has this file. Put a picture of the same name beside it";
      this.findings.problem({ file: path, line: 0 }, `${reason}, or move it out.`);
    }
  }

  private one(found: MediaFile[] = [], wanted: string, place: Place): MediaFile | undefined {
    for (const file of found) this.use(file);
    if (found.length > 1) {
      const paths = firstFew(
        found.slice(0, 5).map(({ path }) => path),
        found.length,
      );
      this.findings.problem(
        place,
        `${quote(wanted)} could be ${paths}. Keep one of them, or rename the others.`,
      );
    }
    return found[0];
  }
}
