/** What a session's DataFrames share. */

import type { Span } from "../plan/errors.ts";
import type { TableReference } from "../plan/operator.ts";
import { toQuery } from "../plan/optimize/index.ts";
import type { Query } from "../plan/query.ts";
import type { Catalog, Relation } from "../plan/relation.ts";
import { requireZone, type TimeZone } from "../plan/types/time/zone.ts";
import { inTimeZone } from "../plan/zones.ts";
import type { Backend } from "../protocol/backend.ts";
import { secretId } from "../protocol/worker.ts";
import type { SqlOptions } from "../sql/index.ts";
import type { DataFrame } from "./data-frame.ts";
import { CachedResults } from "./frame/cached-results.ts";

export interface SessionSettings extends SqlOptions {
  readonly timeZone?: string;
  readonly onWarning?: (warning: string) => void;
  /** Takes the place of printing, where a page draws results itself. */
  readonly onShow?: (frame: DataFrame) => void | Promise<void>;
  /** Serves `toSql()`. Only the site's own sessions go without it. */
  readonly writeSql?: (frame: DataFrame<object>) => string;
}

export interface SessionContext {
  readonly backend: Backend;
  readonly catalog: Catalog;
  readonly cached: CachedResults;
  readonly settings: SessionSettings;
  /** At first that of the settings; SQL can set another. */
  timeZone: TimeZone;
  /** Set by a host that shows every query of a script, and not the last alone. */
  onQuery?: (relation: Relation, span: Span, timeZone: TimeZone) => void;
  /** A name for a table about to be made. The backend drops it once no plan holds this object. */
  newTable(name: string): TableReference;
  queryOf(relation: Relation): Query;
  warn(warnings: readonly string[]): void;
}

function emptyCatalog(): Catalog {
  const entries = new Map<string, { readonly name: string; readonly relation: Relation }>();
  return {
    get: (name) => entries.get(name.toLowerCase())?.relation,
    set: (name, relation) => void entries.set(name.toLowerCase(), { name, relation }),
    delete: (name) => entries.delete(name.toLowerCase()),
    names: () => Array.from(entries.values(), ({ name }) => name),
  };
}

export function createContext(backend: Backend, settings: SessionSettings = {}): SessionContext {
  const unreachable = new FinalizationRegistry<string>((id) => backend.dropTable(id));
  const cached = new CachedResults(backend);
  const context: SessionContext = {
    backend,
    catalog: emptyCatalog(),
    cached,
    settings,
    timeZone: requireZone(settings.timeZone),
    newTable(name) {
      const table = Object.freeze({ id: secretId(), name });
      unreachable.register(table, table.id);
      return table;
    },
    warn(warnings) {
      for (const warning of warnings) {
        (settings.onWarning ?? console.warn)(warning);
      }
    },
    queryOf: (relation) => ({
      ...toQuery(
        inTimeZone(relation, context.timeZone),
        (node, needed) => cached.scanOf(node, needed),
        backend.isCluster,
      ),
      timeZone: context.timeZone.name,
    }),
  };
  return context;
}

/** The context of a result that goes on being shown in one zone, whatever the session's becomes. */
export function fixedInZone(context: SessionContext, timeZone: TimeZone): SessionContext {
  return { ...context, timeZone };
}
