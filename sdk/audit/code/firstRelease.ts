// The drops of the first release, which share no code: each created a `Passes` of its own. These hashes never change.

import { type Hex, hexToBytes, keccak256, size, slice } from "viem";

/** `outline` is that of the drop's code, and `passes` that of its `Passes`. */
type FirstBuild = { name: string; creationSize: number; creationHash: Hex; outline: Hex; passes: Hex };

const BUILDS: FirstBuild[] = [
  // Compiled from commit e44f54b, which built the chain in e2e/fixtures/released/format-1.
  {
    name: "ERC721Drop",
    creationSize: 36727,
    creationHash: "0x2a8808278b66b615a2a4268e18899e9b21e82282ba774ebc8230bcfe07927446",
    outline: "0x869b158d55f3c74cfee9e4fef5f79d8d223694f04442b449e5fb8aeaf70581bb",
    passes: "0x2578bd777aeffcfe232d6648d884224b992ae20ea3f12c282e82f637483994b8",
  },
  {
    name: "ERC721MirrorDrop",
    creationSize: 36736,
    creationHash: "0x12b386c8ea3cd1920c252b90fe7351428e3d1e9a875c762b1e5f8fe83d7d67d3",
    outline: "0x38b3aa27718048510e61a45e3db106fb7055100cff93089e53387ec50f627084",
    passes: "0x2578bd777aeffcfe232d6648d884224b992ae20ea3f12c282e82f637483994b8",
  },
  {
    name: "ERC1155Drop",
    creationSize: 37890,
    creationHash: "0x52907805f0a60644b705fcd26c5271f27840498e2d4e7a03976a7574bc0b6913",
    outline: "0xeb93b28aca8b5d7353d5835084c37f94777e64a1d5f809ed7f4d208a90460b5f",
    passes: "0x2578bd777aeffcfe232d6648d884224b992ae20ea3f12c282e82f637483994b8",
  },
  {
    name: "ERC20Drop",
    creationSize: 30065,
    creationHash: "0xc65778c14da6c0a2a88228d6349d1ef2ab4f14c4ea5ac6cb6fe27f690a257a1f",
    outline: "0x4fef52da6cf68a1d4cfcccd9a074de955e6e875e673cc3d6e21de5726d3f38b4",
    passes: "0x2578bd777aeffcfe232d6648d884224b992ae20ea3f12c282e82f637483994b8",
  },
  // Compiled from commit 123aae2, whose sources are in e2e/fixtures/released/format-1-extras.
  {
    name: "ERC721Drop",
    creationSize: 36450,
    creationHash: "0x6a1f7c069031bf820c987d9d762a928b12ec600ff0c0b8620f7dc00597771ba1",
    outline: "0x4bfa53274df998aa097134529472c3cc98e22ae2a7721515165c6cbc5e12a719",
    passes: "0x30661407eb34f45087c9e2d56449e98d12a9f12695e66bc69fbe3199bf321076",
  },
  {
    name: "ERC721MirrorDrop",
    creationSize: 36467,
    creationHash: "0x8b5538c00a1c5820a960e3236126344717367e36171c3642bee0e7e88b944878",
    outline: "0x3ab78e30b458a0c1dc56aa9f55accba343b3fd7d0a1c3781167d08c84d958f3a",
    passes: "0x30661407eb34f45087c9e2d56449e98d12a9f12695e66bc69fbe3199bf321076",
  },
  {
    name: "ERC1155Drop",
    creationSize: 37621,
    creationHash: "0xf0d5cf0f1b58c302ad391db960ee92e8c8ed1e4cae93c070c9a2791fda1fcf06",
    outline: "0x03ebd6acbc2aae8d24f42406c1e4e33be2ccd1fd4f9c6ee36e88cf6a98365164",
    passes: "0x30661407eb34f45087c9e2d56449e98d12a9f12695e66bc69fbe3199bf321076",
  },
  {
    name: "ERC20Drop",
    creationSize: 29788,
    creationHash: "0xb48e4a3c2ea98d7cea9700759c3b5e113a191ae85506c3a816e3dde923f4d03c",
    outline: "0xf23b32ff91f1dbbf654e64c8a2aa488e40116bade7853bfcd5b104fa4f7654b0",
    passes: "0x30661407eb34f45087c9e2d56449e98d12a9f12695e66bc69fbe3199bf321076",
  },
];

const [PUSH1, PUSH32] = [0x60, 0x7f];

export function firstBuildMadeBy(creationCode: Hex): FirstBuild | undefined {
  return BUILDS.find(
    ({ creationSize, creationHash }) =>
      size(creationCode) >= creationSize && keccak256(slice(creationCode, 0, creationSize)) === creationHash,
  );
}

export function looksLikeFirstBuild(code: Hex): boolean {
  const found = outlineOf(code);
  return BUILDS.some(({ outline }) => outline === found);
}

/**
 * Hashes code without its 32-byte constants, among which are these drops' settings. So an outline can show that code
 * has changed, but only the creation code proves what it is.
 */
export function outlineOf(code: Hex): Hex {
  const bytes = hexToBytes(code);
  for (let at = 0; at < bytes.length; at++) {
    const opcode = bytes[at] as number;
    if (opcode === PUSH32) bytes.fill(0, at + 1, at + 33);
    if (opcode >= PUSH1 && opcode <= PUSH32) at += opcode - PUSH1 + 1;
  }
  return keccak256(bytes);
}
