/** What `toSql()` needs, as a chunk that only a program which names it downloads. */
export { sparkSqlOf } from "sashframe/tooling";
