/** anvil's default chain id. */
export const LOCAL_CHAIN_ID = 31337;

/** Whether the chain is one that people run on their own machine. */
export function isLocalChain(id: number): boolean {
  return id === LOCAL_CHAIN_ID || id === 1337;
}

/** Matches a URL that can be fetched without asking another machine. */
export const ON_THIS_MACHINE = /^(data:|https?:\/\/(127\.0\.0\.1|localhost|\[::1\])[:/])/;
