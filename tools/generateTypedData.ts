import { DOMAIN, TYPE_NOTES, TYPES } from "../sdk/pass/typedData.ts";

type Name = keyof typeof TYPES;
type Field = { name: string; type: string; about: string };

/** Many more arguments would not fit on the stack. */
const WORDS_AT_ONCE = 9;

export const TYPED_DATA_FILE = "contracts/src/passes/TypedData.sol";

/** The Solidity structs and EIP-712 hashes for the library's typed data, laid out as `forge fmt` leaves them. */
export function typedDataSource(): string {
  const names = Object.keys(TYPES) as Name[];
  const inArrays = names.filter((name) => names.some((other) => referencesOf(other).includes(name)));
  return [
    "// SPDX-License-Identifier: MIT",
    "// Generated from sdk/pass/typedData.ts by `npm run build`. Do not edit.",
    "pragma solidity ^0.8.28;",
    "",
    ...names.flatMap(struct),
    "// forgefmt: disable-start",
    "/// @title TypedData",
    "/// @notice The EIP-712 hashes of what is signed.",
    "library TypedData {",
    `    bytes32 internal constant NAME_HASH = keccak256("${DOMAIN.name}");`,
    `    bytes32 internal constant VERSION_HASH = keccak256("${DOMAIN.version}");`,
    ...names.map(
      (name) => `    bytes32 private constant ${name.toUpperCase()}_TYPE = keccak256("${encodeType(name)}");`,
    ),
    ...names.flatMap(hashFunction),
    ...inArrays.flatMap(arrayHashFunction),
    "}",
    "// forgefmt: disable-end",
    "",
  ].join("\n");
}

function fieldsOf(name: Name): readonly Field[] {
  return TYPES[name];
}

function referencesOf(name: Name): Name[] {
  return fieldsOf(name)
    .map(({ type }) => type.replace("[]", ""))
    .filter((type): type is Name => type in TYPES);
}

function encodeType(name: Name): string {
  return [name, ...referencesOf(name).sort()]
    .map((one) => `${one}(${fieldsOf(one).map(({ type, name }) => `${type} ${name}`)})`)
    .join("");
}

function struct(name: Name): string[] {
  const fields = fieldsOf(name);
  return [
    `/// @notice ${TYPE_NOTES[name]}`,
    ...fields.map((field) => `/// @param ${field.name} ${field.about}`),
    `struct ${name} {`,
    ...fields.map((field) => `    ${field.type} ${field.name};`),
    "}",
    "",
  ];
}

/** An order is put together in memory, from its claim. The others arrive whole in a call. */
function hashFunction(name: Name): string[] {
  const words = [`${name.toUpperCase()}_TYPE`, ...fieldsOf(name).map(encodeValue)];
  const encodings: string[] = [];
  while (words.length) encodings.push(`abi.encode(${words.splice(0, WORDS_AT_ONCE).join(", ")})`);
  return [
    "",
    `    function hash(${name} ${name === "Order" ? "memory" : "calldata"} value) internal pure returns (bytes32) {`,
    ...(encodings.length === 1
      ? [`        return keccak256(${encodings[0]});`]
      : [
          "        return keccak256(bytes.concat(",
          encodings.map((one) => `            ${one}`).join(",\n"),
          "        ));",
        ]),
    "    }",
  ];
}

function encodeValue({ name, type }: Field): string {
  if (type === "bytes") return `keccak256(value.${name})`;
  if (type.replace("[]", "") in TYPES) return `hash(value.${name})`;
  return type.endsWith("[]") ? `keccak256(abi.encodePacked(value.${name}))` : `value.${name}`;
}

function arrayHashFunction(name: Name): string[] {
  return [
    "",
    `    function hash(${name}[] calldata values) private pure returns (bytes32) {`,
    "        bytes32[] memory hashes = new bytes32[](values.length);",
    "        for (uint256 i; i < values.length; ++i) hashes[i] = hash(values[i]);",
    "        return keccak256(abi.encodePacked(hashes));",
    "    }",
  ];
}
