/** Seeded random queries over the tables `t` and `u`. Each has one right answer, in one order. */
import { Dice } from "./dice.ts";
import { LEAVES, randomExpression } from "./expressions.ts";
import { randomAggregate, randomWindowCall } from "./windows.ts";

export { TABLE_STATEMENTS } from "./tables.ts";

/** Each step reads the one before as `$`, and gives the columns id, g, k and s with `id` unique. */
const STEPS = [
  "SELECT id, g, k, s FROM $ WHERE k > <small> OR s < 'b'",
  "SELECT id, k AS g, g AS k, s FROM $",
  "SELECT - id AS id, g, k + g AS k, upper(s) AS S FROM $",
  "SELECT id, g, k, s FROM $ ORDER BY k DESC, s, id LIMIT 20 OFFSET <skip>",
  "SELECT id, g, CAST(sum(k) OVER (PARTITION BY g ORDER BY id ROWS 2 PRECEDING) AS INT) AS k, s FROM $",
  "SELECT id, dense_rank() OVER (ORDER BY k) % 3 AS g, lag(k) OVER (ORDER BY id) - k AS k, s FROM $",
  "SELECT * FROM (SELECT id, g, rank() OVER (PARTITION BY g ORDER BY k) AS k, s FROM $) WHERE k <= 4",
  "SELECT min(id) AS id, g, k, max(s) AS s FROM $ GROUP BY g, k",
  "SELECT max(id) AS id, 1 AS g, k % 3 AS k, min(s) AS s FROM $ GROUP BY 2, 3 HAVING count(*) > 1",
  "SELECT a.id, u.g, a.k, u.s FROM $ a <join> u ON a.k = u.id",
  "SELECT a.id, a.g, b.k, b.s FROM $ a <join> $ b ON a.id = b.id + 1 AND a.g <= b.g",
  "SELECT coalesce(a.id, 9000 + u.id) AS id, u.g, a.k, a.s FROM $ a FULL JOIN u ON a.k = u.id WHERE a.id IS NOT NULL",
  "SELECT id, g, k, s FROM $ a LEFT <filtering> JOIN u ON a.k <=> u.k",
  "SELECT id, g, k, s FROM $ WHERE k IN (SELECT k + 1 FROM u) OR g = (SELECT min(g) FROM u)",
  "SELECT id, g, k - (SELECT max(k) FROM $) AS k, s FROM $ WHERE EXISTS (SELECT * FROM u WHERE k > 1)",
  "SELECT id * 2 AS id, g, k, s FROM $ UNION ALL SELECT id * 2 + 1, k, g, s FROM u",
  "SELECT id, g, k, s FROM $ <setOperation> SELECT id, g, k, s FROM $ WHERE k < 2",
  "SELECT id * 2 + v AS id, g, k, s FROM (SELECT *, explode(array(0, 1)) AS v FROM $)",
];

const ENDINGS = [
  "SELECT * FROM $ ORDER BY id",
  "SELECT s, k AS id FROM $ AS r ORDER BY r.id DESC",
  "SELECT k, k, g AS K FROM $ ORDER BY s, id",
  "SELECT g FROM $ ORDER BY k * 2 NULLS LAST, id LIMIT 7",
  "SELECT DISTINCT g, k FROM $ ORDER BY k, g DESC",
  "SELECT id FROM (SELECT id, sum(k) OVER (PARTITION BY g) AS total FROM $) ORDER BY total, id",
  "SELECT g, sum(sum(k)) OVER (ORDER BY g) AS running FROM $ GROUP BY g ORDER BY running, g",
  "SELECT count(*) AS total, sum(k) AS k FROM $",
  "SELECT 1 AS one FROM (SELECT max(k) FROM $)",
  "SELECT k FROM $ <setOperation> SELECT g FROM $ ORDER BY k",
];

const WORDS = {
  ...LEAVES,
  skip: ["0", "3"],
  join: ["JOIN", "LEFT JOIN"],
  filtering: ["SEMI", "ANTI"],
  setOperation: ["UNION", "INTERSECT", "EXCEPT", "INTERSECT ALL", "EXCEPT ALL"],
};

function pipeline(dice: Dice): string {
  const steps = ["step0 AS (SELECT id, g, k, s FROM t)"];
  const next = (forms: readonly string[]) =>
    dice.expand(dice.pick(forms), WORDS).replaceAll("$", `step${steps.length - 1}`);
  for (let left = dice.below(5); left > 0; left--) {
    steps.push(`step${steps.length} AS (${next(STEPS)})`);
  }
  return `WITH ${steps.join(", ")} ${next(ENDINGS)}`;
}

function listOf(count: number, item: () => string): string {
  return Array.from({ length: count }, (_, index) => `${item()} AS c${index}`).join(", ");
}

const KINDS = {
  windows: (dice: Dice) =>
    `SELECT id, ${listOf(3, () => randomWindowCall(dice, false))} FROM t ORDER BY id`,
  expressions: (dice: Dice) =>
    `SELECT id, ${listOf(3, () => randomExpression(dice))} FROM t ORDER BY id`,
  groups: (dice: Dice) =>
    `SELECT ${dice.pick(["g", "s", "x", "k % 2", "d"])} AS key, ${listOf(3, () => randomAggregate(dice))} FROM t GROUP BY 1 ORDER BY 1`,
  pipelines: pipeline,
  /** The only kind that Spark cannot run as it is written. */
  extendedWindows: (dice: Dice) =>
    `SELECT id, ${randomWindowCall(dice, true)} AS c FROM t ORDER BY id`,
};

export type QueryKind = keyof typeof KINDS;

export function randomQueries(kind: QueryKind, count: number, seed: number): string[] {
  const dice = new Dice(seed);
  return Array.from({ length: count }, () => KINDS[kind](dice));
}
