/** Keeps text that a spreadsheet would run as a formula from being run, in CSV that a cluster writes. */
import { type Bound, newColumn } from "../plan/expression/bound.ts";
import type { Query } from "../plan/query.ts";
import { STRING } from "../plan/types/data-type.ts";
import { literal } from "../plan/types/value.ts";
import { FORMULA_START, PLAIN_NUMBER } from "../protocol/files.ts";
import { apply } from "../sql/generate/expressions.ts";

/** The empty place before a formula that is not a plain number. */
const BEFORE_FORMULA = new RegExp(`^(?=${FORMULA_START.source})(?!${PLAIN_NUMBER.source})`);

/** In Java, `\s` is ASCII's spaces alone, and `$` also matches before a last line break. */
const JAVA_PATTERN = BEFORE_FORMULA.source.replace("\\s", "[\\s\\p{Z}\\uFEFF]").replace("$", "\\z");

function escaped(text: Bound): Bound {
  const [pattern, apostrophe] = [literal(STRING, JAVA_PATTERN), literal(STRING, "'")];
  return apply("regexp_replace", STRING, text, pattern, apostrophe);
}

/** The query with an apostrophe before each such text, and before each such name in the header. */
export function withFormulasEscaped({ steps, output }: Query): Query {
  const columns = output.map((column) => ({
    column: newColumn(column.name.replace(BEFORE_FORMULA, "'"), column.type),
    expression: column.type.kind === "string" ? escaped(column) : column,
  }));
  const written = columns.map(({ column }) => column);
  const keep = written.map(({ id }) => id);
  const step = {
    operator: { kind: "compute", columns },
    inputs: [steps.length - 1],
    keep,
  } as const;
  return { steps: [...steps, step], output: written };
}
