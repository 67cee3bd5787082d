import { ColdmintError } from "../errors.ts";

const FIXES = {
  claim: "Claim with an ordinary transaction instead, which deploys it too.",
  pass: "Delegate with a transaction instead, or send any transaction from it and then sign again.",
};

/** Such a wallet signs by ERC-6492, which the contracts do not take: they ask the wallet's own code. */
export function describeUndeployed(signed: keyof typeof FIXES): string {
  return `This smart wallet is not deployed on this chain yet, so the drop cannot check its signature. ${FIXES[signed]}`;
}

export class UndeployedWalletError extends ColdmintError {
  constructor(signed: keyof typeof FIXES) {
    super(describeUndeployed(signed));
  }
}
