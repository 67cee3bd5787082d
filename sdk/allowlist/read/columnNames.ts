// What people call their columns. Names are compared as lower-case words without accents.
import { MAX_MEANINGFUL } from "./limits.ts";

export type ColumnRole = "address" | "quota" | "price" | "currency";

const WHOLE_NAMES: Record<ColumnRole, RegExp> = {
  address:
    /^((eth|ethereum|evm|holder|owner|recipient|user|account|wallet)?(address|addr|wallet)(es|s)?|holders?|owners?|ownerof|recipients?|receivers?|accounts?|vaults?|to|adresse|direccion)$/,
  quota:
    /^((max|mint|claim|token|nft|total)?(quota|quantity|qty|amount|balance|count|allocation|allowance|limit)s?(wei)?|(number|num|no)(of)?(mints|nfts|tokens|spots)|max(imum)?|maxclaimable|max(mint|claim)s?|maxperwallet|mints|spots|tokens|nfts|anzahl|menge|cantidad|quantite|quantidade)$/,
  price: /^((mint|unit|token)?(price|cost)s?|preis|prix|precio|preco)$/,
  currency: /^currency(address)?$/,
};

const WORDS: Record<ColumnRole, RegExp> = {
  address: /\b(address(es)?|wallets?|vault)\b/,
  quota: /\b(quota|quantity|qty|amount|allocation|claimable|mints|spots)\b/,
  price: /\b(price|cost)\b/,
  currency: /\bcurrency\b/,
};

