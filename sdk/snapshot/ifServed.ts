import { isUnreachable } from "../chain/failures.ts";

/** Returns a read's result, or undefined if the RPC answers that it cannot serve it, such as for pruned state. */
export async function ifServed<T>(read: Promise<T>): Promise<T | undefined> {
  try {
    return await read;
  } catch (error) {
    if (isUnreachable(error)) throw error;
    return undefined;
  }
}
