// A few sample pictures with their traits, so that a creator can try a whole launch before the real art is ready.
import { csvLine } from "../text.ts";

export const STARTER_COVER = "art/collection.svg";
/** What `init` writes as the site's description. It must never become the collection's. */
export const STARTER_DESCRIPTION = "Say what this drop is.";

const SKIES = { Dawn: ["#f6d8b8", "#b5543c"], Noon: ["#cfe6f2", "#2f6f5e"], Night: ["#17233b", "#8fa3d1"] };
const SHAPES = {
  Peak: "M8 52 32 16l24 36z",
  Arch: "M12 52V36a20 20 0 0 1 40 0v16H40V36a8 8 0 0 0-16 0v16z",
  Moon: "M38 12a20 20 0 1 0 14 28 16 16 0 0 1-14-28z",
  Steps: "M10 52V40h14V28h14V16h16v36z",
};

/** Returns the files' contents by their paths relative to the config, and the number of tokens. */
export function starterArt(): { files: Record<string, string>; tokens: number } {
  const files: Record<string, string> = {};
  const rows = [["tokenID", "name", "file_name", "Sky", "Shape"]];
  for (const [sky, colours] of Object.entries(SKIES)) {
    for (const [shape, path] of Object.entries(SHAPES)) {
      const file = `${rows.length}.svg`;
      files[`art/${file}`] = draw(path, colours);
      rows.push([String(rows.length), `${shape} at ${sky.toLowerCase()}`, file, sky, shape]);
    }
  }
  files[STARTER_COVER] = draw("M6 52 24 24l10 15 7-9 17 22zM41 16a5 5 0 1 0 10 0 5 5 0 0 0-10 0z", [
    "#1f3a4d",
    "#f6d8b8",
  ]);
  files["traits.csv"] = rows.map(csvLine).join("");
  return { files, tokens: rows.length - 1 };
}

function draw(path: string, [background, foreground]: string[]): string {
  return `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 64 64"><path d="M0 0h64v64H0z" fill="${background}"/><path d="${path}" fill="${foreground}"/></svg>\n`;
}
