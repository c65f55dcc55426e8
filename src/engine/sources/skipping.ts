/**
 * Finds the parts of a table in which no row can pass a query's filters. A condition is run by the usual
 * evaluator on a row for each part, which holds the least or the greatest value of each column there.
 */
import { valuesOf, vectorOf } from "../../columns/values.ts";
import { SashframeError } from "../../plan/errors.ts";
import {
  type Bound,
  type BoundCall,
  type ColumnId,
  referencesOf,
} from "../../plan/expression/bound.ts";
import { testOf } from "../../plan/expression/conditions.ts";
import type { RowsNeeded, Scan } from "../../plan/operator.ts";
import { DATE, INT, isDatetime, isNumeric } from "../../plan/types/data-type.ts";
import type { Value } from "../../plan/types/value.ts";
import type { Extent, TablePart } from "../../protocol/stored-table.ts";
import type { Task } from "../../protocol/task.ts";
import { evaluate } from "../scalar/evaluate.ts";

/** For each part, whether some row of it may give the outcome in question. */
type Chances = boolean[];
type End = "least" | "greatest";

const OPPOSITES: Readonly<Record<string, string>> = {
  ...{ "<": ">=", "<=": ">", ">": "<=", ">=": "<", "=": "!=", "!=": "=" },
  ...{ and: "or", or: "and", isnull: "isnotnull", isnotnull: "isnull" },
};
const MIRRORED: Readonly<Record<string, string>> = { "<": ">", "<=": ">=", ">": "<", ">=": "<=" };
/** Functions that never fall as their one varying argument rises, and give NULL only for NULL. */
const RISING = new Set([
  "year",
  "date_trunc",
  "trunc",
  "unix_date",
  "unix_seconds",
  "unix_millis",
  "unix_micros",
]);
/** Functions that rise in that way for as long as the year stays the same. */
const RISING_WITHIN_A_YEAR = new Set(["quarter", "month", "dayofyear"]);
const RISING_PATTERN = /^yyyy([-/]?MM([-/]?dd)?)?$/;
/** Each item of a list costs two passes over the parts, so a longer one is tested only on constant parts. */
const LONGEST_LIST = 256;

function isConstant(bound: Bound): boolean {
  return referencesOf(bound).length === 0;
}

/** Whether `bound` is a column, or follows one column's order. */
function rises(bound: Bound): boolean {
  if (bound.kind === "cast") {
    const isWithin = (family: typeof isNumeric): boolean =>
      family(bound.type) && family(bound.operand.type);
    return !bound.lenient && [isNumeric, isDatetime].some(isWithin) && rises(bound.operand);
  }
  if (bound.kind === "call" && RISING.has(bound.name)) {
    const varying = bound.args.filter((arg) => !isConstant(arg));
    return varying.length === 1 && isDatetime(varying[0].type) && rises(varying[0]);
  }
  return bound.kind === "column";
}

function risesWithinAYear(bound: Bound): bound is BoundCall {
  if (bound.kind !== "call") {
    return false;
  }
  const [moment, pattern] = bound.args;
  const isSortable =
    bound.name === "date_format" &&
    pattern.kind === "literal" &&
    RISING_PATTERN.test(String(pattern.value));
  return (isSortable || RISING_WITHIN_A_YEAR.has(bound.name)) && rises(moment);
}

class PartTester {
  readonly #parts: readonly TablePart[];
  readonly #indices: ReadonlyMap<ColumnId, number>;
  readonly #extents = new Map<ColumnId, Extent[]>();
  readonly #task: Task;

  constructor({ columns }: Scan, parts: readonly TablePart[], task: Task) {
    this.#parts = parts;
    this.#indices = new Map(columns.map(({ column, index }) => [column.id, index]));
    this.#task = task;
  }

  /** Where `condition` may be `outcome`, as opposed to the other truth value or NULL. */
  async mayBe(outcome: boolean, condition: Bound): Promise<Chances> {
    const name = condition.kind === "call" ? condition.name : "";
    const args = condition.kind === "call" ? condition.args : [];
    if (name === "not") {
      return this.mayBe(!outcome, args[0]);
    }
    if (name === "and" || name === "or") {
      const each = (arg: Bound): Promise<Chances> => this.mayBe(outcome, arg);
      return (name === "and") === outcome ? this.all(args, each) : this.any(args, each);
    }
    if (!referencesOf(condition).every(({ id }) => this.#indices.has(id))) {
      return this.#parts.map(() => true);
    }
    const byRange = await this.#byRange(outcome ? name : (OPPOSITES[name] ?? ""), args);
    const areConstant = this.#each(condition, (extent) =>
      extent.mayHaveValues
        ? !extent.mayHaveNulls && extent.least !== null && extent.least === extent.greatest
        : true,
    );
    const exact = areConstant.includes(true) ? await this.#valuesAt("least", condition) : undefined;
    return byRange.map((may, part) => (exact && areConstant[part] ? exact[part] === outcome : may));
  }

