import { firstFew, quote } from "../text.ts";
import { numbersIn } from "./numbersInNames.ts";
import { nameOf, stemOf } from "./scanFolder.ts";
import type { Findings, MediaFile, Place } from "./types.ts";

type Role = MediaFile["type"]["role"];

/** Finds the files that tokens refer to, and keeps track of those that no token uses. */
export class MediaIndex {
  readonly pictures: MediaFile[];
  private readonly byKey = new Map<string, MediaFile[]>();
  private readonly used = new Set<MediaFile>();

  /** `absoluteFolder` is the folder that the files are under. */
  constructor(
    private readonly files: MediaFile[],
    private readonly absoluteFolder: string,
    private readonly findings: Findings,
  ) {
    this.pictures = files.filter(({ type }) => type.role === "picture");
    for (const file of files) {
      const keys = [`name ${file.name}`, `stem ${file.stem}`];
      for (const key of keys.map((one) => `${file.type.role} ${one}`)) {
        const known = this.byKey.get(key);
        if (known) known.push(file);
        else this.byKey.set(key, [file]);
      }
    }
  }

  /** The files that a cell or a link could name, with or without their folder and extension. */
  named(role: Role, given: string): MediaFile[] {
    const name = nameOf(given);
    const found =
      this.byKey.get(`${role} name ${name}`) ?? this.byKey.get(`${role} stem ${stemOf(`${name}.`)}`) ?? [];
    if (found.length < 2) return found;
    // The folders in the cell tell files of one name apart. They may begin above the folder of pictures.
    const ending = `/${given.toLowerCase().replace(/^(\.\.?\/)+/, "")}`;
    const matchesUnder = (folder: string): MediaFile[] =>
      found.filter(({ relativePath }) => `${folder}/${relativePath}`.toLowerCase().endsWith(ending));
    const matches = ["", this.absoluteFolder].map(matchesUnder).find(({ length }) => length);
    return matches ?? found;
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

  isUsed(file: MediaFile): boolean {
    return this.used.has(file);
  }

  /** While the pairing is in doubt, no file is reported as unused: moving it out could hide the mistake. */
  excuseUnused(): void {
    for (const file of this.files) this.use(file);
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
    const zero = {
      message: `no token has this picture, whose number is 0. If the pictures count from 0 and the ids from 1, each token has its neighbour's: name every token's picture in ${hasSheet ? 'a column "file_name"' : 'its "image"'}. Move it out only if it is no token's.`,
      code: "ArtPictureZeroUnused",
      values: { hasSheet },
    };
    for (const { path, stem, type } of this.files.filter((file) => !this.used.has(file))) {
      const ofPicture = numbersIn(stem).at(-1) === 0n ? zero : picture;
      this.findings.problem({ file: path, line: 0 }, type.role === "picture" ? ofPicture : animation);
    }
  }

  /** Returns the first match, and reports a problem if there are several. */
  pickOne(candidates: MediaFile[] | undefined, wanted: string, place: Place): MediaFile | undefined {
    const found = candidates ?? [];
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
