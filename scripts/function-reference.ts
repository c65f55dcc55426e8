/** The function reference as Markdown, made from the definitions and the API's exports. */
import * as basicApi from "../src/api/functions/basics.ts";
import * as scalarApi from "../src/api/functions/scalar/index.ts";
import * as windowApi from "../src/api/functions/window/index.ts";
import { functionDefinitions } from "../src/plan/functions/catalogue.ts";
import type { FunctionDefinition } from "../src/plan/functions/definition.ts";

const INTRODUCTION = `# Functions

<!-- Written by \`npm run docs\` from the definitions in src/plan/functions. Edit those, not this page. -->

Every function of SQL and of the DataFrame API. Names match without regard to case, and square brackets mark
optional arguments. An API name with a leading dot is a method of \`Column\`; a function without an API name is
reached through \`expr("…")\`. Unless its description says otherwise, a scalar function is NULL where an argument is
NULL, and an aggregate skips NULLs. [Types](types.md) has the rules for casts, result types, datetime patterns and
regular expressions.`;

const EXPORTS = Object.keys({ ...basicApi, ...scalarApi, ...windowApi });

/** The API's names that are not just the SQL name in camelCase. */
const OTHER_API_NAMES: Readonly<Record<string, string>> = {
  "+": ".plus",
  "-": ".minus",
  "*": ".multiply",
  "/": ".divide",
  "%": ".mod",
  negative: ".negate",
  "&": ".bitwiseAND",
  "|": ".bitwiseOR",
  "^": ".bitwiseXOR",
  "~": "bitwiseNot",
  "=": ".equalTo",
  "!=": ".notEqual",
  "<": ".lt",
  "<=": ".leq",
  ">": ".gt",
  ">=": ".geq",
  "<=>": ".eqNullSafe",
  in: ".isin",
  between: ".between",
  and: ".and",
  or: ".or",
  like: ".like",
  ilike: ".ilike",
  rlike: ".rlike",
  contains: ".contains",
  startswith: ".startsWith",
  endswith: ".endsWith",
  map: "createMap",
  count: "countDistinct",
  sum: "sumDistinct",
};

function apiNames({ name, aliases = [] }: FunctionDefinition): string[] {
  const spellings = [name, ...aliases].map((sqlName) => sqlName.replaceAll("_", ""));
  const exported = spellings.flatMap((spelling) =>
    EXPORTS.filter((apiName) => apiName.toLowerCase() === spelling),
  );
  return [
    ...new Set(exported),
    ...(Object.hasOwn(OTHER_API_NAMES, name) ? [OTHER_API_NAMES[name]] : []),
  ];
}

function code(texts: readonly string[]): string {
  return texts.map((text) => `\`${text}\``).join(", ");
}

function clausesOf(definition: FunctionDefinition): string[] {
  const takesIgnoreNulls = "takesIgnoreNulls" in definition && definition.takesIgnoreNulls;
  const takesDistinct = definition.kind === "aggregate" && definition.takesDistinct;
  return [...(takesDistinct ? ["DISTINCT"] : []), ...(takesIgnoreNulls ? ["IGNORE NULLS"] : [])];
}

function rowOf(definition: FunctionDefinition): string {
  const { signature, summary, aliases = [], example } = definition;
  const clauses = clausesOf(definition);
  const description = [
    summary,
    ...(clauses.length > 0 ? [`Takes ${clauses.join(" and ")}.`] : []),
    ...(aliases.length > 0 ? [`Also ${code(aliases)}.`] : []),
  ];
  const shown = definition.kind === "scalar" ? example.sql.replace(/^SELECT /, "") : example.sql;
  const cells = [
    code([signature]),
    code(apiNames(definition)),
    description.join(" "),
    code([shown]),
    code(example.result),
  ];
  return `| ${cells.map((cell) => cell.replaceAll("|", "\\|")).join(" | ")} |`;
}

function sectionOf(category: string): string {
  const rows = functionDefinitions
    .filter((definition) => definition.category === category)
    .map(rowOf);
  return [
    `## ${category}`,
    "",
    "| SQL | API | Description | Example | Result |",
    "|---|---|---|---|---|",
    ...rows,
  ].join("\n");
}

export function functionReference(): string {
  const categories = [...new Set(functionDefinitions.map(({ category }) => category))].filter(
    (category) => category !== "Internal",
  );
  const links = categories.map(
    (category) => `[${category}](#${category.toLowerCase().replaceAll(" ", "-")})`,
  );
  return `${[INTRODUCTION, links.join(" · "), ...categories.map(sectionOf)].join("\n\n")}\n`;
}
