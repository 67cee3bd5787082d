import { afterAll, expect, test } from "vitest";
import { coldmint, scratchFolder } from "../../e2e/support/command.ts";

const NAME = "a\nForged\r\x1b[2Kb";
const ESCAPED = "a\\u{a}Forged\\u{d}\\u{1b}[2Kb";
const ADDRESS = "0x70997970C51812dc3A010C7d01b50e0d17dc79C8";
// Windows does not allow a control character in a file's name.
const isWindows = process.platform === "win32";

const folder = scratchFolder(
  isWindows
    ? {}
    : {
        [`broken/${NAME}.png`]: "not a picture",
        "art/1.svg": "<svg/>",
        [`art/${NAME}.psd`]: "layers",
        [`${NAME}.csv`]: `address,quota\n${ADDRESS},1\n0x123,1\n`,
        [`${NAME}.json`]: '{"token": 1}',
      },
);
afterAll(() => folder.remove());

test.skipIf(isWindows).each([
  ["an error's list of files", ["art", "build", "broken", "--out", "out"]],
  ["an error of one line", ["art", "build", `lost ${NAME}`, "--out", "out"]],
  ["a warning", ["art", "build", "art", "--out", "out"]],
  ["a list's bad rows", ["allowlist", "build", `${NAME}.csv`, "--out", "list"]],
  ["a note and a result", ["allowlist", "build", `${NAME}.csv`, "--skip-invalid", "--out", `list ${NAME}`]],
  ["a config's problems", ["status", "--config", `${NAME}.json`]],
  ["the parser's complaint", ["art", "build", "art", "--out", "out", `--${NAME}`]],
])("a file name cannot forge a line in %s", async (_, args) => {
  const { stdout, stderr } = await coldmint(args, { cwd: folder.path });
  expect(stdout + stderr).toContain(ESCAPED);
  expect(stdout + stderr).not.toMatch(/^\s*Forged|(?!\n)\p{Cc}/mu);
});
