/** Parses the names of tables, columns and aliases. */

import { type Cursor, isName } from "../text/cursor.ts";
import { NOT_AN_ALIAS, RESERVED } from "../text/keywords.ts";
import { stringValue } from "../text/lexer.ts";
import type { Name, TableAlias } from "../tree.ts";
import { checkTableAlias, checkValueAlias } from "./doubtful-aliases.ts";
import { atAsOfWord } from "./query/as-of.ts";

export function parseName(cursor: Cursor, what: string): Name {
  const { span } = cursor.peek();
  return { text: cursor.name(what), span };
}

export function parseColumnNames(cursor: Cursor): Name[] {
  return cursor.parenthesized(() => cursor.list(() => parseName(cursor, "a column name")));
}

/** `sales` or `shop.sales`, as one name with its dots. */
export function parseTableName(cursor: Cursor): Name {
  const first = cursor.peek();
  if (RESERVED.has(first.key)) {
    throw cursor.expected("a table name");
  }
  const parts = [cursor.name("a table name")];
  while (cursor.accept(".")) {
    parts.push(cursor.name("a table name"));
  }
  return { text: parts.join("."), span: cursor.since(first) };
}

/** An alias, with or without AS, if one comes next. */
export function parseAlias(cursor: Cursor, checkBare = checkValueAlias): Name | null {
  if (cursor.accept("AS")) {
    const token = cursor.peek();
    if (token.kind === "string") {
      return { text: stringValue(cursor.next()), span: token.span };
    }
    if (token.key === "FROM" && isName(cursor.peek(1)) && cursor.peek(1).key !== "FROM") {
      throw cursor.expected("a name after AS");
    }
    return parseName(cursor, "a name after AS");
  }
  const token = cursor.peek();
  const isAlias = isName(token) && !NOT_AN_ALIAS.has(token.key) && cursor.peek(1).key !== "BY";
  if (!isAlias) {
    return null;
  }
  const alias = parseName(cursor, "an alias");
  checkBare(cursor);
  return alias;
}

/** `AS t` or `AS t(a, b)`, if one comes next. */
export function parseTableAlias(cursor: Cursor): TableAlias | null {
  const name = atAsOfWord(cursor) ? null : parseAlias(cursor, checkTableAlias);
  return name && { name, columns: cursor.at("(") ? parseColumnNames(cursor) : [] };
}
