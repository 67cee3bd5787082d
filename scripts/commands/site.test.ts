import { readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { parseEther } from "viem";
import { expect, test } from "vitest";
import { HOT, OWNER, STRANGER, VAULT } from "../../e2e/support/chain.ts";
import { LIST_STAGE, listOf, PUBLIC_STAGE, TOKEN } from "../../e2e/support/project.ts";
import { proxyRpc } from "../../e2e/support/servers.ts";
import { chainForFile, forTest, projectForTest } from "../../e2e/support/vitestChain.ts";

const chain = chainForFile();

test("the site has the drop's title and preview as text, every list, and nothing secret", async () => {
  const site = {
    title: 'Cloaks </title><script>alert("$&")</script>',
    description: '"><img src=x>',
    image: "art.png",
    url: "https://cloaks.example/mint",
    rpcUrl: ["https://one.example", "https://two.example"],
  };
  const project = projectForTest(
    chain,
    {
      token: { ...TOKEN, baseURI: "ipfs://unrevealed-folder/", reveal: { placeholderURI: "ipfs://hidden" } },
      site,
    },
    { "art.png": "picture" },
  );
  await project.deploy();
  project.write({ "list.csv": listOf([STRANGER.address, 1]) });
  await project.deploy();
  project.write({ "list.csv": listOf([STRANGER.address, 2]) });

  const proxy = forTest(await proxyRpc(chain.url));
  const { lists } = await project.json("site --out site", OWNER, {
    RPC_URL: `${proxy.url}/v2/rpc-key-in-the-path`,
  });
  expect(lists).toHaveLength(3);
  expect(readdirSync(join(project.path, "site/lists")).sort()).toEqual([...lists].sort());
  expect(JSON.parse(project.readFile("site/drop.json"))).toMatchObject({
    version: 1,
    image: "artwork.png",
    chain: { rpcUrls: site.rpcUrl },
  });
  expect(JSON.parse(project.readFile("site/drop.json")).demo).toBeUndefined();

  for (const page of ["index.html", "delegate/index.html", "claim/index.html"]) {
    const html = project.readFile(`site/${page}`);
    expect(html).toContain("<title>Cloaks &#60;/title&#62;&#60;script&#62;alert(&#34;$&#38;&#34;)");
    expect(html).toContain('<meta property="og:image" content="https://cloaks.example/mint/artwork.png"/>');
    expect(html).not.toMatch(/<img src=x|(src|href)="\/\w/);
  }
  const files = readdirSync(project.path, { recursive: true })
    .map((name) => join(project.path, name))
    .filter((file) => /site|deployments/.test(file.slice(project.path.length)) && statSync(file).isFile());
  const secrets = ["rpc-key-in-the-path", "unrevealed-folder", OWNER.key.slice(2), process.cwd()];
  expect(
    files.filter((file) => secrets.some((secret) => readFileSync(file, "latin1").includes(secret))),
  ).toEqual([]);
});

test("it works without an RPC, replaces only its own output, and keeps that when it fails", async () => {
  const project = projectForTest(chain, {}, { "mine/notes.txt": "keep" });
  const site = (out) => project.run(`site --out ${out}`, null, { RPC_URL: undefined });
  expect((await site("site")).stderr).toContain("Run `coldmint deploy`");
  await project.deploy();
  expect([(await site("site")).code, (await site("site")).code]).toEqual([0, 0]);
  expect((await site("site")).stderr).toContain(
    "looks for the chain at http://127.0.0.1:8545. Set site.rpcUrl",
  );
  expect((await site("mine")).stderr).toContain("holds notes.txt");

  const before = project.readFile("site/drop.json");
  project.configure({ chain: { id: 31337, name: "Mine", rpcUrl: `${chain.url}/?key=secret` } });
  expect((await site("site")).stderr).toContain("chain.rpcUrl seems to hold a key");
  project.configure({ chain: undefined });
  project.configure({ site: { image: "gone.png" } });
  expect((await site("site")).stderr).toContain("no picture at gone.png");
  expect([project.readFile("site/drop.json"), project.readFile("mine/notes.txt")]).toEqual([before, "keep"]);
});

test("the fields of `allowlist proof --etherscan` check and make the claim as they stand", async () => {
  const project = projectForTest(chain, { stages: [PUBLIC_STAGE, LIST_STAGE] });
  await project.deploy();
  await project.delegate(VAULT.address);
  await project.json("allowlist build list.csv --price 0.01 --out built");
  const { read, write } = (
    await project.json(
      `allowlist proof built ${VAULT.address} --etherscan --quantity 2 --caller ${HOT.address}`,
    )
  ).etherscan;

  const typed = ({ name, value }) =>
    name.includes("[]") ? value.slice(1, -1).split(",") : name.includes("uint") ? BigInt(value) : value;
  const contract = project.contract();
  const [payable, ...fields] = write.fields;
  expect([write.contract, payable]).toEqual([
    contract.address,
    { name: "payableAmount (ETH)", value: "0.02" },
  ]);
  expect(await contract.read(read.functionName, read.fields.map(typed))).toEqual([true, "", "0x"]);
  await contract.write(HOT.address, write.functionName, fields.map(typed), parseEther(payable.value));
  expect(await contract.read("balanceOf", [VAULT.address])).toBe(2n);
  expect((await contract.read(read.functionName, read.fields.map(typed)))[1]).toBe("QuotaExceeded");
});
