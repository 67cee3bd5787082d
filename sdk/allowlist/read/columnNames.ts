// What people call their columns. Names are compared as lower-case words without accents.

export type ColumnRole = "address" | "quota" | "price" | "currency";

const WHOLE_NAMES: Record<ColumnRole, RegExp> = {
  address:
    /^((eth|ethereum|evm|holder|owner|recipient|user|account|wallet)?(address|addr|wallet)(es|s)?|holders?|owners?|recipients?|receivers?|accounts?|vaults?|to|adresse|direccion)$/,
  quota:
    /^((max|mint|claim|token|nft|total)?(quota|quantity|qty|amount|balance|count|allocation|allowance|limit)s?(wei)?|(number|num|no)(of)?(mints|nfts|tokens|spots)|max(imum)?|maxclaimable|max(mint|claim)s?|maxperwallet|mints|spots|tokens|nfts|anzahl|menge|cantidad|quantite|quantidade)$/,
  price: /^((mint|unit|token)?(price|cost)|preis|prix|precio|preco)$/,
  currency: /^currency(address)?$/,
};

const WORDS: Record<ColumnRole, RegExp> = {
  address: /\b(address(es)?|wallets?|vault)\b/,
  quota: /\b(quota|quantity|qty|amount|allocation|claimable|mints|spots)\b/,
  price: /\b(price|cost)\b/,
  currency: /\bcurrency\b/,
};

function words(name: string): string {
  return name
    .normalize("NFKD")
    .replace(/\p{M}/gu, "")
    .replace(/([a-z])([A-Z])/g, "$1 $2")
    .toLowerCase()
    .replace(/[^\p{L}\d#]+/gu, " ")
    .trim();
}

export function isSameName(a: string, b: string): boolean {
  return words(a).replaceAll(" ", "") === words(b).replaceAll(" ", "");
}

/** Whether the name, a unit in brackets aside, is a usual one for the role. */
export function isUsualName(name: string, role: ColumnRole): boolean {
  return WHOLE_NAMES[role].test(words(name.replace(/\(.*\)/, "")).replaceAll(" ", ""));
}

/** Whether the name mentions the role, as a form's question does. */
export function mentions(name: string, role: ColumnRole): boolean {
  const isOtherAmount =
    role === "quota" && /\b(price|cost|paid|spent|usd|eur|claimed|minted)\b/.test(words(name));
  return isUsualName(name, role) || (WORDS[role].test(words(name)) && !isOtherAmount);
}

/** Columns of addresses that are not wallets. */
export function namesAContract(name: string): boolean {
  return /\b(currency|contract|collection)\b|^token( address)?$/.test(words(name));
}

/** Columns of numbers that are plainly no amount. */
export function namesALabel(name: string): boolean {
  return /^$|#|\b(id|index|no|nr|row|rank|date|time|timestamp|phone|block|year|zip)\b/.test(words(name));
}

export function namesBaseUnits(name: string): boolean {
  return /\bwei\b/.test(words(name));
}

/** A usual ERC-20 currency, whose decimals may not be the coin's. */
export function namesAToken(name: string): boolean {
  return /\b(usdc|usdt|dai)\b/.test(words(name));
}

/** A unit that an amount on chain cannot be in. */
export function namesForeignUnit(name: string): boolean {
  return /\b(usd|eur|gbp|gwei)\b/.test(words(name)) || /[$€£]/.test(name);
}
