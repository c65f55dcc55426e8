/** Recognises the types that a caller hands back, such as those in a DataFrame's `schema`. */
import { typeSql } from "../../plan/expression/literal-sql.ts";
import { type DataType, sameType } from "../../plan/types/data-type.ts";
import { parseType } from "../../sql/index.ts";

/** A type is whatever comes back the same from being written as SQL. Anything else fails on the way. */
export function isDataType(value: unknown): value is DataType {
  try {
    return sameType(parseType(typeSql(value as DataType)), value as DataType);
  } catch {
    return false;
  }
}
