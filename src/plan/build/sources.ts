/** Relations that have no input. */
import { Binder } from "../bind/binder.ts";
import { asColumnValue } from "../bind/checks.ts";
import { atSpan, SashframeError } from "../errors.ts";
import { newColumn } from "../expression/bound.ts";
import type { Expression } from "../expression/expression.ts";
import type { TableReference } from "../operator.ts";
import { planNode, type Relation, relationOf } from "../relation.ts";
import { castTo } from "../types/coercion.ts";
import { BIGINT, type Field } from "../types/data-type.ts";
import { requireCommonType } from "./set-operations.ts";

export function scanTable(table: TableReference, fields: readonly Field[]): Relation {
  const columns = fields.map(({ name, type }) => newColumn(name, type));
  const indexed = columns.map((column, index) => ({ column, index }));
  return relationOf(planNode({ kind: "scan", table, columns: indexed }), columns);
}

export function rangeOf(start: bigint, end: bigint, step: bigint): Relation {
  if (step === 0n) {
    throw new SashframeError("INVALID_ARGUMENT", "The step of a range cannot be 0.");
  }
  const column = newColumn("id", BIGINT);
  return relationOf(planNode({ kind: "range", column, start, end, step }), [column]);
}

export function emptyTable(fields: readonly Field[]): Relation {
  const columns = fields.map(({ name, type }) => newColumn(name, type));
  return relationOf(planNode({ kind: "values", columns, rows: [] }), columns);
}

/** What a SELECT without FROM reads. */
export function oneRow(): Relation {
  return relationOf(planNode({ kind: "values", columns: [], rows: [[]] }), []);
}

export function valuesOf(
  rows: readonly (readonly Expression[])[],
  names?: readonly string[],
): Relation {
  const width = names?.length ?? rows[0]?.length ?? 0;
  const binder = new Binder(oneRow());
  const boundRows = rows.map((row, index) => {
    if (row.length !== width) {
      const message = `Row ${index + 1} of VALUES has ${row.length} values, where ${width} are needed.`;
      atSpan(row[0]?.span, () => {
        throw new SashframeError("INVALID_ARGUMENT", message);
      });
    }
    return row.map((cell) => asColumnValue(binder.bind(cell, { name: "VALUES" })));
  });
  if (binder.hasSteps) {
    const message = "VALUES cannot hold a subquery or a UDF. Write the row as a SELECT.";
    throw new SashframeError("UNSUPPORTED", message);
  }
  const columns = Array.from({ length: width }, (_, index) => {
    const name = names?.[index] ?? `col${index + 1}`;
    const types = boundRows.map((row) => row[index].type);
    const type = atSpan(rows[0]?.[index].span, () => requireCommonType(types, name, "VALUES"));
    return newColumn(name, type);
  });
  const typed = boundRows.map((row) => row.map((cell, index) => castTo(cell, columns[index].type)));
  return relationOf(planNode({ kind: "values", columns, rows: typed }), columns);
}
