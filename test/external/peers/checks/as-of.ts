/** As-of joins. The pandas and Polars forms are those of docs/from-pandas.md. */
import fc from "fast-check";
import type { JoinAsOfOptions } from "../../../../src/api/index.ts";
import { type Check, SEED, type Table } from "../check.ts";

/** Around the night on which Lord Howe Island's clocks go back half an hour. */
const START = Date.UTC(2025, 3, 5, 12);
const timeZone = "Australia/Lord_Howe";

/** Rows of three sensors in time order, as pandas needs them, at whole numbers of `minutes`. */
function events(id: string, minutes: fc.Arbitrary<number>, seed: number, mayTie: boolean): Table {
  const sample = fc.sample(fc.tuple(minutes, fc.constantFrom("a", "b", "c")), {
    seed,
    numRuns: 200,
  });
  const rows = mayTie ? sample : [...new Map(sample)];
  return {
    schema: `${id} int, sensor string, ts timestamp`,
    rows: rows
      .sort(([first], [second]) => first - second)
      .map(([minute, sensor], row) => [row, sensor, new Date(START + 60_000 * minute)]),
  };
}

const anyMinute = fc.noBias(fc.nat(400));
const t = events("id", anyMinute, SEED, true);
const tied = { t, q: events("quote", anyMinute, SEED + 1, true) };
/** For the peers that break ties in another way, or in no fixed way. */
const untied = { t, q: events("quote", anyMinute, SEED + 1, false) };
/** Times one minute past a multiple of four, so that no row lies halfway between two multiples of four. */
const neverHalfway = {
  t: events(
    "id",
    fc.noBias(fc.nat(100)).map((step) => 4 * step + 1),
    SEED,
    true,
  ),
  q: events(
    "quote",
    fc.noBias(fc.nat(100)).map((step) => 4 * step),
    SEED + 1,
    false,
  ),
};

function joining(options: Partial<JoinAsOfOptions>): Check["ours"] {
  return (session) =>
    session
      .table("t")
      .joinAsOf(session.table("q"), { on: "ts", by: "sensor", ...options })
      .select("id", "quote");
}

const DIRECTIONS = ["backward", "forward", "nearest"] as const;

const withLibraries = DIRECTIONS.flatMap((direction): Check[] => [
  {
    name: `as-of ${direction}`,
    peer: "pandas",
    tables: tied,
    ours: joining({ direction }),
    theirs: `pd.merge_asof(t, q, on='ts', by='sensor', direction='${direction}')[['id', 'quote']]`,
  },
  {
    name: `as-of ${direction}, within a tolerance and never equal`,
    peer: "pandas",
    tables: tied,
    ours: joining({ direction, tolerance: "4 minutes", allowExactMatches: false }),
    theirs: `pd.merge_asof(t, q, on='ts', by='sensor', direction='${direction}', tolerance=pd.Timedelta('4min'), allow_exact_matches=False)[['id', 'quote']]`,
  },
  {
    name: `as-of ${direction}, within a tolerance`,
    peer: "polars",
    tables: direction === "nearest" ? neverHalfway : tied,
    ours: joining({ direction, tolerance: "5 minutes" }),
    theirs: `t.join_asof(q, on='ts', by='sensor', strategy='${direction}', tolerance='5m', check_sortedness=False).select('id', 'quote')`,
  },
]);

const withEngines = [">=", ">", "<=", "<"].flatMap((sign) =>
  ["", "LEFT"].flatMap((kind): Check[] => {
    const [select, order] = ["SELECT id, quote FROM t", "ORDER BY id"];
    const duckDb = `${select} ASOF ${kind} JOIN q ON t.sensor = q.sensor AND t.ts ${sign} q.ts ${order}`;
    const spark = `${select} ${kind} ASOF JOIN q MATCH_CONDITION (t.ts ${sign} q.ts) ON t.sensor = q.sensor AND quote % 3 <> id % 3 ${order}`;
    const given = { name: `as-of ${kind || "INNER"} JOIN on ${sign}`, tables: untied };
    return [
      { ...given, peer: "duckdb", ours: duckDb, theirs: duckDb },
      {
        ...given,
        peer: "spark",
        // Where the clocks go back, Spark 4.3 takes a later row whose wall-clock time is earlier.
        timeZone: "UTC",
        ours: spark,
        theirs: `SET spark.sql.join.asofJoin.enabled = true;\n${spark}`,
      },
    ];
  }),
);

export const checks = [...withLibraries, ...withEngines].map((check) => ({ timeZone, ...check }));
