/** Random programs give the same rows when optimised as a whole as when each step is cached in turn. */
import {
  col,
  count,
  denseRank,
  expr,
  lag,
  max,
  rank,
  rowNumber,
  sum,
  udf,
  Window,
} from "sashframe";
import { expect, it } from "vitest";
import { Random } from "../sql/generated/random.ts";
import { session } from "../support/session.ts";

const CASES = Number(process.env.PLAN_CASES ?? 150);
const NAMES = ["a", "b", "c"];
const JOINS = ["inner", "left", "right", "full", "semi", "anti"];
const halved = udf((value) => (value === null ? null : value >> 1), "bigint");

const table = session.createDataFrame(
  Array.from({ length: 9 }, (_, row) => [row % 3, row % 4 === 1 ? null : (row * 5) % 7, row]),
  "a bigint, b bigint, c bigint",
);

/** Each makes a step from a table of `NAMES` to another. `other` is the table after some earlier step. */
function randomStep(random) {
  const [x, y, z] = [0, 1, 2].map(() => random.pick(NAMES));
  const n = random.pick([1, 2, 3]);
  const how = random.pick(JOINS);
  const window = Window.partitionBy(x).orderBy(random.pick([col(y), col(y).desc()]));
  const ranking = random.pick([rank, denseRank, rowNumber]);
  const on = random.pick([
    `l.${x} = r.${y} AND r.${z} > ${n}`,
    `l.${z} != ${n} AND l.${x} <=> r.${y}`,
    `l.${x} < r.${y} AND l.${z} < ${n} AND r.${x} IS NOT NULL`,
  ]);
  const third = how === "semi" || how === "anti" ? "l.c" : `r.${z}`;
  return random.pick([
    (frame) => frame.withColumn(x, col(y).plus(col(z)).mod(5)),
    (frame) => frame.withColumn(x, halved(y)),
    (frame) => frame.withColumn(z, sum(z).over(window.rowsBetween(-n, 0))),
    (frame) => frame.withColumn(z, lag(x).over(window)),
    (frame) => frame.withColumn(z, ranking().over(window)).filter(col(z).leq(n)),
    (frame) => frame.select(col(z).as("a"), col("a").as("b"), col(y).as("c")),
    (frame) => frame.filter(`${x} != ${n} AND ${y} < 6`),
    (frame) => frame.orderBy(col(x).desc(), y),
    (frame) => frame.limit(4 * n),
    (frame) => frame.offset(n),
    (frame) => frame.dropDuplicates(x, y),
    (frame) => frame.groupBy(x).agg(max(y), count("*")).toDF(NAMES),
    (frame, other) => frame.union(other),
    (frame, other) => frame.exceptAll(other.limit(n)),
    (frame, other) => frame.filter(col(x).isin(other.select(y))),
    (frame, other) =>
      frame.as("l").join(other.as("r"), expr(on), how).select("l.a", "l.b", third).toDF(NAMES),
    (frame, other) =>
      frame
        .as("l")
        .crossJoin(other.as("r"))
        .filter(`r.${z} > 1`)
        .filter(on)
        .select("r.a", "l.b", "l.c"),
  ]);
}

async function rowsAfter(steps, settle) {
  const frames = [table];
  for (const { step, earlier } of steps) {
    frames.push(await settle(step(frames.at(-1), frames[earlier])));
  }
  return frames.at(-1).collect();
}

it("gives the same rows, in the same order", { timeout: 60_000 }, async () => {
  for (let seed = 1; seed <= CASES; seed++) {
    const random = new Random(seed);
    const steps = Array.from({ length: 6 }, (_, index) => ({
      step: randomStep(random),
      earlier: random.pick([0, index >> 1, index]),
    }));
    const whole = await rowsAfter(steps, (frame) => frame);
    expect(whole, `seed ${seed}`).toEqual(await rowsAfter(steps, (frame) => frame.cache()));
  }
});
