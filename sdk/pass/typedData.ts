// The one definition of what is signed. `contracts/src/passes/TypedData.sol` is generated from it.

export const DOMAIN = { name: "Coldmint", version: "1" } as const;

export const TYPES = {
  Caveat: [
    {
      name: "enforcer",
      type: "address",
      about: "A contract that may refuse a claim, and can do nothing else.",
    },
    { name: "terms", type: "bytes", about: "What the enforcer is told." },
  ],
  Pass: [
    { name: "vault", type: "address", about: "Whose entitlement is spent." },
    { name: "delegate", type: "address", about: "Who may use the pass." },
    { name: "stages", type: "uint256[]", about: "The stages that it works in." },
    {
      name: "maxQuantity",
      type: "uint256",
      about: "How much it, and all passes below it, may claim together.",
    },
    { name: "maxUses", type: "uint256", about: "In how many claims." },
    { name: "notBefore", type: "uint256", about: "The first second in which it works." },
    { name: "expiry", type: "uint256", about: "The first second in which it no longer does." },
    { name: "recipient", type: "address", about: "Where the tokens go, or 0 for the vault." },
    { name: "holderChoosesRecipient", type: "bool", about: "Whether they may go anywhere instead." },
    {
      name: "gateTokenIds",
      type: "uint256[]",
      about: "The gate tokens that it may use. Empty for any of the vault's.",
    },
    { name: "mayPassOn", type: "bool", about: "Whether the delegate may issue passes below it." },
    { name: "caveats", type: "Caveat[]", about: "Further conditions." },
    { name: "parent", type: "bytes32", about: "The hash of the pass above it, or 0 if the vault signs." },
    { name: "epoch", type: "uint256", about: "Its issuer's `epochOf` when it signed." },
    { name: "salt", type: "uint256", about: "Sets passes with equal bounds apart." },
  ],
  Order: [
    { name: "vault", type: "address", about: "Whose entitlement is spent." },
    { name: "stage", type: "uint256", about: "In which stage." },
    { name: "quantity", type: "uint256", about: "How much." },
    { name: "recipient", type: "address", about: "Where the tokens go, or 0 for the vault." },
    { name: "gateTokenIds", type: "uint256[]", about: "The gate tokens to use." },
    { name: "pass", type: "bytes32", about: "The hash of the signer's pass, or 0 if the vault signs." },
    { name: "nonce", type: "uint256", about: "Any number that the signer has not used." },
    { name: "deadline", type: "uint256", about: "The first second in which the order no longer works." },
  ],
} as const;

export const TYPE_NOTES: Record<keyof typeof TYPES, string> = {
  Caveat: "A condition on a pass that another contract checks.",
  Pass: "A delegation that its issuer signs instead of sending a transaction.",
  Order: "A claim that its signer lets anyone submit.",
};
