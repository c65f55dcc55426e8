/** Joins a run of operands, such as `a + b - c`, so that one of thousands stays shallow. */
import { callOf, type Expression } from "./expression.ts";

/** An operand, and the operator that joins it to those before it. */
export interface Link<Node> {
  readonly name: string;
  readonly operand: Node;
}

type Binary<Node> = (name: string, left: Node, right: Node) => Node;

/** Chains up to this long group from the left, as in Spark. */
const LONGEST_UNBALANCED = 100;
const ASSOCIATIVE = new Set(["or", "and", "|", "^", "&", "+", "*", "concat"]);

function familyOf(name: string): string {
  return name === "-" ? "+" : name;
}

/** Joins links as a tree of least depth. Within a subtracted half, `+` and `-` change places. */
function balance<Node>(links: readonly Link<Node>[], binary: Binary<Node>): Node {
  if (links.length === 1) {
    return links[0].operand;
  }
  const middle = links.length >> 1;
  const isSum = familyOf(links[0].name) === "+";
  const sign = links[0].name === links[middle].name ? "+" : "-";
  const [left, right] = [links.slice(0, middle), links.slice(middle)].map((half) =>
    balance(half, binary),
  );
  return binary(isSum ? sign : links[middle].name, left, right);
}

export function joinLinks<Node>(
  first: Node,
  links: readonly Link<Node>[],
  binary: Binary<Node>,
): Node {
  if (links.length > LONGEST_UNBALANCED) {
    const [name, ...others] = new Set(links.map((link) => familyOf(link.name)));
    if (others.length === 0 && ASSOCIATIVE.has(name)) {
      return balance([{ name, operand: first }, ...links], binary);
    }
  }
  return links.reduce((left, { name, operand }) => binary(name, left, operand), first);
}

/** Whether the operator `name`, applied to `left`, makes a chain that can be balanced longer. */
export function continuesChain(name: string, left: Expression): boolean {
  const family = familyOf(name);
  return (
    ASSOCIATIVE.has(family) &&
    left.kind === "call" &&
    familyOf(left.name) === family &&
    left.args.length === 2
  );
}

/** The expression itself, unless it is a long chain that was built from the left. */
export function balanced(expression: Expression): Expression {
  const name = expression.kind === "call" ? expression.name : "";
  const links: Link<Expression>[] = [];
  let first = expression;
  while (first.kind === "call" && continuesChain(name, first)) {
    links.push({ name: first.name, operand: first.args[1] });
    first = first.args[0];
  }
  return links.length > LONGEST_UNBALANCED ? joinLinks(first, links.reverse(), callOf) : expression;
}
