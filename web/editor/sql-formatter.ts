/** The two dialects of sql-formatter that the editor uses, with the syntax that this library adds to them. */
import {
  type DialectOptions,
  postgresql as plainPostgresql,
  spark as plainSpark,
} from "sql-formatter";

export { formatDialect } from "sql-formatter";

function extended(dialect: DialectOptions): DialectOptions {
  const { reservedClauses, reservedJoins, operators = [] } = dialect.tokenizerOptions;
  const tokenizerOptions = {
    ...dialect.tokenizerOptions,
    reservedClauses: [...reservedClauses, "QUALIFY"],
    reservedJoins: [...reservedJoins, "ASOF JOIN", "ASOF LEFT JOIN"],
    operators: [...new Set([...operators, "::"])],
  };
  const formatOptions = { ...dialect.formatOptions, alwaysDenseOperators: ["::"] };
  return { ...dialect, tokenizerOptions, formatOptions };
}

export const spark = extended(plainSpark);
export const postgresql = extended(plainPostgresql);
