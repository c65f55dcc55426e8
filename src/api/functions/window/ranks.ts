/** The ranking functions. Each goes by its window's order, and by the frame only after `.orderedBy()`. */
import { type Column, callColumn } from "../../column.ts";
import { valued } from "../../operands.ts";

/**
 * The row's place in its partition, from 1. Peers keep their input order.
 *
 * @example
 * const spec = Window.orderBy(col("id").mod(3));
 * await session.range(5).withColumn("result", rowNumber().over(spec)).show();
 */
export function rowNumber(): Column<number> {
  return callColumn("row_number");
}

/**
 * The place of the row's first peer, so that ties leave gaps: 1, 2, 2, 4.
 *
 * @example
 * const spec = Window.orderBy(col("id").mod(3));
 * await session.range(5).withColumn("result", rank().over(spec)).show();
 */
export function rank(): Column<number> {
  return callColumn("rank");
}

/**
 * The place of the row's peer group, without gaps: 1, 2, 2, 3.
 *
 * @example
 * const spec = Window.orderBy(col("id").mod(3));
 * await session.range(5).withColumn("result", denseRank().over(spec)).show();
 */
export function denseRank(): Column<number> {
  return callColumn("dense_rank");
}

/**
 * The rank scaled to run from 0 to 1: (rank - 1) / (rows - 1).
 *
 * @example
 * const spec = Window.orderBy(col("id").mod(3));
 * await session.range(5).withColumn("result", percentRank().over(spec)).show();
 */
export function percentRank(): Column<number> {
  return callColumn("percent_rank");
}

/**
 * The share of the partition's rows up to the row's last peer.
 *
 * @example
 * const spec = Window.orderBy(col("id").mod(3));
 * await session.range(5).withColumn("result", cumeDist().over(spec)).show();
 */
export function cumeDist(): Column<number> {
  return callColumn("cume_dist");
}

/**
 * The row's bucket, from 1, in an even split that puts the larger buckets first.
 *
 * @example
 * const spec = Window.orderBy("id");
 * await session.range(6).withColumn("result", ntile(4).over(spec)).show();
 */
export function ntile(buckets: number): Column<number> {
  return callColumn("ntile", valued(buckets));
}
