/** Builds relations. Each function checks its arguments at the call, and changes none of them. */
export { asOfJoin } from "./as-of-join.ts";
export { aliasRelation, dropColumns, renameAll, renameColumn, withColumns } from "./columns.ts";
export { type JoinCondition, join } from "./join.ts";
export { lateralJoin } from "./lateral.ts";
export { deduplicate, distinct, filter, limit, sort } from "./rows.ts";
export { type SelectBlock, selectBlock } from "./select-block.ts";
export { except, intersect, union } from "./set-operations.ts";
export { emptyTable, oneRow, rangeOf, scanTable, valuesOf } from "./sources.ts";
