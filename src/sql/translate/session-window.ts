/** After `GROUP BY session_window(time, '5 minutes')`, Spark has each group's as the column `session_window`. */
import type { SelectBlock } from "../../plan/build/select-block.ts";
import { type Expression, mapChildren } from "../../plan/expression/expression.ts";
import { STRING } from "../../plan/types/data-type.ts";
import { literal } from "../../plan/types/value.ts";

const NAME = "session_window";

function isSession(expression: Expression): boolean {
  return expression.kind === "call" && expression.name.toLowerCase() === NAME;
}

/** The fields that a name reads of the session, if it names that. */
function fieldsRead(expression: Expression): readonly string[] | undefined {
  const namesIt = expression.kind === "name" && expression.parts[0].toLowerCase() === NAME;
  return namesIt ? expression.parts.slice(1) : undefined;
}

/** The block with the key itself in place of that name. */
export function withSessionNamed(block: SelectBlock): SelectBlock {
  const session = Array.isArray(block.groupBy) ? block.groupBy.find(isSession) : undefined;
  if (!session) {
    return block;
  }
  const resolved = (part: Expression): Expression =>
    fieldsRead(part)?.reduce<Expression>(
      (operand, field) => ({
        kind: "item",
        operand,
        key: literal(STRING, field),
        isField: true,
        span: part.span,
      }),
      session,
    ) ?? mapChildren(part, resolved);
  const items = block.items.map((item): Expression => {
    const fields = isSession(item) ? [] : fieldsRead(item);
    return fields
      ? { kind: "alias", operand: resolved(item), name: fields.at(-1) ?? NAME }
      : resolved(item);
  });
  return {
    ...block,
    items,
    having: block.having && resolved(block.having),
    qualify: block.qualify && resolved(block.qualify),
    orderBy: block.orderBy?.map((order) => ({ ...order, expression: resolved(order.expression) })),
  };
}
