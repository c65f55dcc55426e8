/** Runs a script's statements in order, against a draft of the catalog. */

import { emptyTable, valuesOf } from "../../plan/build/index.ts";
import { atSpan, type Span } from "../../plan/errors.ts";
import { type Catalog, fieldsOf, type Relation } from "../../plan/relation.ts";
import { STRING, typeName } from "../../plan/types/data-type.ts";
import { requireZone, type TimeZone, UTC } from "../../plan/types/time/zone.ts";
import { literal } from "../../plan/types/value.ts";
import { inTimeZone } from "../../plan/zones.ts";
import { parseScript } from "../parse/statement/statements.ts";
import { Cursor } from "../text/cursor.ts";
import { faultAt, unsupported, type Warning } from "../text/faults.ts";
import type { Token } from "../text/lexer.ts";
import {
  type Context,
  type DoubleQuotes,
  newContext,
  type Settings,
} from "../translate/context.ts";
import { translateQuery } from "../translate/queries.ts";
import type { CreateTable, CreateView, ExplainLevel, Name, Statement } from "../tree.ts";
import { createTable } from "./create-table.ts";
import { insert } from "./insert.ts";
import { emptied, type Table, tableOf } from "./tables.ts";
import { Views } from "./views.ts";
import { Workspace } from "./workspace.ts";

export interface ScriptOptions extends Settings {
  readonly catalog: Catalog;
  /** The zone that `SET TIME ZONE DEFAULT` goes back to. */
  readonly defaultTimeZone?: string;
  explain(relation: Relation, level: ExplainLevel): string;
  /** Told the rows of each statement that gives any. */
  onQuery?(relation: Relation, span: Span, timeZone: TimeZone): void;
}

const DOUBLE_QUOTES_KEY = "spark.sql.ansi.doublequotedidentifiers";
/** Spark's name for the setting, PostgreSQL's and MySQL's. */
const TIME_ZONE_KEY = /^(spark\.sql\.session\.timezone|time_?zone)$/;

function textTable(
  names: readonly string[],
  rows: readonly (readonly (string | null)[])[],
): Relation {
  if (rows.length === 0) {
    return emptyTable(names.map((name) => ({ name, type: STRING })));
  }
  return valuesOf(
    rows.map((row) => row.map((text) => literal(STRING, text))),
    names,
  );
}

function describe(relation: Relation): Relation {
  const columns = tableOf(relation)?.columns;
  const rows = fieldsOf(relation).map(({ name, type }, index) => [
    name,
    typeName(type),
    columns?.[index].comment ?? null,
  ]);
  return textTable(["col_name", "data_type", "comment"], rows);
}

export class Script {
  /** Filled as the statements run, so that those before a failure are known. */
  readonly warnings: Warning[] = [];
  /** The zone that the statements so far have left in force. */
  timeZone: TimeZone;
  readonly #workspace: Workspace;
  readonly #views: Views;
  readonly #results: [Relation, Span, TimeZone][] = [];
  #doubleQuotes: DoubleQuotes;
  readonly #options: ScriptOptions;

  constructor(options: ScriptOptions) {
    this.#options = options;
    this.#workspace = new Workspace(options.catalog, this.warnings);
    this.#views = new Views(this.#workspace);
    this.#doubleQuotes = options.doubleQuotes;
    this.timeZone = options.timeZone ?? UTC;
  }