  async all<Item>(
    items: readonly Item[],
    test: (item: Item) => Promise<Chances>,
  ): Promise<Chances> {
    let chances = this.#parts.map(() => true);
    for (const item of items) {
      chances = (await test(item)).map((may, part) => may && chances[part]);
    }
    return chances;
  }

  async any<Item>(
    items: readonly Item[],
    test: (item: Item) => Promise<Chances>,
  ): Promise<Chances> {
    const never = await this.all(items, async (item) => (await test(item)).map((may) => !may));
    return never.map((isNever) => !isNever);
  }

  /** Where the test `name` may be true of `args`, by the range of the one that varies. */
  async #byRange(name: string, args: readonly Bound[]): Promise<Chances> {
    const [subject, ...others] = args;
    if (args.length === 2 && isConstant(subject) && !isConstant(others[0]) && name in OPPOSITES) {
      return this.#byRange(MIRRORED[name] ?? name, [others[0], subject]);
    }
    const unknown = this.#parts.map(() => true);
    if (!subject || !(rises(subject) || risesWithinAYear(subject)) || !others.every(isConstant)) {
      return unknown;
    }
    const between = (low: Bound, high: Bound): Promise<Chances> =>
      this.all([[">=", low] as const, ["<=", high] as const], ([test, limit]) =>
        this.#reaches(subject, test, limit),
      );
    switch (name) {
      case "<":
      case "<=":
      case ">":
      case ">=":
        return this.#reaches(subject, name, others[0]);
      case "=":
      case "in":
        return others.length > LONGEST_LIST
          ? unknown
          : this.any(others, (item) => between(item, item));
      case "between":
        return between(others[0], others[1]);
      case "isnull":
        return subject.kind === "column"
          ? this.#each(subject, (extent) => extent.mayHaveNulls)
          : unknown;
      case "isnotnull":
        return this.#each(subject, (extent) => extent.mayHaveValues);
      default:
        return unknown;
    }
  }

  /** An inequality holds somewhere in a part only if it holds at the end of its range that favours it. */
  async #reaches(subject: Bound, inequality: string, limit: Bound): Promise<Chances> {
    const atEnd = await this.#valuesAt(
      inequality[0] === "<" ? "least" : "greatest",
      testOf(inequality, subject, limit),
    );
    const isOrdered = risesWithinAYear(subject) ? await this.#isWithinAYear(subject) : undefined;
    return this.#each(subject, (extent) => extent.mayHaveValues).map(
      (hasValues, part) => hasValues && (atEnd?.[part] !== false || isOrdered?.[part] === false),
    );
  }

  async #isWithinAYear(subject: BoundCall): Promise<Chances> {
    const [moment] = subject.args;
    const day: Bound =
      moment.type.kind === "date"
        ? moment
        : { kind: "cast", operand: moment, lenient: false, type: DATE, zone: subject.zone };
    const year: Bound = { kind: "call", name: "year", args: [day], type: INT };
    const [first, last] = [
      await this.#valuesAt("least", year),
      await this.#valuesAt("greatest", year),
    ];
    return this.#parts.map(
      (_, part) => typeof first?.[part] === "number" && first[part] === last?.[part],
    );
  }

  /** Where `test` holds for every column that `bound` reads. */
  #each(bound: Bound, test: (extent: Extent) => boolean): Chances {
    const columns = referencesOf(bound).map(({ id }) => this.#extentsOf(id));
    return this.#parts.map((_, part) => columns.every((extents) => test(extents[part])));
  }

  #extentsOf(id: ColumnId): Extent[] {
    const index = this.#indices.get(id) as number;
    const extents = this.#extents.get(id) ?? this.#parts.map((part) => part.extent(index));
    this.#extents.set(id, extents);
    return extents;
  }

  /** Undefined if it fails for some part, since whether the query fails is for its own rows to decide. */
  async #valuesAt(end: End, bound: Bound): Promise<Value[] | undefined> {
    await this.#task.checkpoint();
    const vectors = new Map(
      referencesOf(bound).map(({ id, type }) => {
        const values = this.#extentsOf(id).map((extent) =>
          extent.mayHaveValues ? extent[end] : null,
        );
        return [id, vectorOf(type, values)];
      }),
    );
    try {
      return valuesOf(await evaluate(bound, { rowCount: this.#parts.length, vectors }, this.#task));
    } catch (thrown) {
      if (thrown instanceof SashframeError && thrown.code !== "ABORTED") {
        return undefined;
      }
      throw thrown;
    }
  }
}

/** The positions of the parts that may hold a row that is needed. */
export async function partsNeeded(
  scan: Scan,
  { anyOf, firstRows }: RowsNeeded,
  parts: readonly TablePart[],
  task: Task,
): Promise<number[]> {
  const tester = new PartTester(scan, parts, task);
  const chances = await tester.any(anyOf, (conditions) =>
    tester.all(conditions, (condition) => tester.mayBe(true, condition)),
  );
  let rowsBefore = 0;
  return [...parts.keys()].filter((position) => {
    const isEarlyEnough = firstRows === null || rowsBefore < firstRows;
    rowsBefore += parts[position].rowCount;
    return isEarlyEnough && chances[position];
  });
}
