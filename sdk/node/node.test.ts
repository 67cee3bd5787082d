import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { parseEther } from "viem";
import { expect, test } from "vitest";
import { HOT, madeUpAddress, OWNER, VAULT } from "../../e2e/support/chain.ts";
import { CONFIG, listOf, signerOn } from "../../e2e/support/project.ts";
import { chainForFile, projectForTest } from "../../e2e/support/vitestChain.ts";
import { ListMissingError, openAllowlist } from "../index.ts";
import { ArtError, auditDrop, buildAllowlist, buildArt, deployDrop, ListError } from "../node.ts";

const chain = chainForFile();

test("rows in base units give the root that the same list gives as a file", async () => {
  const { path } = projectForTest(chain, {}, { "a.csv": listOf([VAULT.address, "1.5"], [HOT.address, 1]) });
  const rows = [{ address: VAULT.address, quota: parseEther("1.5") }, { address: HOT.address.toLowerCase() }];
  const common = { out: join(path, "list"), decimals: 18, price: 7n };
  const fromFile = await buildAllowlist({ files: [join(path, "a.csv")], ...common });
  expect(await buildAllowlist({ rows, ...common })).toMatchObject({
    root: fromFile.root,
    entries: 2,
    totalQuota: parseEther("2.5"),
  });

  const list = await openAllowlist((name) => readFile(join(common.out, name), "utf8"));
  expect(await list.find(VAULT.address)).toMatchObject({ quota: parseEther("1.5"), price: 7n });
  await expect(openAllowlist(common.out)).rejects.toThrow(ListMissingError);
  await expect(openAllowlist((name) => readFile(join(path, "wrong", name), "utf8"))).rejects.toThrow(
    ListMissingError,
  );
});

test("every bad row is named, and an abort leaves no list", async () => {
  const out = join(projectForTest(chain).path, "list");
  const rows = [
    { address: HOT.address },
    { address: "0x12" },
    { address: HOT.address },
    { address: VAULT.address, quota: 1.5 },
    null,
  ];
  const error = await buildAllowlist({ rows, out }).catch((thrown) => thrown);
  expect([error instanceof ListError, error.problems.map(({ line }) => line)]).toEqual([true, [2, 3, 4, 5]]);

  const stop = new AbortController();
  const many = Array.from({ length: 3000 }, (_, at) => ({ address: madeUpAddress(at) }));
  await expect(
    buildAllowlist({ rows: many, out, signal: stop.signal, onProgress: () => stop.abort() }),
  ).rejects.toThrow("aborted");
  expect(existsSync(out)).toBe(false);
});

test("art that is refused throws an exported error", async () => {
  const { path } = projectForTest(chain, {}, { "art/1.png": "no picture" });
  await expect(buildArt({ folder: join(path, "art"), out: join(path, "out") })).rejects.toThrow(ArtError);
});

test("a deploy asks first, stops between transactions when it is aborted, and then goes on", async () => {
  const options = { config: CONFIG, folder: projectForTest(chain).path };
  const client = signerOn(chain, OWNER);
  const sent = () => chain.client.getTransactionCount(OWNER);
  const { outcome, plan } = await deployDrop(chain.client, { ...options, dryRun: true });
  await expect(deployDrop(client, { ...options, confirm: () => false })).rejects.toThrow("Cancelled");
  expect([outcome, await sent()]).toEqual(["planned", 0]);

  const stop = new AbortController();
  const onProgress = ({ message }) => message.startsWith("Sent 0x") && stop.abort();
  await expect(deployDrop(client, { ...options, onProgress, signal: stop.signal })).rejects.toThrow(
    "aborted",
  );
  expect(await sent()).toBe(1);
  expect(await deployDrop(client, options)).toMatchObject({
    outcome: "created",
    transactions: { length: plan.length - 1 },
  });
  expect((await deployDrop(client, options)).outcome).toBe("unchanged");
  expect((await auditDrop(client, options)).ok).toBe(true);
});
