import { firstFew, quote } from "../text.ts";
import { nameOf, stemOf } from "./scanFolder.ts";
import type { Findings, MediaFile, Place } from "./types.ts";

type Role = MediaFile["type"]["role"];

/** Finds the files that tokens refer to, and keeps track of those that no token uses. */
export class MediaIndex {
  private readonly byKey = new Map<string, MediaFile[]>();
  private readonly used = new Set<MediaFile>();

  /** `absoluteFolder` is the folder that the files are under. */
  constructor(
    private readonly files: MediaFile[],
    private readonly absoluteFolder: string,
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

  /** Finds the file that a cell names, with or without its folder and extension. */
  findByName(role: Role, given: string, place: Place): MediaFile | undefined {
    const name = nameOf(given);
    const found =
      this.byKey.get(`${role} name ${name}`) ?? this.byKey.get(`${role} stem ${stemOf(`${name}.`)}`) ?? [];
    if (found.length < 2) return this.pickOne(found, given, place);
    // The folders in the cell tell files of one name apart. They may begin above the folder of pictures.
    const ending = `/${given.toLowerCase().replace(/^(\.\.?\/)+/, "")}`;
    const matchesUnder = (folder: string): MediaFile[] =>
      found.filter(({ relativePath }) => `${folder}/${relativePath}`.toLowerCase().endsWith(ending));
    const matches = ["", this.absoluteFolder].map(matchesUnder).find(({ length }) => length);
    return this.pickOne(matches ?? found, given, place);
  }

  /** Finds the picture "7.png" or, if there is none, one such as "cloak 7.png". */
  findPictureById(id: bigint, place: Place): MediaFile | undefined {
    return this.pickOne(
      this.byKey.get(`picture stem ${id}`) ?? this.byKey.get(`picture number ${id}`),
      String(id),
      place,
    );
  }

  /** Finds the video, sound or page that has the same name as a picture. */
  findAnimationFor(picture: MediaFile, place: Place): MediaFile | undefined {
    const found = this.byKey.get(`animation stem ${picture.stem}`) ?? [];
    const folderOf = ({ path, name }: MediaFile): string => path.normalize("NFC").slice(0, -name.length);
    const inFolder = found.filter((file) => folderOf(file) === folderOf(picture));
    return this.pickOne(inFolder.length ? inFolder : found, picture.stem, place);
  }

  use(file: MediaFile): MediaFile {
    this.used.add(file);
    return file;
  }

  /** `hasSheet` says whether tokens are described by a sheet's rows, or else by JSON files. */
  reportUnused(hasSheet: boolean): void {
    const picture = hasSheet
      ? { message: "no token has this picture. Give it a row, or move it out.", code: "ArtPictureHasNoRow" }
      : {
          message: "no token has this picture. Give it a JSON file, or move it out.",
          code: "ArtPictureHasNoJson",
        };
    const animation = {
      message: "no token has this file. Put a picture of the same name beside it, or move it out.",
      code: "ArtAnimationUnused",
    };
    for (const { path, type } of this.files.filter((file) => !this.used.has(file)))
      this.findings.problem({ file: path, line: 0 }, type.role === "picture" ? picture : animation);
  }

  /** Returns the first match, and reports a problem if there are several. */
  private pickOne(found: MediaFile[] = [], wanted: string, place: Place): MediaFile | undefined {
    for (const file of found) this.use(file);
    if (found.length > 1) {
      const paths = found.slice(0, 5).map(({ path }) => path);
      this.findings.problem(place, {
        message: `${quote(wanted)} could be ${firstFew(paths, found.length)}. Keep one of them, or rename the others.`,
        code: "ArtFileAmbiguous",
        values: { wanted, paths, count: found.length },
      });
    }
    return found[0];
  }
}
