import { InvalidArgumentError } from "commander";

export function wholeNumber(text: string): bigint {
  if (!/^\d{1,78}$/.test(text) || BigInt(text) >> 256n)
    throw new InvalidArgumentError("It must be a whole number.");
  return BigInt(text);
}

/** The library reads the range, and checks its order. */
export function idOrRange(text: string): string {
  if (!/^\d+( ?- ?\d+)?$/.test(text))
    throw new InvalidArgumentError("It must be whole numbers or ranges, such as 1-100,205.");
  for (const end of text.split("-")) wholeNumber(end.trim());
  return text;
}

export function numberUpTo(max: number): (text: string) => number {
  return (text) => {
    if (!/^\d+$/.test(text) || Number(text) > max)
      throw new InvalidArgumentError(`It must be a whole number from 0 to ${max}.`);
    return Number(text);
  };
}

export function decimal(text: string): string {
  if (!/^(\d+|\d*\.\d+)$/.test(text))
    throw new InvalidArgumentError("It must be a plain number, such as 2 or 0.05.");
  return text;
}

/** The command verifies the checksum later, so that parsing the arguments does not have to load a hash function. */
export function address(text: string): string {
  if (!/^0x[0-9a-f]{40}$/i.test(text.trim()))
    throw new InvalidArgumentError("It must be an address: 0x and 40 hex digits.");
  return text.trim();
}

/** Collects a flag that may be repeated, and may hold values with commas between them. */
export function several<T>(parse: (text: string) => T): (text: string, earlier?: T[]) => T[] {
  return (text, earlier = []) => [...earlier, ...text.split(",").map((value) => parse(value.trim()))];
}

export function webUrl(text: string): string {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text))
    throw new InvalidArgumentError("It must start with https:// or http://.");
  return text;
}
