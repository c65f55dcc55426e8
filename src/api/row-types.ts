/** Lets TypeScript follow a DataFrame's row type. Nothing here exists at run time. */
import type { Column } from "./column.ts";

/** A row whose columns are not known until the program runs. */
export type AnyRow = Record<string, unknown>;

/** Any string, with the row's known names offered for completion. */
export type ColumnName<Row> = (keyof Row & string) | (string & {});

/** Stands for "the type of the column `Name`, in whichever DataFrame this is used". */
export interface TypeOfColumn<Name extends string> {
  readonly typeOfColumn: Name;
}

/** Makes the editor show one object instead of an intersection. */
export type Flat<Row> = { [Name in keyof Row]: Row[Name] } & {};

type Lookup<Row, Name> = Name extends keyof Row ? Row[Name] : unknown;

/** The type of the values of a Column, or of a column given by name. */
export type ValueIn<Row, Item> =
  Item extends Column<infer Value>
    ? Value extends TypeOfColumn<infer Name>
      ? Lookup<Row, Name>
      : Value
    : Lookup<Row, Item>;

type Unwrapped<Item> = Item extends readonly (infer Inner)[] ? Inner : Item;

/** Any one of some arguments, which may come in arrays. */
export type ItemOf<Items extends readonly unknown[]> = Unwrapped<Items[number]>;

type NameOf<Item> = Item extends Column<unknown, infer Name> ? Name : Item;

/** A name with a dot, a backtick or a star is not simply the name of the column that it gives. */
type Indirect = `${string}${"." | "`" | "*"}${string}`;

type KnownName<Name> = Name extends string
  ? string extends Name
    ? never
    : Name extends Indirect
      ? never
      : Name
  : never;

type HasUnknownName<Name> = Name extends "*"
  ? false
  : [KnownName<Name>] extends [never]
    ? true
    : false;

/** The row that `select` gives for these items. */
export type Selected<Row, Item> = Flat<
  ("*" extends NameOf<Item> ? (string extends NameOf<Item> ? unknown : Row) : unknown) & {
    [Each in Item as KnownName<NameOf<Each>>]: ValueIn<Row, Each>;
  } & (true extends HasUnknownName<NameOf<Item>> ? AnyRow : unknown)
>;

/** The row without these columns. Which remain is unknown if the names are. */
export type Without<Row, Name extends string> = string extends Name
  ? AnyRow
  : { [Key in keyof Row as Key extends Name ? never : Key]: Row[Key] } & {};

/** The row with a column added or replaced. */
export type With<Row, Name extends string, Value> = string extends Name
  ? Flat<Row & AnyRow>
  : Flat<Without<Row, Name> & { [Key in Name]: Value }>;

/** The row with each of the columns in `Added` added or replaced. */
export type WithAll<Row, Added> = string extends keyof Added
  ? Flat<Row & AnyRow>
  : Flat<
      Without<Row, keyof Added & string> & {
        -readonly [Key in keyof Added]: ValueIn<Row, Added[Key]>;
      }
    >;

/** The row with one column renamed. */
export type Renamed<Row, From extends string, To extends string> = With<
  Without<Row, From>,
  To,
  Lookup<Row, From>
>;

/** The row that `drop` leaves. */
export type Dropped<Row, Item> = Without<Row, NameOf<Item> & string>;

/** The type of a constant once it is a column. */
export type Widened<Value> = Value extends string
  ? string
  : Value extends number
    ? number
    : Value extends bigint
      ? number | bigint
      : Value extends boolean
        ? boolean
        : Value;
