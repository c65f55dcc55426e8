/** Parses PIVOT and UNPIVOT, which reshape all that stands before them in FROM. */
import type { Cursor } from "../../text/cursor.ts";
import type { PivotSyntax, Syntax, UnpivotSyntax } from "../../tree.ts";
import { parseAliased } from "../expression/operators.ts";
import { parsePrimary } from "../expression/primaries.ts";
import { parseAlias, parseName } from "../names.ts";

/** One item, or several in parentheses. */
function parseOneOrList<Item>(cursor: Cursor, parseItem: () => Item): Item[] {
  return cursor.at("(") ? cursor.parenthesized(() => cursor.list(parseItem)) : [parseItem()];
}

/** `(sum(x) AS total, … FOR column IN (value AS name, …))`. */
function parsePivot(cursor: Cursor): PivotSyntax {
  return cursor.parenthesized(() => {
    const aggregates = cursor.list(() => parseAliased(cursor));
    cursor.expect("FOR");
    const column = parsePrimary(cursor);
    cursor.expect("IN");
    const values = cursor.parenthesized(() => cursor.list(() => parseAliased(cursor)));
    return { kind: "pivot", aggregates, column, values };
  });
}

/** `[INCLUDE NULLS] (value FOR label IN (column AS name, …))`, with lists in parentheses for several values. */
function parseUnpivot(cursor: Cursor): UnpivotSyntax {
  const keepsNulls = cursor.accept("INCLUDE", "NULLS");
  if (!keepsNulls) {
    cursor.accept("EXCLUDE", "NULLS");
  }
  const parseNewName = (): string => parseName(cursor, "a name for the new column").text;
  const parseEntry = (): { values: Syntax[]; label?: string } => ({
    values: parseOneOrList(cursor, () => parsePrimary(cursor)),
    label: parseAlias(cursor)?.text,
  });
  return cursor.parenthesized(() => {
    const valueNames = parseOneOrList(cursor, parseNewName);
    cursor.expect("FOR");
    const labelName = parseNewName();
    cursor.expect("IN");
    const entries = cursor.parenthesized(() => cursor.list(parseEntry));
    return { kind: "unpivot", valueNames, labelName, entries, keepsNulls };
  });
}

/** The clause that comes next, if it is one of the two. */
export function parseReshaping(cursor: Cursor): PivotSyntax | UnpivotSyntax | undefined {
  if (cursor.accept("PIVOT")) {
    return parsePivot(cursor);
  }
  return cursor.accept("UNPIVOT") ? parseUnpivot(cursor) : undefined;
}
