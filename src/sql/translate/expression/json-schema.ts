/** Reads the schema that `from_json` is given as text. */
import { atSpan, SashframeError } from "../../../plan/errors.ts";
import type { Call } from "../../../plan/expression/expression.ts";
import { type DataType, structType } from "../../../plan/types/data-type.ts";
import { literal } from "../../../plan/types/value.ts";
import { SPARK } from "../../dialect/dialect.ts";
import { parseDataType, parseFields } from "../../parse/types.ts";
import { Cursor } from "../../text/cursor.ts";
import { tokenize } from "../../text/lexer.ts";

/** A nested type, or the fields of a struct. An error has no place, since the text is not the query's. */
export function parseJsonSchema(text: string): DataType {
  try {
    const cursor = new Cursor(tokenize(text, SPARK.lexicon), SPARK, []);
    const type =
      cursor.peek(1).key === "<" ? parseDataType(cursor) : structType(parseFields(cursor));
    if (cursor.peek().kind !== "end") {
      throw cursor.expected("the end of the schema");
    }
    return type;
  } catch (thrown) {
    if (thrown instanceof SashframeError) {
      throw new SashframeError(thrown.code, `In the schema of \`from_json\`: ${thrown.problem}`);
    }
    throw thrown;
  }
}

/** The call with a NULL of the schema's type in place of the text, which is how the binder takes it. */
export function withSchemaRead(call: Call): Call {
  const schema = call.args[1];
  const text = schema?.kind === "literal" ? schema.value : undefined;
  if (call.name.toLowerCase() !== "from_json" || typeof text !== "string") {
    return call;
  }
  const type = atSpan(schema.span, () => parseJsonSchema(text));
  return { ...call, args: call.args.with(1, literal(type, null)) };
}
