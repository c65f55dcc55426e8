/** Views made by SQL. A view keeps what its names meant when it was made, and sees later INSERTs. */

import type { Relation } from "../../plan/relation.ts";
import { inTimeZone } from "../../plan/zones.ts";
import { type Context, newContext, type Settings } from "../translate/context.ts";
import { withColumnNames } from "../translate/from.ts";
import { translateQuery } from "../translate/queries.ts";
import type { CreateView } from "../tree.ts";
import { tableOf } from "./tables.ts";
import type { Workspace } from "./workspace.ts";

/** A catalog's entry as a view found it. */
interface Source {
  readonly name: string;
  readonly relation: Relation;
}

interface View {
  readonly statement: CreateView;
  readonly settings: Settings;
  /** By name as the view's query writes it. */
  readonly sources: ReadonlyMap<string, Source>;
}

const views = new WeakMap<Relation, View>();

function build(view: View, context: Context): Relation {
  const { query, columnNames } = view.statement;
  const rows = inTimeZone(translateQuery(query, context), context.timeZone);
  const relation = { ...withColumnNames(rows, columnNames), hidden: [] };
  views.set(relation, view);
  return relation;
}

/** Keeps the views of a workspace in step with its tables. */
export class Views {
  /** What each relation has become, for as long as no table changes. */
  readonly #latest = new Map<Relation, Relation>();
  #isStale = false;
  readonly #workspace: Workspace;

  constructor(workspace: Workspace) {
    this.#workspace = workspace;
  }

  create(statement: CreateView, context: Context): Relation {
    const sources = new Map<string, Source>();
    const findTable: Context["findTable"] = (name) => {
      const source = this.#workspace.require(name);
      sources.set(name.text, source);
      return source.relation;
    };
    const { parameters, dialect, doubleQuotes, timeZone } = context;
    const settings = { parameters, dialect, doubleQuotes, timeZone };
    return build({ statement, settings, sources }, { ...context, findTable });
  }

  noteInsert(): void {
    this.#isStale = true;
  }

  /** Rebuilds each view that reads a table whose rows have changed. */
  refresh(): void {
    if (!this.#isStale) {
      return;
    }
    this.#isStale = false;
    this.#latest.clear();
    for (const name of this.#workspace.names()) {
      const relation = this.#workspace.get(name);
      const current = relation && this.#current({ name, relation });
      if (current !== relation) {
        this.#workspace.set(name, current);
      }
    }
  }

  #current({ name, relation }: Source): Relation {
    const table = tableOf(relation);
    if (table) {
      const entry = this.#workspace.get(name);
      return entry && tableOf(entry)?.columns === table.columns ? entry : relation;
    }
    const current = this.#latest.get(relation) ?? this.#rebuilt(relation);
    this.#latest.set(relation, current);
    return current;
  }

  #rebuilt(relation: Relation): Relation {
    const view = views.get(relation);
    const sources = new Map<string, Source>();
    let hasChanged = false;
    for (const [written, source] of view?.sources ?? []) {
      const current = this.#current(source);
      hasChanged ||= current !== source.relation;
      sources.set(written, { name: source.name, relation: current });
    }
    if (!view || !hasChanged) {
      return relation;
    }
    const findTable: Context["findTable"] = (name) =>
      (sources.get(name.text) ?? this.#workspace.require(name)).relation;
    return build({ ...view, sources }, newContext(view.settings, findTable, []));
  }
}
