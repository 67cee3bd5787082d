import { isUnreachable } from "../chain/failures.ts";

/** What a read gives, or undefined if the RPC answers that it cannot do it, as for state that it has dropped. */
export async function ifServed<T>(read: Promise<T>): Promise<T | undefined> {
  try {
    return await read;
  } catch (error) {
    if (isUnreachable(error)) throw error;
    return undefined;
  }
}
