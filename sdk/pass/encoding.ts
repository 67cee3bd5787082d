// As text, a pass is "coldmint1_" followed by RLP in base64url. RLP drops leading zeros, which keeps a pass small
// enough for a QR code.
import {
  type Address,
  bytesToHex,
  fromRlp,
  getAddress,
  type Hex,
  hexToBytes,
  keccak256,
  pad,
  slice,
  toHex,
  toRlp,
  trim,
} from "viem";
import { ColdmintError } from "../errors.ts";
import { FORMAT_VERSION } from "../stored.ts";
import { TYPES } from "./typedData.ts";
import { MAX_DEPTH, type Pass, type PassLink, type PassTerms } from "./types.ts";

type Tree = Hex | readonly Tree[];

const CHECK_BYTES = 4;

export function encodePass({ chainId, drop, links, inviteKey = "0x" }: Pass): string {
  const body = toRlp([
    pack("uint256", chainId),
    drop,
    links.map(({ pass, signature }) => [pack("Pass", pass), signature]),
    inviteKey,
  ]);
  const bytes = [...hexToBytes(body), ...hexToBytes(slice(keccak256(body), 0, CHECK_BYTES))];
  const base64 = btoa(bytes.map((byte) => String.fromCharCode(byte)).join(""));
  return `coldmint${FORMAT_VERSION}_${base64.replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "")}`;
}

/** Reads a pass, or a link that holds one. Mail programs wrap long lines, so white space is ignored. */
export function decodePass(text: string): Pass {
  const [, version, encoded = ""] =
    /coldmint(\d+)_([\w-]*)/.exec(text.slice(text.indexOf("#") + 1).replace(/[\s\p{Cf}]/gu, "")) ?? [];
  if (!version)
    throw new ColdmintError(
      'That is not a pass. A pass starts with "coldmint1_", and its link has that after the #.',
      { code: "NotAPass" },
    );
  if (Number(version) !== FORMAT_VERSION) {
    throw new ColdmintError(
      `This pass has format version ${version}, and this Coldmint reads version ${FORMAT_VERSION}. Upgrade Coldmint.`,
      { code: "PassFormatUnknown", values: { version: Number(version), supported: FORMAT_VERSION } },
    );
  }
  try {
    const bytes = Uint8Array.from(atob(encoded.replaceAll("-", "+").replaceAll("_", "/")), (character) =>
      character.charCodeAt(0),
    );
    const body = bytesToHex(bytes.subarray(0, -CHECK_BYTES));
    const [chainId, drop, links, inviteKey] = fromRlp(body) as [Hex, Hex, [Tree, Hex][], Hex];
    const isWhole = slice(keccak256(body), 0, CHECK_BYTES) === bytesToHex(bytes.subarray(-CHECK_BYTES));
    if (isWhole && links.length && links.length <= MAX_DEPTH) {
      return {
        chainId: Number(unpack("uint256", chainId)),
        drop: unpack("address", drop) as Address,
        links: links.map(
          ([terms, signature]): PassLink => ({
            pass: unpack("Pass", terms) as PassTerms,
            signature: unpack("bytes", signature) as Hex,
          }),
        ),
        inviteKey: inviteKey === "0x" ? undefined : (unpack("bytes32", inviteKey) as Hex),
      };
    }
  } catch {
    // The error is dropped, because it could quote an invitation's key.
  }
  throw new ColdmintError("This pass is cut off or damaged. Copy the whole of it again.", {
    code: "PassDamaged",
  });
}

/** The link that redeems a pass on a site. The pass is in the URL's fragment, which a browser never sends to a server. */
export function passLink(site: string, pass: Pass): string {
  return `${site.replace(/\/?$/, "/")}pass/#${encodePass(pass)}`;
}

function fieldsOf(type: string): readonly { name: string; type: string }[] | undefined {
  return TYPES[type as keyof typeof TYPES];
}

function pack(type: string, value: unknown): Tree {
  if (type.endsWith("[]")) return (value as unknown[]).map((item) => pack(type.slice(0, -2), item));
  const fields = fieldsOf(type);
  if (fields) return fields.map((field) => pack(field.type, (value as Record<string, unknown>)[field.name]));
  if (type === "bytes") return value as Hex;
  const number = BigInt(value as bigint);
  return number ? trim(toHex(number, { size: 32 })) : "0x";
}

function unpack(type: string, tree: Tree | undefined): unknown {
  const fields = fieldsOf(type);
  if (tree === undefined || (typeof tree === "string") === (type.endsWith("[]") || !!fields))
    throw new ColdmintError(`A field of the pass is not a ${type}.`, {
      code: "PassFieldMalformed",
      values: { type },
    });
  if (typeof tree !== "string") {
    return fields
      ? Object.fromEntries(fields.map((field, at) => [field.name, unpack(field.type, tree[at])]))
      : tree.map((item) => unpack(type.slice(0, -2), item));
  }
  if (type === "bytes") return tree;
  if (type === "address") return getAddress(pad(tree, { size: 20 }));
  return type === "bytes32" ? pad(tree) : type === "bool" ? tree !== "0x" : BigInt(pad(tree));
}
