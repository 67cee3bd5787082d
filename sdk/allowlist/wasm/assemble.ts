// Just enough of WebAssembly's binary format to write a module of one function.

export type Code = number | Code[];

export const [I32, I64, V128] = [0x7f, 0x7e, 0x7b];

export const range = (count: number): number[] => Array.from({ length: count }, (_, at) => at);
/** LEB128, always in two bytes, which holds up to 8,191 whether it is read as signed or not. */
export const number = (value: number): Code => [(value & 0x7f) | 0x80, value >> 7];
export const list = (...items: Code[]): Code => [items.length, items];
export const get = (local: number): Code => [0x20, local];
export const set = (local: number, value: Code): Code => [value, 0x21, local];
export const int32 = (value: number): Code => [0x41, number(value)];
export const int64 = (value: number): Code => [0x42, number(value)];

/** Runs `body` with a 32-bit local at 0, `step` and so on, below `end`. */
export function countUp(local: number, step: number, end: number, body: Code): Code {
  const [LOOP, ADD, LESS, REPEAT_IF, END] = [[0x03, 0x40], 0x6a, 0x49, [0x0d, 0], 0x0b];
  return [
    LOOP,
    body,
    set(local, [get(local), int32(step), ADD]),
    get(local),
    int32(end),
    LESS,
    REPEAT_IF,
    END,
  ];
}

/** A module that exports one page as `memory`, and a function without arguments as `run`. */
export function moduleOf(locals: Code, body: Code): Uint8Array<ArrayBuffer> {
  const name = (text: string): Code => sized([...new TextEncoder().encode(text)]);
  const header = [0, 0x61, 0x73, 0x6d, 1, 0, 0, 0];
  const types = [1, sized(list([0x60, 0, 0]))];
  const functions = [3, sized(list(0))];
  const memories = [5, sized(list([0, 1]))];
  const exported = [7, sized(list([name("memory"), 2, 0], [name("run"), 0, 0]))];
  const code = [10, sized(list(sized([locals, body, 0x0b])))];
  return Uint8Array.from(flatten([header, types, functions, memories, exported, code]));
}

function flatten(code: Code, bytes: number[] = []): number[] {
  if (typeof code === "number") bytes.push(code);
  else for (const part of code) flatten(part, bytes);
  return bytes;
}

function sized(code: Code): Code {
  const bytes = flatten(code);
  return [number(bytes.length), bytes];
}
