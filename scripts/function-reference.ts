/** The function reference as Markdown, made from the definitions and the API's exports. */
import * as basicApi from "../src/api/functions/basics.ts";
import * as scalarApi from "../src/api/functions/scalar/index.ts";
import * as otherNames from "../src/api/functions/synonyms/other-names.ts";
import * as plainForms from "../src/api/functions/synonyms/plain-forms.ts";
import * as windowApi from "../src/api/functions/window/index.ts";
import { functionDefinitions } from "../src/plan/functions/catalogue.ts";
import type { FunctionDefinition } from "../src/plan/functions/definition.ts";
import { slugOf } from "./manual/slug.ts";

const INTRODUCTION = `# Functions

<!-- Written by \`npm run docs\` from the definitions in src/plan/functions. Edit those, not this page. -->

Every function of SQL and of the DataFrame API. Names match without regard to case, and square brackets mark
optional arguments. An API name with a leading dot is a method of \`Column\`; a function without an API name is
reached through \`expr("…")\`. Unless its description says otherwise, a scalar function is NULL where an argument is
NULL, and an aggregate skips NULLs. [Types](types.md) has the rules for casts, result types and datetime patterns,
and [text](text.md) those for regular expressions.`;

const EXPORTS = Object.keys({
  ...basicApi,
  ...scalarApi,
  ...windowApi,
  ...plainForms,
  ...otherNames,
});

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

/** An operator's sign makes no anchor, so its name in the API stands beside it. */
function headingOf(definition: FunctionDefinition): string {
  const { name } = definition;
  const [word = "operator"] = apiNames(definition);
  return /^\w+$/.test(name) ? name : `${name} (${word.replace(".", "")})`;
}

/** The anchors are for the function's other names. `try` gives the example a Run button in the manual. */
function entryOf(definition: FunctionDefinition): string {
  const { signature, summary, aliases = [], example } = definition;
  const anchors = aliases
    .filter((alias) => /^\w+$/.test(alias))
    .map((alias) => `<a id="${alias}"></a>`);
  const inApi = apiNames(definition);
  const clauses = clausesOf(definition);
  const description = [
    summary,
    ...(clauses.length > 0 ? [`Takes ${clauses.join(" and ")}.`] : []),
    ...(aliases.length > 0 ? [`Also ${code(aliases)}.`] : []),
  ];
  const result = example.result.join(", ").replace(/^/gm, "-- ");
  return [
    `### ${headingOf(definition)}`,
    anchors.join("") +
      code([signature]) +
      (inApi.length > 0 ? ` · in the API, ${code(inApi)}` : ""),
    description.join(" "),
    `\`\`\`sql try\n${example.sql}\n${result}\n\`\`\``,
  ].join("\n\n");
}

function linksTo(headings: readonly string[]): string {
  return headings.map((heading) => `[${heading}](#${slugOf(heading)})`).join(" · ");
}

function sectionOf(category: string): string {
  const definitions = functionDefinitions.filter((definition) => definition.category === category);
  return [`## ${category}`, linksTo(definitions.map(headingOf)), ...definitions.map(entryOf)].join(
    "\n\n",
  );
}

export function functionReference(): string {
  const categories = [...new Set(functionDefinitions.map(({ category }) => category))].filter(
    (category) => category !== "Internal",
  );
  return `${[INTRODUCTION, linksTo(categories), ...categories.map(sectionOf)].join("\n\n")}\n`;
}
