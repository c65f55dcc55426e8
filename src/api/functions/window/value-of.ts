/** The type of an argument's values, for the functions that give back one of them. */
import type { Column } from "../../column.ts";
import type { TypeOfColumn } from "../../row-types.ts";

export type ValueOf<Item> = Item extends Column<infer Value> ? Value : TypeOfColumn<Item & string>;
