// The instructions that Keccak needs, on one 64-bit lane or on two at once.
import { type Code, get, I64, int32, int64, number, V128 } from "./assemble.ts";

export type Lanes = {
  type: number;
  /** How many states are worked on at once. */
  count: number;
  load: Code;
  store: Code;
  xor: Code;
  /** Computes `first & ~second`. */
  andNot: Code;
  rotate(local: number, bits: number): Code;
};

export const ONE_LANE: Lanes = {
  type: I64,
  count: 1,
  load: 0x29,
  store: 0x37,
  xor: 0x85,
  andNot: [0x42, 0x7f, 0x85, 0x83],
  rotate: (local, bits) => [get(local), int64(bits), 0x89],
};

const simd = (opcode: number): Code => [0xfd, number(opcode)];
const [SHIFT_LEFT, SHIFT_RIGHT, OR] = [simd(0xcb), simd(0xcd), simd(0x50)];

export const TWO_LANES: Lanes = {
  type: V128,
  count: 2,
  load: simd(0x00),
  store: simd(0x0b),
  xor: simd(0x51),
  andNot: simd(0x4f),
  rotate: (local, bits) => [
    get(local),
    int32(bits),
    SHIFT_LEFT,
    get(local),
    int32(64 - bits),
    SHIFT_RIGHT,
    OR,
  ],
};