/** Words that do not change the meaning of "amount" or "price". */
const NEUTRAL =
  /^(max|maximum|total|final|airdrop|drop|claim|claims|mint|token|tokens|nft|nfts|allowed|eligible|reward|rewards|allocated|guaranteed|gtd|wl|whitelist|allowlist|presale|sale|list|free|unit|user|each|per|wallet|address|number|num|no|of|in|to|for|the|your|up|wei|eth|#|\d+)$/;
const ASKS_FOR_QUOTA = /^how many (mints|spots) (do you want|would you like|do you need|are you allowed)\b/;

/** Words for what people are paid or hold. */
const AMOUNT_WORDS =
  /\b(values?|earnings?|earned|rewards?|payouts?|bonus|shares?|airdrop|claimable|owed|due|entitlement|prize|allocation|allocated|amounts?|balances?|quantity|qty|quota)\b/;
/** Words for numbers that identify, date or describe someone, and for money that has already been paid. */
const NO_AMOUNT_WORDS =
  /#|\b(ids?|uid|fid|index|idx|no|nr|row|line|rank|position|place|order|date|day|days|time|timestamp|ts|at|created|updated|joined|since|phone|mobile|block|year|years|month|zip|postcode|code|age|followers?|following|friends|subscribers|likes|views|posts|tweets|retweets|messages|invites|referrals|twitter|discord|telegram|farcaster|handle|username|user|name|nickname|email|notes?|comments?|reasons?|nonce|txs?|txns?|transactions|trades|chain|network|decimals|version|hash|proof|signature|level|status|percent|percentage|pct|paid|spent|claimed|minted|usd|eur|gbp|gas|unnamed)\b/;

/** A name as lower-case words with single spaces: "cliffEnd" is "cliff end". */
export function words(name: string): string {
  return name
    .slice(0, MAX_MEANINGFUL)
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

/** Whether the name is a common one for the role, ignoring a unit in brackets. */
export function isUsualName(name: string, role: ColumnRole): boolean {
  return WHOLE_NAMES[role].test(
    words(name.slice(0, MAX_MEANINGFUL).replace(/\(.*\)/, "")).replaceAll(" ", ""),
  );
}

/** Whether the name mentions the role, as a form's question does. */
export function mentions(name: string, role: ColumnRole): boolean {
  const isOtherAmount =
    role === "quota" && /\b(price|cost|paid|spent|usd|eur|claimed|minted)\b/.test(words(name));
  return isUsualName(name, role) || (WORDS[role].test(words(name)) && !isOtherAmount);
}

/** Whether the name can mean only this role: "airdrop amount" can, and "allocation tier" cannot. */
export function means(name: string, role: "quota" | "price"): boolean {
  if (!mentions(name, role)) return false;
  if (isUsualName(name, role))
    return !/\b(paid|spent|claimed|minted|sold|used|staked|held|floor)\b/.test(words(name));
  if (role === "quota" && ASKS_FOR_QUOTA.test(words(name))) return true;
  // Capitals in a name that is not all capitals are a token's symbol, as in "GLIM amount".
  const plain = /[a-z]/.test(name) ? name.replace(/(?<![A-Za-z])[A-Z]{2,6}(?![A-Za-z])/, "") : name;
  return words(plain)
    .split(" ")
    .every((word) => WORDS[role].test(word) || NEUTRAL.test(word));
}

/** Whether the name refers to an amount, which may or may not be the quota. */
export function namesAnAmount(name: string): boolean {
  return AMOUNT_WORDS.test(words(name)) && !namesNoAmount(name);
}

/** Whether a column's numbers are clearly not what someone should receive. */
export function namesNoAmount(name: string): boolean {
  const isPerUser = AMOUNT_WORDS.test(words(name)) && /\b(user|#|no|at|day|month)\b|#/.test(words(name));
  const countsTokens = /(#|\bno\b).*\b(tokens|nfts|mints|spots)\b/.test(words(name));
  return (NO_AMOUNT_WORDS.test(words(name)) && !isPerUser && !countsTokens) || /[$€£%]/.test(name);
}

/** Whether the name can only mean each row's part of a whole. */
export function namesAWeight(name: string): boolean {
  const isPart = (word: string): boolean =>
    /^(weights?|weighting|percent(age)?s?|pct|perc|shares?|proportions?|fractions?|split|bps)$/.test(word);
  const all = words(name).split(" ").filter(Boolean);
  const isNeutral = (word: string): boolean =>
    NEUTRAL.test(word) || /^(allocation|ownership|supply|pool|relative)$/.test(word);
  return (all.some(isPart) || name.includes("%")) && all.every((word) => isPart(word) || isNeutral(word));
}

export function namesAPercentage(name: string): boolean {
  return /\b(percent(age)?s?|pct|perc)\b/.test(words(name)) || name.includes("%");
}

/** Whether a column's numbers only identify or date a row, and so cannot even be a weight. */
export function namesAnIdentifier(name: string): boolean {
  return /\b(id|uid|fid|idx|date|timestamp|at|phone|zip|postcode|hash|proof|signature|username|handle|email)$|^(#|no|nr|index|row|line|rank|(block|phone|row)( number)?|decimals|version|chain|network|name|discord|twitter|telegram|unnamed 0)$/.test(
    words(name),
  );
}

/** Whether a column's addresses are contracts, and not the holders' wallets. */
export function namesAContract(name: string): boolean {
  return /\b(currency|contract|collection)\b|^token( address)?$/.test(words(name));
}

/** Whether a column says which token a row's amount is in. */
export function namesTheToken(name: string): boolean {
  return /^((token|asset|nft|erc20) )?(contract|collection|symbol|ticker)( address)?$|^(token|asset|coin)( address| type)?$/.test(
    words(name),
  );
}

/** Whether a column holds labels such as ids, which may start with a zero. */
export function namesALabel(name: string): boolean {
  return /^$|#|\b(id|index|no|nr|row|rank|date|time|timestamp|phone|block|year|zip)\b/.test(words(name));
}

export function namesBaseUnits(name: string): boolean {
  return /\bwei\b/.test(words(name));
}

/** Whether the name mentions a common ERC-20, whose decimals may differ from the native currency's. */
export function namesAToken(name: string): boolean {
  return /\b(usdc|usdt|dai)\b/.test(words(name));
}

/** Whether the name mentions a unit that a drop cannot be priced in, such as dollars. */
export function namesForeignUnit(name: string): boolean {
  return /\b(usd|eur|gbp|gwei)\b/.test(words(name)) || /[$€£]/.test(name);
}
