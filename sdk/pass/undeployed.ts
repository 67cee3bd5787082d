import { ColdmintError } from "../errors.ts";

const FIXES = {
  claim: "Claim with an ordinary transaction instead, which deploys it too.",
  pass: "Delegate with a transaction instead, or send any transaction from it and then sign again.",
};

/**
 * An undeployed smart wallet signs with ERC-6492. The contracts do not accept that, since they call the wallet's own
 * code.
 */
export function describeUndeployed(signed: keyof typeof FIXES): string {
  return `This smart wallet is not deployed on this chain yet, so the drop cannot check its signature. ${FIXES[signed]}`;
}

export class UndeployedWalletError extends ColdmintError {
  constructor(signed: keyof typeof FIXES) {
    super(describeUndeployed(signed), { code: "WalletNotDeployed", values: { signed } });
  }
}
