/** Recognises the intervals that PostgreSQL lets one write as plain text. */
import { atSpan, SashframeError, type Span } from "../../../plan/errors.ts";
import { unsupported } from "../../text/faults.ts";
import { intervalOfText, unitNamed } from "../../text/interval.ts";
import { call, type Syntax } from "../../tree.ts";

function textOf(syntax: Syntax | undefined): string | undefined {
  return syntax?.kind === "literal" && typeof syntax.value === "string" ? syntax.value : undefined;
}

/** `'1 day'::interval` is a literal, typed by its units; `(n || ' days')::interval` is a multiple. */
export function castToInterval(operand: Syntax, span: Span): Syntax {
  const text = textOf(operand);
  if (text !== undefined) {
    return { ...atSpan(span, () => intervalOfText(text)), span };
  }
  const parts = operand.kind === "call" && operand.name === "concat" ? operand.args : [];
  const unit = parts.length === 2 ? textOf(parts[1])?.trim() : undefined;
  if (unit === undefined || !unitNamed(unit)) {
    const wayOut = "Multiply instead, as in n * INTERVAL '1 day'.";
    throw unsupported("Casting a computed value to interval", wayOut, span);
  }
  const [amount] = parts;
  const number = amount.kind === "cast" && amount.type.kind === "string" ? amount.operand : amount;
  return call("*", [{ ...intervalOfText(`1 ${unit}`), span }, number], span);
}

const COMPARISONS = new Set(["=", "!=", "<", "<=", ">", ">="]);

/**
 * The right operand, as an interval where it is a text that could be nothing else: one that is added or
 * subtracted (`time + '1 day'`), or compared with a difference (`time - previous > '30 minutes'`).
 */
export function rightOperand(operator: string, left: Syntax, right: Syntax): Syntax {
  const text = textOf(right);
  const comparesDifference = COMPARISONS.has(operator) && left.kind === "call" && left.name === "-";
  const hasUnit = text !== undefined && /\d [a-z]/i.test(text);
  if (!hasUnit || !(operator === "+" || operator === "-" || comparesDifference)) {
    return right;
  }
  try {
    return { ...intervalOfText(text), span: right.span };
  } catch (thrown) {
    if (thrown instanceof SashframeError) {
      return right;
    }
    throw thrown;
  }
}
