// The file types that a token can show. They are recognized by their first bytes, since a file's extension or a
// gateway's content type can be wrong.

export type MediaType = { name: string; role: "picture" | "animation"; extensions: string[]; start: RegExp };

/** How many of a file's first bytes are needed to recognize its type. */
export const SIGNATURE_BYTES = 4096;

const MEDIA_TYPES: MediaType[] = [
  { name: "PNG", role: "picture", extensions: ["png"], start: /^\x89PNG/ },
  { name: "JPEG", role: "picture", extensions: ["jpg", "jpeg"], start: /^\xFF\xD8\xFF/ },
  { name: "GIF", role: "picture", extensions: ["gif"], start: /^GIF8/ },
  { name: "WebP", role: "picture", extensions: ["webp"], start: /^RIFF.{4}WEBP/s },
  { name: "AVIF", role: "picture", extensions: ["avif"], start: /^.{4}ftypavi[fs]/s },
  {
    name: "SVG",
    role: "picture",
    extensions: ["svg"],
    start:
      /^(\xEF\xBB\xBF)?\s*(<\?xml[^>]*>\s*|<!--(?:(?!-->).)*-->\s*|<!DOCTYPE svg[^>[]*(?:\[[^\]]*\]\s*)?>\s*)*<svg/s,
  },
  {
    name: "MP4",
    role: "animation",
    extensions: ["mp4", "m4v", "m4a", "mov"],
    start: /^.{4}(ftyp(?!hei|mif1)|moov|mdat|wide)/s,
  },
  // biome-ignore lint/suspicious/noControlCharactersInRegex: these are the format's first bytes
  { name: "WebM", role: "animation", extensions: ["webm"], start: /^\x1A\x45\xDF\xA3/ },
  { name: "Ogg", role: "animation", extensions: ["ogg", "ogv", "oga"], start: /^OggS/ },
  { name: "MP3", role: "animation", extensions: ["mp3"], start: /^(ID3|\xFF[\xE0-\xFF])/ },
  { name: "WAV", role: "animation", extensions: ["wav"], start: /^RIFF.{4}WAVE/s },
  { name: "FLAC", role: "animation", extensions: ["flac"], start: /^fLaC/ },
  { name: "GLB", role: "animation", extensions: ["glb"], start: /^glTF/ },
  { name: "HTML", role: "animation", extensions: ["html", "htm"], start: /^(\xEF\xBB\xBF)?\s*<[!a-z]/i },
];

export function typeByExtension(extension: string): MediaType | undefined {
  return MEDIA_TYPES.find(({ extensions }) => extensions.includes(extension.toLowerCase()));
}

export function typeByContent(bytes: Uint8Array): MediaType | undefined {
  // Passing the bytes with the spread operator would be many times slower.
  const text: string = Reflect.apply(String.fromCharCode, undefined, bytes.subarray(0, SIGNATURE_BYTES));
  return MEDIA_TYPES.find(({ start }) => start.test(text));
}