  /** The rows of the last statement that gives any; failing that, a table with no columns. */
  run(tokens: readonly Token[]): Relation {
    let result = emptyTable([]);
    const cursor = new Cursor(tokens, this.#options.dialect, this.warnings);
    for (const statement of parseScript(cursor)) {
      const rows = atSpan(statement.span, () => this.#execute(statement));
      if (rows) {
        this.#results.push([rows, statement.span, this.timeZone]);
        result = rows;
      }
    }
    this.#views.refresh();
    return result;
  }

  commit(): void {
    this.#workspace.commit();
    for (const result of this.#results) {
      this.#options.onQuery?.(...result);
    }
  }

  #find(name: Name): Relation {
    this.#views.refresh();
    return this.#workspace.require(name).relation;
  }

  #context(): Context {
    const settings = {
      parameters: this.#options.parameters,
      dialect: this.#options.dialect,
      doubleQuotes: this.#doubleQuotes,
      timeZone: this.timeZone,
    };
    return newContext(settings, (name) => this.#find(name), this.warnings);
  }

  #execute(statement: Statement): Relation | undefined {
    switch (statement.kind) {
      case "query":
        return inTimeZone(translateQuery(statement, this.#context()), this.timeZone);
      case "explain": {
        const relation = inTimeZone(
          translateQuery(statement.query, this.#context()),
          this.timeZone,
        );
        return textTable(["plan"], [[this.#options.explain(relation, statement.level)]]);
      }
      case "describeTable":
        return describe(this.#find(statement.name));
      case "describeQuery":
        return describe(translateQuery(statement.query, this.#context()));
      case "showTables":
        return textTable(
          ["tableName"],
          this.#workspace
            .names()
            .filter(
              (name) => !statement.viewsOnly || !tableOf(this.#workspace.get(name) as Relation),
            )
            .sort()
            .map((name) => [name]),
        );
      default:
        this.#command(statement);
        return undefined;
    }
  }

  #command(statement: Statement): void {
    switch (statement.kind) {
      case "createTable":
      case "createView":
        this.#create(statement);
        break;
      case "insert":
        this.#changeRows(statement.name, (table, before) =>
          insert(statement, before, table, this.#context()),
        );
        break;
      case "truncate":
        this.#changeRows(statement.name, emptied);
        break;
      case "drop":
        this.#drop(statement.names, statement.ifExists);
        break;
      case "use":
        this.#workspace.checkUse(statement.schema, statement.span);
        break;
      case "set":
        this.#set(statement);
        break;
    }
  }

  #create(statement: CreateTable | CreateView): void {
    this.#views.refresh();
    const name = this.#workspace.storedName(statement.name);
    const exists = this.#workspace.get(name) !== undefined;
    if (exists && statement.whenPresent === "fail") {
      const message = `There is already a table or view \`${name}\`. Write CREATE OR REPLACE, or DROP it first.`;
      throw faultAt("TABLE_EXISTS", message, statement.name.span);
    }
    if (!exists || statement.whenPresent === "replace") {
      const context = this.#context();
      const isView = statement.kind === "createView";
      this.#workspace.set(
        name,
        isView ? this.#views.create(statement, context) : createTable(statement, context),
      );
    }
  }

  #changeRows(written: Name, change: (table: Table, before: Relation) => Relation): void {
    const { name, relation } = this.#workspace.require(written);
    const table = tableOf(relation);
    if (!table) {
      const wayOut = `Copy it first: CREATE TABLE copy AS SELECT * FROM ${written.text}.`;
      throw unsupported(`Changing the rows of the view \`${name}\``, wayOut, written.span);
    }
    this.#workspace.set(name, change(table, relation));
    this.#views.noteInsert();
  }

  #drop(names: readonly Name[], ifExists: boolean): void {
    this.#views.refresh();
    for (const name of names) {
      const stored = ifExists
        ? this.#workspace.storedName(name)
        : this.#workspace.require(name).name;
      this.#workspace.set(stored, undefined);
    }
  }

  #set({ key, value, span }: Extract<Statement, { kind: "set" }>): void {
    const setting = key.toLowerCase();
    if (setting === DOUBLE_QUOTES_KEY) {
      if (!/^(true|false)$/i.test(value)) {
        throw faultAt("INVALID_ARGUMENT", `${key} must be set to true or false.`, span);
      }
      this.#doubleQuotes = value.toLowerCase() === "true" ? "identifier" : "string";
      return;
    }
    if (TIME_ZONE_KEY.test(setting)) {
      this.timeZone = requireZone(this.#zoneName(value));
    } else if (setting !== "spark.sql.ansi.enabled" || !/^true$/i.test(value)) {
      this.warnings.push({ message: "This setting has no effect. ANSI mode is always on.", span });
    }
  }

  #zoneName(value: string): string | undefined {
    switch (value.toUpperCase()) {
      case "":
        return this.timeZone.name;
      case "DEFAULT":
        return this.#options.defaultTimeZone;
      case "LOCAL":
      case "SYSTEM":
        return new Intl.DateTimeFormat().resolvedOptions().timeZone;
      default:
        return value;
    }
  }
}
