// Reads the lists in JavaScript or TypeScript source. The code is never run, so a list that it computes is refused.
import { parse, parseExpression } from "@babel/parser";
import type * as Ast from "@babel/types";
import { toBaseUnits } from "../../../amounts.ts";
import { ColdmintError } from "../../../errors.ts";
import { quote } from "../../../text.ts";
import { exactNumber, isAddressOrName } from "../cells.ts";
import { MAX_DEPTH, type Node, nestedTooDeeply } from "./nodes.ts";

const OPTIONS = {
  sourceType: "unambiguous",
  plugins: ["typescript"],
  attachComment: false,
} satisfies Parameters<typeof parse>[1];
/** Calls whose result can be treated as their first argument. */
const WRAPPERS =
  /^(Set|Map|freeze|getAddress|toChecksumAddress|checksumAddress|String|Number|toLowerCase|toUpperCase|trim)$/;
const CHANGES_A_LIST = /^(push|pop|shift|unshift|splice|slice|filter|concat|add|delete|set)$/;

/** Returns the file's arrays and objects as one object, keyed by their variable names. */
export function parseSource(name: string, text: string): Node {
  const program = parseProgram(name, text);
  const reader = new SourceReader(name, text);
  const statements = program.flatMap((node) =>
    node.type === "ExportNamedDeclaration" ? (node.declaration ?? []) : node,
  );
  for (const statement of statements) reader.take(statement);
  for (const statement of statements) reader.requireNothingElse(statement);
  return { line: 1, children: reader.lists() };
}

