import { afterEach, beforeEach, expect, test } from "vitest";
import { summarize } from "./errors.ts";
import { forgetSecrets, redact, registerUrl } from "./secrets.ts";

beforeEach(forgetSecrets);
afterEach(forgetSecrets);

test.each([
  ["https://rpc.example/v2/k3yK3yk3yK3yk3yK3y", "k3yK3yk3yK3yk3yK3y"],
  ["https://rpc.example/v2/ab12cd/", "ab12cd"],
  ["https://rpc.example/?network=base&dkey=Zq9_x-1", "Zq9_x-1"],
  ["https://rpc.example/api_key=Zq9x71", "Zq9x71"],
  ["https://user:p%40ss%2Fw0rd@rpc.example", "p@ss/w0rd"],
  ["https://user:hunter2@rpc.example", btoa("user:hunter2")],
  ["https://a1b2c3d4e5f6a7b8c9.rpc.example", "a1b2c3d4e5f6a7b8c9"],
  ["rpc.example/v2/ab12cd", "ab12cd"],
])("the key of %s is hidden wherever it stands", (url, key) => {
  registerUrl(url);
  expect(redact(`The key ${key} is wrong.`)).toBe("The key <hidden> is wrong.");
  expect(JSON.parse(redact(JSON.stringify({ error: `No.\n${key}` })))).toEqual({ error: "No.\n<hidden>" });
  expect(redact(`to=%2F${encodeURIComponent(key)}`)).toBe("to=%2F<hidden>");
});

test("a key that looks like a word or a number is hidden in its URL and in a server's words", () => {
  const url = "https://me:sesame@rpc.example/v2/letmein?id=4711";
  registerUrl(url);
  expect(redact(url)).toBe("https://<hidden>@rpc.example/<hidden>?id=<hidden>");
  expect(redact("Cannot POST /v2/letmein")).toBe("Cannot POST /<hidden>");
  expect(summarize(new Error("v2: letmein, sesame or 4711 is wrong"))).toBe(
    "v2: <hidden>, <hidden> or <hidden> is wrong",
  );
});

test("a summary is never cut in the middle of a key", () => {
  registerUrl("https://rpc.example/k3yK3yk3yK3yk3yK3y");
  expect(summarize(new Error(`${"x".repeat(390)} k3yK3yk3yK3yk3yK3y`))).toMatch(/x <hidden>$/);
});

test("ordinary output stays as it is", () => {
  const address = `0x${"12ab".repeat(10)}`;
  for (const url of [
    "https://cloaks.example/rpc",
    "https://rpc.example/base/8453/ab12cd",
    "https://rpc.example/arbitrum-sepolia",
    `https://rpc.example/?chain=1&for=${address}`,
    "postgres://coldmint:coldmint@db/coldmint",
    "http://127.0.0.1:8545",
  ])
    registerUrl(url);
  registerUrl("https://gateway.example/ipfs/bafy1234567890abcdef/", { isPathPublic: true });
  const output = `Run \`coldmint deploy\` on base or arbitrum-sepolia. {"chainId": 8453, "count": 1} ${address}
    0x00ab12cd00 https://cloaks.example/rpc-demo https://cloaks.example/rpc/site https://other.example/rpc
    http://127.0.0.1:8545 https://gateway.example/ipfs/bafy1234567890abcdef/`;
  expect(redact(output)).toBe(output);
});
