import { execFileSync, spawnSync } from "node:child_process";
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { basename, join, resolve } from "node:path";
import { buildSync } from "esbuild";
import { expect, onTestFinished, test, vi } from "vitest";
import { scratchFolder } from "../../../e2e/support/command.ts";
import { forTest } from "../../../e2e/support/vitestChain.ts";
import { IGNORE_EVERYTHING } from "../../storage/files.ts";
import { requireReplaceable } from "../../storage/requireReplaceable.ts";
import { disk } from "./disk.ts";
import { makeScratchFolder } from "./leftovers.ts";

/** Runs code in a process of its own, which the code ends with `kill()`. */
function runUntilKilled(cwd: string, code: string): void {
  const contents = `import { writeFileSync } from "node:fs";
    import { disk } from "./disk.ts";
    import { makeScratchFolder } from "./leftovers.ts";
    const kill = () => process.kill(process.pid, "SIGKILL");
    ${code}`;
  const stdin = { contents, resolveDir: resolve("sdk/node/disk") };
  const input = buildSync({ stdin, bundle: true, platform: "node", write: false }).outputFiles[0].text;
  expect(spawnSync(process.execPath, { input, cwd, env: { TMPDIR: cwd } }).signal).toBe("SIGKILL");
}

const endedPid = () => spawnSync("true").pid;
const namesIn = (folder: string) => readdirSync(folder).sort();

test.each([
  ["a folder", 'disk.writeFolder("built", (sink) => sink.add("1.png", "secret").then(kill))'],
  ["a file", 'disk.write("built", (function* () { yield "secret".repeat(1e6); kill(); })())'],
])(
  "the draft of %s that a kill leaves is ignored by git, and the next write there removes it",
  async (_, code) => {
    const { path } = forTest(scratchFolder({ ".gitignore": "node_modules/\n" }));
    const git = (...args: string[]) =>
      execFileSync("git", args, { cwd: path, encoding: "utf8", stdio: "pipe" });
    git("init");
    runUntilKilled(path, code);
    expect(git("ls-files", "--others")).toMatch(/\.built\.draft-\d+\/next/);
    expect(git("ls-files", "--others", "--exclude-standard")).toBe(".gitignore\n");
    await requireReplaceable({ storage: disk, folder: path }, (name) => name.startsWith(".git"));

    await disk.write(join(path, "other.csv"), "");
    expect(namesIn(path)).toEqual([".git", ".gitignore", "other.csv"]);
  },
);

test("an earlier release's drafts go too, but not a running process's, nor a file of the user's", async () => {
  const pid = endedPid();
  const kept = [`.built.draft-${process.ppid}`, `.notes.draft-${pid}`];
  const { path } = forTest(
    scratchFolder({
      "built/1.png": "old",
      [`.built.draft-${pid}/1.png`]: "secret",
      [`.built.draft-${endedPid()}-old/1.png`]: "secret",
      [`.list.csv.draft-${pid}`]: "half",
      [`${kept[0]}/.gitignore`]: IGNORE_EVERYTHING,
      [kept[1]]: "mine",
    }),
  );
  await disk.writeFolder(join(path, "built"), async () => {});
  await disk.write(join(path, "list.csv"), "whole");
  expect(namesIn(path)).toEqual([...kept, "built", "list.csv"]);
});

test.each([
  ["this release", { "/.gitignore": IGNORE_EVERYTHING, "/next/a": "", "/previous/CNAME": "mint.example" }],
  ["an earlier release", { "/a": "", "-old/CNAME": "mint.example" }],
])("a folder that %s was killed in the middle of swapping is put back", async (_, files) => {
  const draft = `.site.draft-${endedPid()}`;
  const { path } = forTest(
    scratchFolder(Object.fromEntries(Object.entries(files).map(([name, text]) => [draft + name, text]))),
  );
  const failing = disk.writeFolder(join(path, "site"), () => Promise.reject(new Error("No list.")));
  await expect(failing).rejects.toThrow("No list.");
  expect([namesIn(path), readFileSync(join(path, "site/CNAME"), "utf8")]).toEqual([["site"], "mint.example"]);
});

test("a draft that another run removed is never swapped in", async () => {
  const { path, write } = forTest(scratchFolder({ "built/1.png": "whole" }));
  const building = disk.writeFolder(join(path, "built"), async () => {
    const draft = `.built.draft-${process.pid}`;
    rmSync(join(path, draft), { recursive: true });
    write({ [`${draft}/next/2.png`]: "the second half" });
  });
  await expect(building).rejects.toThrow("was removed while it was being written");
  expect([namesIn(path), namesIn(join(path, "built"))]).toEqual([["built"], ["1.png"]]);
});

test("a killed run's temporary folder goes with the next run, and a running one's stays", () => {
  const { path } = forTest(scratchFolder());
  runUntilKilled(path, 'writeFileSync(makeScratchFolder() + "/site.car", "x"); kill();');
  const [abandoned] = namesIn(path);
  writeFileSync(join(path, "mine"), "");
  vi.stubEnv("TMPDIR", path);
  onTestFinished(() => void vi.unstubAllEnvs());
  const own = [makeScratchFolder(), makeScratchFolder()].map((folder) => basename(folder));
  expect([existsSync(join(path, abandoned)), namesIn(path)]).toEqual([false, [...own.sort(), "mine"]]);
});
