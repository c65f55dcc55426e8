/** Writes the steps that say how a cluster is to spread its rows. */
import type { Hint, Sort } from "../../plan/operator.ts";
import type { Select } from "./select.ts";
import { sortKeySql } from "./term.ts";

const JOIN_STRATEGY = /^(BROADCAST|MAPJOIN|MERGE|SHUFFLE_)/;

/**
 * A SELECT of its own carries the hint, so that it applies to all the rows so far and to nothing later.
 * Spark loses a join strategy that is hinted inside a common table expression, so that waits for its join.
 */
export function addHint(select: Select, { name, count, columns }: Hint): void {
  if (JOIN_STRATEGY.test(name)) {
    select.joinStrategy = name;
    return;
  }
  const movesRows = /^(REPARTITION|REBALANCE)/.test(name);
  if (name === "COALESCE") {
    select.settleOrder();
  }
  // To sort again at the end would spread the rows anew.
  if (movesRows || name === "COALESCE") {
    select.block.order = [];
  }
  if (!select.isBare) {
    select.close();
  }
  const parameters = [count ?? [], columns.map((column) => select.write(column).sql)].flat();
  select.block.hint = parameters.length > 0 ? `${name}(${parameters.join(", ")})` : name;
  select.close();
}

export function addSortWithinPartitions(select: Select, { keys }: Sort): void {
  const columns = keys.map((key) => select.columnFor(key.expression, "sort_key()"));
  select.block.order = [];
  select.close();
  select.block.sortBy = keys.map((key, index) => sortKeySql(select.write(columns[index]).sql, key));
  select.close();
}