function parseProgram(name: string, text: string): Ast.Node[] {
  try {
    // On its own, an object would be taken for a block.
    const isObject = /^\s*\{/.test(text);
    return isObject
      ? [parseExpression(text.replace(/;\s?$/, ""), OPTIONS)]
      : parse(text, OPTIONS).program.body;
  } catch (error) {
    if (error instanceof RangeError) throw nestedTooDeeply(name);
    const { loc, message } = error as Error & { loc?: { line: number } };
    throw new ColdmintError(
      `${name}:${loc?.line ?? 1}: this is not valid JavaScript or TypeScript: ${quote(message)}. Fix it, or save the list as CSV.`,
      { code: "ListSourceInvalid", values: { file: name, line: loc?.line ?? 1, problem: message } },
    );
  }
}

class SourceReader {
  private readonly values = new Map<string, Node>();
  /** Values that are part of a later one, and so are not lists of their own. */
  private readonly used = new Set<Node>();
  private readonly read = new Set<Ast.Node>();
  /** How many more nodes references may expand to. Values that each use the previous one twice would grow exponentially. */
  private nodeBudget: number;

  constructor(
    private readonly name: string,
    private readonly text: string,
  ) {
    this.nodeBudget = text.length;
  }

  lists(): Node[] {
    return [...this.values].flatMap(([key, node]) =>
      node.children && !this.used.has(node) ? { ...node, key } : [],
    );
  }

  take(statement: Ast.Node): void {
    const expression = statement.type === "ExpressionStatement" ? statement.expression : statement;
    const bindings: [name: string, value?: Ast.Node | null][] =
      statement.type === "VariableDeclaration"
        ? statement.declarations.map(({ id, init }) => [id.type === "Identifier" ? id.name : "", init])
        : statement.type === "ExportDefaultDeclaration"
          ? [["default", statement.declaration]]
          : expression.type === "AssignmentExpression"
            ? [[nameOf(expression.left), expression.right]]
            : [[`line ${statement.loc?.start.line}`, expression]];
    for (const [key, value] of bindings) {
      const node = value && key && !this.values.has(key) ? this.valueOf(value, 0) : undefined;
      if (!value || !node) continue;
      this.values.set(key, node);
      this.read.add(value);
    }
  }

  /** Refuses code that names further addresses, or that changes a list. */
  requireNothingElse(statement: Ast.Node): void {
    for (const open = [statement]; open.length; ) {
      const node = open.pop() as Ast.Node;
      if (this.read.has(node)) continue;
      const member = node.type === "CallExpression" && node.callee.type === "MemberExpression" && node.callee;
      const changesList =
        member && CHANGES_A_LIST.test(nameOf(member)) && this.values.get(nameOf(member.object))?.children;
      const listsAddress =
        node.type === "ArrayExpression" &&
        node.elements.some((item) => item && isAddressOrName(this.literalOf(item) ?? ""));
      const keysAddress = node.type === "ObjectProperty" && isAddressOrName(this.literalOf(node.key) ?? "");
      const inEntry =
        node.type === "ArrayExpression" && /0x[0-9a-f]{40}\b/i.test(this.sourceOf(node).slice(0, 2000));
      if (changesList || listsAddress || keysAddress || inEntry) {
        throw new ColdmintError(
          `${this.name}:${node.loc?.start.line}: the list is computed or changed here, and this file is read but never run. Print the finished list as JSON, and use that.`,
          { code: "ListSourceComputed", values: { file: this.name, line: node.loc?.start.line } },
        );
      }
      for (const child of Object.values(node).flat()) if (typeof child?.type === "string") open.push(child);
    }
  }

  /** Returns undefined for anything that is not a literal value. */
  private valueOf(node: Ast.Node, depth: number): Node | undefined {
    const line = node.loc?.start.line ?? 1;
    if (depth > MAX_DEPTH) throw nestedTooDeeply(this.name, line);
    const text = this.literalOf(node);
    if (text !== undefined) return { line, text };
    switch (node.type) {
      case "TSAsExpression":
      case "TSSatisfiesExpression":
      case "TSTypeAssertion":
        return this.valueOf(node.expression, depth + 1);
      case "Identifier":
        return this.referTo(node.name, line);
      case "ArrayExpression":
        return this.containerOf(
          node.elements.flatMap((item) => item ?? []),
          line,
          true,
          depth,
        );
      case "ObjectExpression":
        return this.containerOf(node.properties, line, false, depth);
      case "CallExpression":
      case "NewExpression":
        return this.resultOf(node, depth);
      default:
        return undefined;
    }
  }

  private containerOf(items: Ast.Node[], line: number, isArray: boolean, depth: number): Node | undefined {
    const children: Node[] = [];
    for (const item of items) {
      const inner =
        item.type === "SpreadElement" ? item.argument : item.type === "ObjectProperty" ? item.value : item;
      const value = this.valueOf(inner, depth + 1);
      const key = item.type === "ObjectProperty" ? this.keyOf(item, depth) : undefined;
      const isLiteral =
        item.type === "SpreadElement" ? value?.children : value && (isArray || key !== undefined);
      if (!value || !isLiteral) return undefined;
      for (const child of item.type === "SpreadElement" ? (value.children ?? []) : [{ ...value, key }])
        children.push(child);
    }
    return { line, children, isArray };
  }

  private keyOf({ key, computed }: Ast.ObjectProperty, depth: number): string | undefined {
    return !computed && key.type === "Identifier" ? key.name : this.valueOf(key, depth + 1)?.text;
  }

  private referTo(name: string, line: number): Node | undefined {
    const value = this.values.get(name);
    if (!value) return undefined;
    for (const open: [Node, number][] = [[value, 0]]; open.length; this.nodeBudget--) {
      const [node, depth] = open.pop() as [Node, number];
      if (this.nodeBudget < 0 || depth > MAX_DEPTH) throw nestedTooDeeply(this.name, line);
      for (const child of node.children ?? []) open.push([child, depth + 1]);
    }
    this.used.add(value);
    return { ...value };
  }

  private resultOf(
    { callee, arguments: [first, second], loc }: Ast.CallExpression | Ast.NewExpression,
    depth: number,
  ): Node | undefined {
    const called = nameOf(callee);
    const receiver = callee.type === "MemberExpression" ? callee.object : undefined;
    // `[…].map((a) => a.toLowerCase())` is the same list.
    const onlyChangesCase =
      called === "map" &&
      first &&
      /^\(?\w*[^=]*=>\s*(\w+\.toLowerCase\(\)|[\w.]*getAddress\(\w+\))$/.test(
        this.sourceOf(first).slice(0, 200),
      );
    const subject = onlyChangesCase || !first ? receiver : first;
    const isKnown =
      onlyChangesCase || WRAPPERS.test(called) || /^(BigInt|from|parseEther|parseUnits)$/.test(called);
    const value = isKnown && subject ? this.valueOf(subject, depth + 1) : undefined;
    if (!value || onlyChangesCase || WRAPPERS.test(called) || value.children) return value;

    const decimals =
      called === "parseEther"
        ? 18
        : called === "parseUnits"
          ? Number(second ? this.literalOf(second) : 18)
          : 0;
    const [, whole, fraction = ""] = /^(\d{1,78})(?:\.(\d{1,78}))?$/.exec(value.text ?? "") ?? [];
    const amount =
      whole && Number.isInteger(decimals) && decimals <= 77
        ? toBaseUnits(whole, fraction, decimals)
        : undefined;
    if (amount !== undefined) return { line: loc?.start.line ?? 1, text: `0x${amount.toString(16)}` };
    return decimals === 0 ? value : undefined;
  }

  /** Numbers are taken as they are written, since an address without quotes is one. A bigint is in base units, as hex is. */
  private literalOf(node: Ast.Node): string | undefined {
    if (node.type === "StringLiteral") return node.value;
    if (node.type === "NumericLiteral") return exactNumber(this.sourceOf(node).replaceAll("_", ""));
    if (node.type === "BigIntLiteral")
      return String(node.value).length > 80 ? String(node.value) : `0x${BigInt(node.value).toString(16)}`;
    if (node.type === "BooleanLiteral") return String(node.value);
    if (node.type === "NullLiteral") return "";
    if (node.type === "UnaryExpression" && node.argument.type === "NumericLiteral")
      return this.sourceOf(node);
    return node.type === "TemplateLiteral" && !node.expressions.length
      ? node.quasis[0]?.value.raw
      : undefined;
  }

  private sourceOf({ start, end }: Ast.Node): string {
    return this.text.slice(start ?? 0, end ?? 0);
  }
}

/** The last name in `a.b.c`. */
function nameOf(node: Ast.Node): string {
  const last = node.type === "MemberExpression" && !node.computed ? node.property : node;
  return last.type === "Identifier" ? last.name : "";
}
