/** Runs programs on both engines and keeps the score. */
import { differenceOf, resultOf } from "../../sql/generate/results.ts";
import { KNOWN_DIFFERENCES } from "./known-differences.ts";

export interface Case {
  /** What a report shows: the SQL, or the name of an example. */
  readonly label: string;
  /** Gives the DataFrame, from either session. On Spark it runs as the SQL that `toSql` writes. */
  program(session): unknown;
  /** SQL to hand to Spark as it was written, which checks our parser and binder too. */
  readonly original?: string;
  /** Set where Spark may lack the syntax of `original`. */
  readonly mayBeForeign?: boolean;
  /** Set where the program may leave the order of its rows open. */
  readonly anyOrder?: boolean;
  /** Set where the values change from run to run. */
  readonly typesOnly?: boolean;
  /** The function of Spark's whose documentation has this example. */
  readonly builtIn?: string;
}

/** The same rows in an order that rounding does not affect. */
function sortedRows(columns) {
  const keyOf = (value) => (typeof value === "number" ? Math.fround(value) : value);
  const keys = columns[0].values.map((_, row) =>
    columns.map(({ values }) => keyOf(values[row])).join("|"),
  );
  const order = [...keys.keys()].sort(
    (left, right) => Number(keys[left] > keys[right]) - Number(keys[left] < keys[right]),
  );
  return columns.map((column) => ({ ...column, values: order.map((row) => column.values[row]) }));
}

async function outcomeOf(frame: () => unknown, { anyOrder, typesOnly }: Case) {
  try {
    const columns = await resultOf(await frame());
    if (typesOnly) {
      return { columns: columns.map((column) => ({ ...column, values: [] })) };
    }
    return { columns: anyOrder ? sortedRows(columns) : columns };
  } catch (error) {
    if (error.code === "CONNECTION_FAILED") {
      throw error;
    }
    return { error };
  }
}

/**
 * Errors that the data raises; which of several comes first depends on the order of evaluation. To fail
 * in any other way, even on both sides, is a fault.
 */
const DATA_ERRORS = ["ARITHMETIC_OVERFLOW", "DIVIDE_BY_ZERO", "INVALID_CAST", "INVALID_VALUE"];

function disagreement(ours, theirs): string | null {
  if (ours.columns && theirs.columns) {
    return differenceOf(ours.columns, theirs.columns);
  }
  if (DATA_ERRORS.includes(ours.error?.code) && DATA_ERRORS.includes(theirs.error?.code)) {
    return null;
  }
  const describe = ({ error }) =>
    error ? `${error.code}: ${error.message.split("\n")[0].slice(0, 300)}` : "rows";
  return `${describe(ours)} against ${describe(theirs)}`;
}

/** Spark names a column without an alias after its own internals, so only chosen names are compared. */
function withOurNames(theirs, ours) {
  const rename = (column, index) => {
    const name = ours.columns?.[index]?.name ?? "";
    return /^\w+$/.test(name) ? column : { ...column, name };
  };
  return theirs.columns ? { columns: theirs.columns.map(rename) } : theirs;
}

export class Comparison {
  readonly #local;
  readonly #spark;
  readonly #usedDifferences = new Set();
  failures = 0;

  constructor(local, spark) {
    this.#local = local;
    this.#spark = spark;
  }

  get unusedDifferences() {
    return KNOWN_DIFFERENCES.filter((known) => !this.#usedDifferences.has(known));
  }

  /** Prints each disagreement, and then a line of totals. */
  async run(title: string, cases: readonly Case[]): Promise<void> {
    const tally = new Map<string, number>();
    for (const each of cases) {
      for (const verdict of await this.#verdicts(each)) {
        tally.set(verdict, (tally.get(verdict) ?? 0) + 1);
      }
      // An example may have set a time zone.
      this.#local.sql("SET TIME ZONE DEFAULT");
      this.#spark.sql("SET TIME ZONE DEFAULT");
    }
    const totals = [...tally].sort().map(([verdict, count]) => `${count} ${verdict}`);
    console.log(`${title} (${cases.length}): ${totals.join(", ")}`);
  }

  async #verdicts(each: Case): Promise<string[]> {
    const { program, original, mayBeForeign } = each;
    const ours = await outcomeOf(() => program(this.#local), each);
    const generated = await outcomeOf(() => program(this.#spark), each);
    const isRefused =
      ours.columns && generated.error?.message.startsWith("Spark SQL cannot express");
    const verdicts = [
      isRefused ? "refused by toSql" : this.#judge("through toSql", each, ours, generated),
    ];
    if (original !== undefined) {
      const theirs = withOurNames(
        await outcomeOf(() => this.#spark.sparkSql(original), each),
        ours,
      );
      const isForeign = mayBeForeign && theirs.error?.code === "SPARK_ERROR";
      verdicts.push(
        isForeign ? "not Spark as written" : this.#judge("as written", each, ours, theirs),
      );
    }
    return verdicts;
  }

  #judge(route: string, { label, builtIn }: Case, ours, theirs): string {
    const difference = disagreement(ours, theirs);
    if (difference === null) {
      return `${ours.error ? "fail alike" : "agree"} ${route}`;
    }
    const known = KNOWN_DIFFERENCES.find(
      (entry) =>
        ("sql" in entry ? entry.sql === label : entry.builtIn === builtIn) &&
        entry.shows.test(difference),
    );
    if (known && (known.throughToSql || route === "as written")) {
      this.#usedDifferences.add(known);
      return "differ as documented";
    }
    this.failures++;
    console.log(`\nDISAGREE ${route}: ${label}\n  ours against Spark's: ${difference}`);
    return `DISAGREE ${route}`;
  }
}
