/** Declares `session`, and the row type of each loaded table, for the editor's compiler. */
import type { DataFrame } from "sashframe";

/** What `collect()` gives for each type. A type that is not here is `unknown`. */
const VALUE_TYPES: readonly (readonly [RegExp, string])[] = [
  [/^(tinyint|smallint|int|float|double)$/, "number"],
  [/^bigint$/, "number | bigint"],
  [/^decimal/, "number | string"],
  [/^(string|date)$/, "string"],
  [/^timestamp$/, "Date"],
  [/^boolean$/, "boolean"],
  [/^array/, "unknown[]"],
];

function frameType(frame: DataFrame): string {
  const members = frame.dtypes.map(([name, type]) => {
    const value = VALUE_TYPES.find(([pattern]) => pattern.test(type))?.[1] ?? "unknown";
    return `${JSON.stringify(name)}: ${value} | null`;
  });
  return `sashframe.DataFrame<{ ${members.join("; ")} }>`;
}

export function tableDeclarations(tables: ReadonlyMap<string, DataFrame>): string {
  const overloads = [...tables].map(
    ([name, frame]) => `table(name: ${JSON.stringify(name)}): ${frameType(frame)};`,
  );
  return `import type * as sashframe from "sashframe";
declare module "sashframe" {
  interface Session {
    ${overloads.join("\n    ")}
  }
}
declare global {
  /** A session that is ready to use. It holds the tables of the Data panel. */
  const session: sashframe.Session;
}
`;
}
