/** Taking a pasted question apart, and writing its answer. */
import { runQueries, sqlForSelection } from "sashframe/tooling";
import { describe, expect, test } from "vitest";
import { formatProgram } from "../../web/editor/format.ts";
import { readQuestion } from "../../web/question/question.ts";
import { markdownAnswer } from "../../web/share/markdown.ts";
import { session } from "../support/session.ts";

const BOXED = `+----+-----+
| id | pay |
+----+-----+
|  1 |  10 |
|  2 |  30 |
+----+-----+`;

const ALIGNED = `id   team
1    red
2    blue`;

/** The question's query, and the first column's name and the row count of each table. */
async function parts(text, taken = []) {
  const { sql, tables } = await readQuestion(text, taken);
  const outlines = tables.map(async ({ name, text: cells }) => {
    const frame = await session.read.auto(new Blob([cells]));
    return `${name}(${frame.columns}) ${frame.report.rowCount}`;
  });
  return [sql, ...(await Promise.all(outlines))];
}

describe("a question", () => {
  const TOTAL = "SELECT id, sum(pay) OVER (ORDER BY id)\nFROM staff";

  test.each([
    ["a table and then its query", `${BOXED}\n${TOTAL}`],
    ["a query and then its table", `${TOTAL}\n${BOXED}`],
    [
      "prose around both",
      `With this data:\n\n${BOXED}\n\nSelect the total for me. I tried:\n\n${TOTAL}\n\nAnd it is wrong on my machine\nThanks`,
    ],
    ["fences", `\`\`\`\n${BOXED}\n\`\`\`\n\`\`\`sql\n${TOTAL}\n\`\`\`\nFrom there I am lost.`],
    [
      "Markdown's indents",
      `Data:\n\n${BOXED}\n\nQuery:\n\n${TOTAL}\n\nWhy?`.replace(/^(?=[+|]|SELECT|FROM)/gm, "    "),
    ],
    ["Windows' line ends", `${BOXED}\n\n${TOTAL}\n`.replaceAll("\n", "\r\n")],
    ["a Markdown table", `| id | pay |\n|---|---|\n| 1 | 10 |\n| 2 | 30 |\n\n${TOTAL}`],
    ["commas", `id,pay\n1,10\n2,30\n\n${TOTAL}`],
  ])("with %s", async (_, text) => {
    expect(await parts(text)).toEqual([TOTAL, "staff(id,pay) 2"]);
  });

  test("gives each table the name said before it, and the hoped-for result one of its own", async () => {
    const sql =
      "select *\nfrom staff s\n\njoin teams using (id)\nwhere extract(year from now()) > 0";
    const text = `My teams table:\n\n${ALIGNED}\n\nand staff:\n${BOXED}\n\n${sql}\n\nExpected output:\n\nid,n\n1,1\n`;
    expect(await parts(text)).toEqual([
      sql,
      "teams(id,team) 2",
      "staff(id,pay) 2",
      "expected(id,n) 1",
    ]);
  });

  test("may be a shell's session", async () => {
    const text = `shop=# select * from staff;
 id | pay
----+-----
  1 |  10
  2 |  30
(2 rows)

shop=# select max(pay)
shop-#   from staff;`;
    expect(await parts(text)).toEqual(["select max(pay)\n  from staff;", "staff(id,pay) 2"]);
  });

  test.each([
    ["SELECT staff.id FROM Staff", "SELECT staff.id FROM staff_2 AS Staff"],
    [
      "WITH s AS (SELECT * FROM dbo.staff x) SELECT * FROM s",
      "WITH s AS (SELECT * FROM staff_2 x) SELECT * FROM s",
    ],
  ])("follows its table to another name where that is taken: %s", async (sql, renamed) => {
    expect(await parts(`${BOXED}\n${sql}`, ["staff"])).toEqual([renamed, "staff_2(id,pay) 2"]);
  });

  test("has no table in SQL whose lines happen to be aligned", async () => {
    const sql = "SELECT\n\n  a    AS first,\n  1    AS second,\n  2    AS third\nFROM t WHERE (";
    expect(await parts(sql)).toEqual([sql]);
  });
});

describe("a script", () => {
  const SCRIPT = `CREATE OR REPLACE TABLE asked AS SELECT 1 AS n;
SELECT ';' FROM asked;
INSERT INTO asked VALUES (2);
SELECT max(m) FROM (SELECT sum(n) AS m FROM asked);
DROP TABLE asked`;

  async function values(sql) {
    const { results } = await runQueries(session, sql);
    return Promise.all(
      results.map(async ({ frame }) => Object.values((await frame.collect())[0])[0]),
    );
  }

  test("has a result for each query, as the tables were by then", async () => {
    expect(await values(SCRIPT)).toEqual([";", 3]);
  });

  test("runs a selection alone, after the commands above it", async () => {
    const selecting = (part) => {
      const start = SCRIPT.indexOf(part);
      return sqlForSelection(SCRIPT, { start, end: start + part.length });
    };
    expect(await values(`${selecting("SELECT sum(n) AS m FROM asked")}; DROP TABLE asked`)).toEqual(
      [3],
    );
    expect(["sum(n)", "SELECT", "'"].map(selecting)).toEqual([undefined, undefined, undefined]);
  });
});

test("Format changes nothing but the layout", async () => {
  const code = "select `a b`::int, 'x  y' from t -- why\nqualify rank() over (order by a)=1";
  expect(await formatProgram({ language: "sql", code })).toBe(`select
  \`a b\`::int,
  'x  y'
from
  t -- why
qualify
  rank() over (
    order by
      a
  ) = 1
`);
  expect(await formatProgram({ language: "typescript", code: "const a:number=await f( 1 )" })).toBe(
    "const a: number = await f(1);\n",
  );
  await expect(formatProgram({ language: "sql", code: "select 'a" })).rejects.toThrow(/quotes/);
});

test("in an answer, the code and the cells stay text", () => {
  const columns = [
    ["a_b", "string"],
    ["n", "int"],
  ];
  const rows = [
    ["x|*y*\n<b>", "5"],
    [null, "10"],
  ];
  const result = { columns, rows, rowCount: 9, columnCount: 2 };
  expect(
    markdownAnswer({ language: "sql", code: "SELECT ```a```" }, result, "LINK"),
  ).toBe(`\`\`\`\`sql
SELECT \`\`\`a\`\`\`
\`\`\`\`

| a_b                     |   n |
| ----------------------- | --: |
| x\\|\\*y\\*<br>&#60;b&#62; |   5 |
| *NULL*                  |  10 |

The first 2 of 9 rows.

[Run it in Sashframe](LINK)
`);
});
