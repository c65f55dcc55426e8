/** Holds a cluster's session to the settings under which the generated SQL gives the local answers. */
import { UTC } from "../plan/types/time/zone.ts";
import { SPARK_SETTINGS } from "../sql/generate/index.ts";
import type { CallOptions } from "./wire/channel.ts";
import type { Cluster } from "./wire/cluster.ts";

const ZONE_KEY = "spark.sql.session.timeZone";

/** Beside `SPARK_SETTINGS`, the rarer ones that change an answer, by the value that they must have. */
const KEYS_BY_VALUE = {
  TIMESTAMP_LTZ: "timestampType",
  CORRECTED: "legacy.ctePrecedencePolicy",
  true: `groupByAliases groupByOrdinal orderByOrdinal lateralColumnAlias.enableImplicitResolution
    legacy.followThreeValuedLogicInArrayExists legacy.literal.pickMinimumPrecision`,
  false: `caseSensitive ansi.doubleQuotedIdentifiers ansi.relationPrecedence
    parser.escapedStringLiterals parser.quotedRegexColumnNames legacy.allowHashOnMapType
    legacy.allowNegativeScaleOfDecimal legacy.allowNullComparisonResultInArraySort
    legacy.allowZeroIndexInFormatString legacy.castComplexTypesToString.enabled
    legacy.consecutiveStringLiterals.enabled legacy.createEmptyCollectionUsingStringType
    legacy.decimal.retainFractionDigitsOnTruncate legacy.disableMapKeyNormalization
    legacy.exponentLiteralAsDecimal.enabled legacy.fromDayTimeString.enabled legacy.integerGroupingId
    legacy.interval.enabled legacy.inSubqueryNullability legacy.negativeIndexInArrayInsert
    legacy.nullInEmptyListBehavior legacy.parser.havingWithoutGroupByAsWhere
    legacy.percentileDiscCalculation legacy.scalarSubqueryCountBugBehavior
    legacy.setopsPrecedence.enabled legacy.statisticalAggregate legacy.truncateForEmptyRegexSplit
    legacy.typeCoercion.datetimeToString.enabled`,
};

const PINNED: Readonly<Record<string, string>> = {
  ...SPARK_SETTINGS,
  ...Object.fromEntries(
    Object.entries(KEYS_BY_VALUE).flatMap(([value, keys]) =>
      keys.split(/\s+/).map((key) => [`spark.sql.${key}`, value]),
    ),
  ),
};

/** Whether Spark's own SQL sets one of the settings that are put back after it. */
export function setsPinned(sql: string): boolean {
  const names = Array.from(sql.matchAll(/\bSET\s+`?(TIME\s+ZONE|[\w.]+)/gi), ([, name]) => name);
  return names.some((name) => /\s/.test(name) || Object.hasOwn(PINNED, name));
}

/** Several actions may wait for one change of settings, and each can stop waiting by itself. */
function unlessAborted(waited: Promise<unknown>, signal?: AbortSignal): Promise<unknown> {
  return new Promise((resolve, reject) => {
    signal?.addEventListener("abort", () => reject(signal.reason));
    waited.then(resolve, reject);
  });
}

export class ClusterSettings {
  readonly #cluster: Cluster;
  /** The zone of the actions started last; none if the settings are not known to hold. */
  #zone: string | undefined;
  #isSet: Promise<unknown> = Promise.resolve();
  readonly #running = new Set<Promise<unknown>>();

  constructor(cluster: Cluster) {
    this.#cluster = cluster;
  }

  /** Sets every setting now. */
  async pin(zone: string, options: CallOptions): Promise<void> {
    await this.#cluster.configure({ ...PINNED, [ZONE_KEY]: zone }, options);
    this.#zone = zone;
  }

  /** Actions in one zone run together. One in another zone waits for them, and then changes the setting. */
  async within<Result>(
    wanted: string | undefined,
    { signal }: CallOptions,
    work: () => Promise<Result>,
  ): Promise<Result> {
    const zone = wanted ?? UTC.name;
    if (zone !== this.#zone) {
      this.#zone = zone;
      this.#isSet = Promise.allSettled(this.#running).then(() => this.#change(zone));
    }
    const result = unlessAborted(this.#isSet, signal).then(work);
    this.#running.add(result);
    try {
      return await result;
    } finally {
      this.#running.delete(result);
    }
  }

  /** For work that may change settings: no other runs beside it, and the next sets them all again. */
  alone<Result>(zone: string, options: CallOptions, work: () => Promise<Result>): Promise<Result> {
    this.#zone = undefined;
    const result = this.within(zone, options, work);
    this.#zone = undefined;
    return result;
  }

  async #change(zone: string): Promise<void> {
    try {
      await this.#cluster.configure({ ...PINNED, [ZONE_KEY]: zone }, {});
    } catch (thrown) {
      this.#zone = undefined;
      throw thrown;
    }
  }
}
