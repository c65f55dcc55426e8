/** Writes docs/spellings.md from the table of other engines' spellings. */
import { REFUSALS, type Rule, SPELLINGS } from "../src/sql/vendors/spellings.ts";

const INTRODUCTION = `# Other engines' spellings

<!-- Written by \`npm run docs\` from src/sql/vendors/spellings.ts. -->

A script that is refused as it stands is tried again with these spellings made ours, in either [dialect](dialects.md). The rest
of the script keeps that dialect's meaning: in Spark's, \`7 / 2\` is 3.5 and \`datediff(MONTH, a, b)\` counts whole months, whichever engine
the query came from. The spellings work in \`session.sql\`, and not in \`expr\` or \`selectExpr\`.

In the tables, \`$name\` stands for a part of your query, and a spelling that ends in \`(\` keeps its arguments. \`$unit\` is a unit of
time other than the week, and \`$abbreviation\` a short one such as \`yy\`, \`mm\`, \`dd\`, \`hh\` or \`mi\`. Patterns with \`%\` and the styles of
\`CONVERT\` become Spark's patterns.

## Quotes and marks

| Written | Read as |
|---|---|
| \`[Order date]\` | A name, as in SQL Server |
| \`[1, 2]\` | An array, as in DuckDB and BigQuery. An array of one column is \`array(x)\`. |
| \`#orders\` | A table's name |
| \`GO\`, alone on its line | \`;\` |
| \`# \`, to the end of the line | A comment, as in MySQL |
| \`SYSDATE\`, \`SYSTIMESTAMP\` | \`now()\`, unless a column has that name |`;

function code(sql: string): string {
  return sql === "" ? "Nothing" : `\`\` ${sql.replaceAll("|", "\\|")} \`\``;
}

function section(heading: string, column: string, rows: readonly Rule[]): string {
  const lines = rows.map(([pattern, ours]) => `| ${code(pattern)} | ${ours} |`);
  return [`## ${heading}`, "", `| Written | ${column} |`, "|---|---|", ...lines].join("\n");
}

export function spellingReference(): string {
  const taken = Object.entries(SPELLINGS).map(([engines, rules]) =>
    section(
      engines,
      "Read as",
      rules.map(([pattern, ours]) => [pattern, code(ours)]),
    ),
  );
  return `${[INTRODUCTION, ...taken, section("Refused", "Instead", REFUSALS)].join("\n\n")}\n`;
}
