// Keccak-256 for short inputs, assembled as WebAssembly. A list takes four hashes a row, and a general
// hasher spends as long on calls and allocation as on hashing. Names follow FIPS 202, section 3.2.

/** Hashes at most 135 bytes. The result is overwritten by the next call, so copy it to keep it. */
export type Keccak = (data: Uint8Array) => Uint8Array;

const BLOCK_SIZE = 136;
const ROUNDS = 24;
// The block lies at the start of memory.
const [DIGEST_AT, CONSTANTS_AT] = [BLOCK_SIZE, BLOCK_SIZE + 32];

let loaded: Promise<Keccak> | undefined;

export function loadKeccak(): Promise<Keccak> {
  loaded ??= WebAssembly.instantiate(moduleOf(hashBlock())).then(({ instance }) => {
    const { memory, hash } = instance.exports as { memory: WebAssembly.Memory; hash(): void };
    const block = new Uint8Array(memory.buffer, 0, BLOCK_SIZE);
    const digest = new Uint8Array(memory.buffer, DIGEST_AT, 32);
    const view = new DataView(memory.buffer, CONSTANTS_AT);
    for (const [round, constant] of roundConstants().entries()) view.setBigUint64(8 * round, constant, true);
    return (data) => {
      if (data.length >= BLOCK_SIZE) throw new RangeError(`${data.length} bytes do not fit in one block.`);
      block.set(data);
      block[BLOCK_SIZE - 1] = 0x80;
      block[data.length] = data.length === BLOCK_SIZE - 1 ? 0x81 : 0x01;
      hash();
      return digest;
    };
  });
  return loaded;
}

function roundConstants(): bigint[] {
  let register = 1;
  return range(ROUNDS).map(() => {
    let constant = 0n;
    for (const bit of range(7)) {
      constant |= BigInt(register & 1) << BigInt(2 ** bit - 1);
      register = (register << 1) ^ (register & 0x80 ? 0x171 : 0);
    }
    return constant;
  });
}

type Code = number | Code[];

const range = (count: number): number[] => Array.from({ length: count }, (_, at) => at);
/** LEB128, always in two bytes, which holds up to 8,191 whether it is read as signed or not. */
const number = (value: number): Code => [(value & 0x7f) | 0x80, value >> 7];
const get = (local: number): Code => [0x20, local];
const set = (local: number, value: Code): Code => [value, 0x21, local];
const int32 = (value: number): Code => [0x41, number(value)];
const int64 = (value: number): Code => [0x42, number(value)];
const load = (address: Code, offset: number): Code => [address, 0x29, 3, number(offset)];
const store = (offset: number, value: Code): Code => [int32(0), value, 0x37, 3, number(offset)];
const xor = (...values: Code[]): Code => [values, values.slice(1).map(() => 0x85)];
const andNot = (value: Code, inverted: Code): Code => [value, xor(inverted, [0x42, 0x7f]), 0x83];
const rotate = (value: Code, bits: number): Code => [value, int64(bits), 0x89];

// Locals: the state's lanes, the lanes after rho and pi, the columns' parities, and a scratch value.
const lane = (x: number, y: number): number => (x % 5) + 5 * (y % 5);
const moved = (x: number, y: number): number => 25 + lane(x, y);
const parity = (x: number): number => 50 + (x % 5);
const SCRATCH = 55;
/** The only 32-bit local: the offset of the round's constant. */
const ROUND = 56;

/** A function that hashes the padded block, and clears it for the next input. */
function hashBlock(): Code {
  const five = range(5);
  const theta = [
    five.map((x) => set(parity(x), xor(...five.map((y) => get(lane(x, y)))))),
    five.map((x) => [
      set(SCRATCH, xor(get(parity(x + 4)), rotate(get(parity(x + 1)), 1))),
      five.map((y) => set(lane(x, y), xor(get(lane(x, y)), get(SCRATCH)))),
    ]),
  ];
  const rhoPi = [set(moved(0, 0), get(lane(0, 0)))];
  for (let [step, x, y] = [1, 1, 0]; step < 25; [step, x, y] = [step + 1, y, (2 * x + 3 * y) % 5])
    rhoPi.push(set(moved(y, 2 * x + 3 * y), rotate(get(lane(x, y)), ((step * (step + 1)) / 2) % 64)));
  const chi = five.map((y) =>
    five.map((x) =>
      set(lane(x, y), xor(get(moved(x, y)), andNot(get(moved(x + 2, y)), get(moved(x + 1, y))))),
    ),
  );
  const iota = set(0, xor(get(0), load(get(ROUND), CONSTANTS_AT)));

  const [I64, I32, LOOP, ADD, LESS, REPEAT_IF, END] = [0x7e, 0x7f, [0x03, 0x40], 0x6a, 0x49, [0x0d, 0], 0x0b];
  return [
    list([ROUND, I64], [1, I32]),
    range(BLOCK_SIZE / 8).map((at) => [set(at, load(int32(0), 8 * at)), store(8 * at, int64(0))]),
    [LOOP, theta, rhoPi, chi, iota, set(ROUND, [get(ROUND), int32(8), ADD])],
    [get(ROUND), int32(8 * ROUNDS), LESS, REPEAT_IF, END],
    range(4).map((at) => store(DIGEST_AT + 8 * at, get(at))),
    END,
  ];
}

/** A module that exports one page as `memory`, and a function without arguments as `hash`. */
function moduleOf(body: Code): Uint8Array<ArrayBuffer> {
  const name = (text: string): Code => sized([...new TextEncoder().encode(text)]);
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = [1, sized(list([0x60, 0, 0]))];
  const functions = [3, sized(list(0))];
  const memories = [5, sized(list([0, 1]))];
  const exported = [7, sized(list([name("memory"), 2, 0], [name("hash"), 0, 0]))];
  return Uint8Array.from(
    flatten([header, types, functions, memories, exported, 10, sized(list(sized(body)))]),
  );
}

const flatten = (code: Code): number[] => (typeof code === "number" ? [code] : code.flatMap(flatten));
const list = (...items: Code[]): Code => [items.length, items];
const sized = (code: Code): Code => [number(flatten(code).length), code];
