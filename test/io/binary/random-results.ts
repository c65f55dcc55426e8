/** Seeded queries whose results share, slice and leave gaps in their buffers, as loaded tables never do. */
import { valuesOf } from "../../../src/columns/values.ts";
import { Dice } from "../../sql/generate/random/dice.ts";

const TABLE = `SELECT id,
  CAST(IF(id % 5 = 1, NULL, id - 20) AS INT) AS n,
  CAST(id % 7 AS TINYINT) AS tiny,
  IF(id % 4 = 0, NULL, id / 8) AS x,
  IF(id % 6 = 2, NULL, id % 3 = 0) AS flag,
  IF(id % 9 = 3, NULL, concat('é', id % 4)) AS label,
  concat('text ', id * 37) AS text,
  CAST(IF(id % 8 = 5, NULL, id - 30) * 1.25 AS DECIMAL(12, 2)) AS money,
  CAST(id - 9 AS DECIMAL(30, 4)) * 1000000007 AS wide,
  date_add(DATE '1969-12-01', CAST(id AS INT)) AS day,
  timestamp_micros(id * 1000001 - 5000000) AS moment,
  IF(id % 7 = 4, NULL, slice(array(id, NULL, -id), 1, CAST(id % 4 AS INT))) AS list
  FROM range(70)`;

const PLAIN = {
  value: [
    ...["id", "id", "n", "n", "tiny", "x", "x", "flag", "label", "text", "money", "wide", "day"],
    ...[
      "moment",
      "7",
      "'same'",
      "true",
      "CAST(NULL AS INT)",
      "n + 1",
      "-x",
      "coalesce(label, text)",
    ],
    ...["lag(text) OVER (ORDER BY id)", "sum(n) OVER (ORDER BY id)", "count(*) OVER ()"],
  ],
};
const NESTED = {
  value: [
    "list",
    "array(<value>)",
    "named_struct('a', <value>, 'b', <value>)",
    "struct(id, n)",
    "map(text, <value>)",
    "IF(flag, named_struct('a', <value>), NULL)",
    "IF(n > 0, array(<value>), NULL)",
  ],
};
const ROWS = ["t", "t", "(SELECT * FROM t WHERE n % 2 = 0)", "(SELECT * FROM t WHERE id < 0)"];
const ENDINGS = [
  "",
  "",
  "LIMIT 1",
  "LIMIT 13 OFFSET 3",
  "LIMIT 16 OFFSET 8",
  "ORDER BY x DESC, id",
];

/** With `depth` 0, no column is nested. */
export function randomResults(count, depth, seed = 1) {
  const dice = new Dice(seed);
  return Array.from({ length: count }, () => {
    const values = [];
    for (let left = 2 + dice.below(5); left > 0; left--) {
      const repeats = values.length > 0 && dice.oneIn(3);
      values.push(repeats ? values.at(-1) : dice.expand("<value>", PLAIN, NESTED, depth));
    }
    const columns = values.map((value, index) => `${value} AS c${index}`).join(", ");
    return `WITH t AS (${TABLE}) SELECT ${columns} FROM ${dice.pick(ROWS)} ${dice.pick(ENDINGS)}`;
  });
}

/** A frame's fields and exact values, without passing through any writer. */
export async function exactContent({ context, relation }) {
  const { fields, vectors } = await context.backend.collect(context.queryOf(relation), {});
  return { fields, columns: vectors.map(valuesOf) };
}
