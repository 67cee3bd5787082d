import { expect, test } from "vitest";
import { findLimitWarnings } from "./hostFiles.ts";
import { HEADER_FILES } from "./hostHeaders.ts";

const rootOf = (number) => `0x${String(number).padStart(64, "0")}`;
const [OLD, NEW] = [rootOf(1), rootOf(2)];

test.each([
  ["_headers", "/*\n  X-Robots-Tag: noindex"],
  [
    "vercel.json",
    '{"trailingSlash":true,"headers":[{"source":"/drop.json","headers":[{"key":"X-Robots-Tag","value":"noindex"}]}]}',
  ],
])("%s keeps the creator's rules, and replaces ours", (name, own) => {
  const write = HEADER_FILES[name];
  const again = write([NEW], write([OLD], own));
  expect(again).toBe(write([NEW], own));
  expect(again).toContain("X-Robots-Tag");
  expect(again).toContain(`/lists/${NEW}/`);
  expect(again).not.toMatch(/frame/i);
});

test("_headers sets no header twice, and stays within Cloudflare's 100 rules", () => {
  const roots = Array.from({ length: 200 }, (_, at) => rootOf(at));
  const text = HEADER_FILES._headers(roots, "# Mine\r\n/*\r\n  access-control-allow-origin: *\r\n");
  expect(text.match(/allow-origin/gi)).toHaveLength(1);
  expect(text.match(/^\//gm).length).toBeLessThan(100);
  expect(text).toContain(rootOf(199));
});

test("it warns shortly before a host's limit on files, and of a file that is too large", () => {
  const sizes = new Map(Array.from({ length: 899 }, (_, at) => [`lists/${at}`, 0])).set(".nojekyll", 0);
  expect(findLimitWarnings(sizes)).toEqual([]);
  expect(findLimitWarnings(sizes.set("artwork.gif", 26 << 20))).toMatchObject([
    { code: "SiteFileTooLarge", message: expect.stringContaining("artwork.gif is over 25 MiB") },
    {
      code: "SiteTooManyFiles",
      message: expect.stringMatching(/900 files.*Cloudflare's dashboard takes 1,000\./),
    },
  ]);
});
