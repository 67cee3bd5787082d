// Keccak's permutation as WebAssembly. Names follow FIPS 202, section 3.2.
import { type Code, countUp, get, I32, int32, list, moduleOf, number, range, set } from "./assemble.ts";
import type { Lanes } from "./lanes.ts";

/** `permute` reads `input` without changing it, and writes `output`. Both hold several states, interleaved by lane. */
export type Permutation = { input: Uint8Array; output: Uint8Array; permute(): void };

const ROUNDS = 24;
// Offsets in memory, counted in lanes. Rounds alternate between two copies of the state, which is too large for registers.
const [INPUT, STATE, COPY, CONSTANTS] = [0, 25, 50, 75];

// Locals: each column's parity, what theta adds to each column, one row after rho and pi, and a scratch value.
const parity = (x: number): number => x % 5;
const effect = (x: number): number => 5 + x;
const moved = (x: number): number => 10 + (x % 5);
const SCRATCH = 15;
/** The only 32-bit local: the offset of the round's constant. */
const ROUND = 16;

export async function loadPermutation(lanes: Lanes): Promise<Permutation> {
  const { instance } = await WebAssembly.instantiate(
    moduleOf(list([ROUND, lanes.type], [1, I32]), codeOf(lanes)),
  );
  const { memory, run } = instance.exports as { memory: WebAssembly.Memory; run(): void };
  const size = 8 * lanes.count;
  const constants = roundConstants().flatMap((constant) => range(lanes.count).map(() => constant));
  const view = new DataView(memory.buffer, CONSTANTS * size);
  for (const [at, constant] of constants.entries()) view.setBigUint64(8 * at, constant, true);
  const stateAt = (lane: number): Uint8Array => new Uint8Array(memory.buffer, lane * size, 25 * size);
  return { input: stateAt(INPUT), output: stateAt(STATE), permute: run };
}

function codeOf(lanes: Lanes): Code {
  const five = range(5);
  const size = 8 * lanes.count;
  const origins = rhoPiOrigins();
  const load = (lane: number, base = int32(0)): Code => [base, lanes.load, 3, number(lane * size)];
  const store = (lane: number, value: Code): Code => [int32(0), value, lanes.store, 3, number(lane * size)];
  const xor = (...values: Code[]): Code => [values, values.slice(1).map(() => lanes.xor)];

  function round(from: number, to: number, constant: number): Code {
    const theta = five.map((x) => set(effect(x), xor(get(parity(x + 4)), lanes.rotate(parity(x + 1), 1))));
    const rhoPi = (x: number, y: number): Code => {
      const { lane, bits } = origins[x + 5 * y] as Origin;
      const added = set(moved(x), xor(load(from + lane), get(effect(lane % 5))));
      return bits ? [added, set(moved(x), lanes.rotate(moved(x), bits))] : added;
    };
    // The next round's parities are summed here, while each lane is at hand.
    const chiIota = (x: number, y: number): Code => {
      const chi = xor(get(moved(x)), [get(moved(x + 2)), get(moved(x + 1)), lanes.andNot]);
      return [
        set(SCRATCH, x || y ? chi : xor(chi, load(constant, get(ROUND)))),
        store(to + x + 5 * y, get(SCRATCH)),
        set(parity(x), y ? xor(get(parity(x)), get(SCRATCH)) : get(SCRATCH)),
      ];
    };
    return [theta, five.map((y) => [five.map((x) => rhoPi(x, y)), five.map((x) => chiIota(x, y))])];
  }

  return [
    range(25).map((lane) => store(STATE + lane, load(INPUT + lane))),
    five.map((x) => set(parity(x), xor(...five.map((y) => load(INPUT + x + 5 * y))))),
    countUp(ROUND, 2 * size, ROUNDS * size, [
      round(STATE, COPY, CONSTANTS),
      round(COPY, STATE, CONSTANTS + 1),
    ]),
  ];
}

type Origin = { lane: number; bits: number };

/** For each lane, the lane that pi moves there, and how far rho rotates it. */
function rhoPiOrigins(): Origin[] {
  const origins: Origin[] = [{ lane: 0, bits: 0 }];
  for (let [step, x, y] = [1, 1, 0]; step < 25; [step, x, y] = [step + 1, y, (2 * x + 3 * y) % 5])
    origins[y + 5 * ((2 * x + 3 * y) % 5)] = { lane: x + 5 * y, bits: ((step * (step + 1)) / 2) % 64 };
  return origins;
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
