import { DOMAIN, TYPE_NOTES, TYPES } from "../sdk/pass/typedData.ts";

type Name = keyof typeof TYPES;
type Field = { name: string; type: string; about: string };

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
    ...addressReaders("Pass"),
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

/** Solidity checks an address's unused bits at each read from calldata. Hashing a pass checks them once. */
function addressReaders(name: Name): string[] {
  return fieldsOf(name).flatMap((field, at) =>
    field.type === "address"
      ? [
          "",
          `    /// @notice \`value.${field.name}\` at a fifth of the gas, for a caller that also hashes \`value\`.`,
          `    function ${field.name}Of(${name} calldata value) internal pure returns (address result) {`,
          `        assembly ("memory-safe") { result := calldataload(add(value, ${32 * at})) }`,
          "    }",
        ]
      : [],
  );
}

/** An order is put together in memory, from its claim. The others arrive whole in a call. */
function hashFunction(name: Name): string[] {
  const typeHash = `${name.toUpperCase()}_TYPE`;
  const fields = fieldsOf(name);
  if (name !== "Pass") {
    return [
      "",
      `    function hash(${name} ${name === "Order" ? "memory" : "calldata"} value) internal pure returns (bytes32) {`,
      `        return keccak256(abi.encode(${[typeHash, ...fields.map(encodeValue)].join(", ")}));`,
      "    }",
    ];
  }
  const lists = fields.flatMap((field, at) =>
    field.type.endsWith("[]") ? [{ field, offset: 32 * (at + 1) }] : [],
  );
  const wordsOf = (type: string): string =>
    fields
      .flatMap((field, at) => (field.type === type ? `calldataload(add(value, ${32 * at}))` : []))
      .reduce((all, word) => `or(${all}, ${word})`);
  const parameters = lists.map(({ field }) => `${field.type} calldata ${field.name}`);
  return [
    "",
    `    function hash(${name} calldata value) internal pure returns (bytes32) {`,
    `        return hash(value, ${lists.map(({ field }) => `value.${field.name}`).join(", ")});`,
    "    }",
    "",
    "    /// @notice The same, for a caller that needs `value`'s lists too. Finding one in calldata costs 200 gas.",
    "    /// @dev A struct's fields lie in calldata as EIP-712 encodes them, but for its lists, whose hashes replace",
    "    /// their offsets. Copying them costs a third of `abi.encode`.",
    "    /// Stray bits revert, as in any decoding. Otherwise a pass could be signed under a hash that nobody else finds.",
    `    function hash(${name} calldata value, ${parameters.join(", ")}) internal pure returns (bytes32 result) {`,
    `        bytes32 typeHash = ${typeHash};`,
    ...lists.map(({ field }) => `        bytes32 ${field.name}Hash = hash(${field.name});`),
    '        assembly ("memory-safe") {',
    `            let stray := or(shr(160, ${wordsOf("address")}), shr(1, ${wordsOf("bool")}))`,
    "            if stray { revert(0, 0) }",
    "            let words := mload(0x40)",
    "            mstore(words, typeHash)",
    `            calldatacopy(add(words, 32), value, ${32 * fields.length})`,
    ...lists.map(({ field, offset }) => `            mstore(add(words, ${offset}), ${field.name}Hash)`),
    `            result := keccak256(words, ${32 * (fields.length + 1)})`,
    "        }",
    "    }",
    "",
    "    function hash(uint256[] calldata values) private pure returns (bytes32 result) {",
    '        assembly ("memory-safe") {',
    "            let words := mload(0x40)",
    "            calldatacopy(words, values.offset, mul(values.length, 32))",
    "            result := keccak256(words, mul(values.length, 32))",
    "        }",
    "    }",
  ];
}

function encodeValue({ name, type }: Field): string {
  if (type === "bytes") return `keccak256(value.${name})`;
  return type.endsWith("[]") ? `keccak256(abi.encodePacked(value.${name}))` : `value.${name}`;
}

function arrayHashFunction(name: Name): string[] {
  return [
    "",
    `    function hash(${name}[] calldata values) private pure returns (bytes32) {`,
    '        if (values.length == 0) return keccak256("");',
    "        bytes32[] memory hashes = new bytes32[](values.length);",
    "        for (uint256 i; i < values.length; ++i) hashes[i] = hash(values[i]);",
    "        return keccak256(abi.encodePacked(hashes));",
    "    }",
  ];
}
