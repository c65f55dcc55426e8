/**
 * What an aggregate or window function declares about itself. The engine, `toSql()`, explain and the
 * inspector go by these traits, and never by a function's name.
 */

export type Extreme = "least" | "greatest";

/** How a function is computed over frames, a group being a frame too. */
export type FrameMethod =
  /** Counts the rows in which no argument is NULL, those in which it is true, or its distinct values. */
  | { readonly kind: "count"; readonly of: "rows" | "true" | "distinct" }
  /** Adds up values of any numeric or interval type, exactly where the result's type is exact. */
  | {
      readonly kind: "sum";
      readonly isMean?: boolean;
      /** Whether an overflow gives NULL. */
      readonly isLenient?: boolean;
      /** Which argument is added up, if not the first. */
      readonly argument?: number;
    }
  /** The least or greatest value or, `byKey`, the value beside such a key. A third argument asks for that many. */
  | { readonly kind: "extreme"; readonly end: Extreme; readonly byKey?: boolean }
  /**
   * The kernel of the function's name in `asm/families/folds.ts`. It reads doubles if the result is one,
   * and otherwise integers. `isWord` says that its state is a `Word`, and `sortedBy` names an argument
   * in whose order it must see the rows.
   */
  | { readonly kind: "fold"; readonly isWord?: boolean; readonly sortedBy?: number }
  /** At the fractions in the second argument, or in the middle if there is none. A third is a frequency. */
  | { readonly kind: "percentile"; readonly interpolates: boolean }
  /** The median distance from the median. */
  | { readonly kind: "deviation" }
  | { readonly kind: "mode" }
  /** The value in one row. The second argument says which is the nth. */
  | { readonly kind: "pick"; readonly place: "first" | "last" | "nth" }
  /** All the values, as an array or as one text with the second argument between them. */
  | { readonly kind: "list"; readonly as: "array" | "set" | "text" }
  /** The call's JavaScript function, given an array for each argument. */
  | { readonly kind: "user" };

export type Ranking = "row" | "peers" | "group" | "percent" | "cumulative" | "bucket";

/** How a function is computed from a row's place in its partition. */
export type PlaceMethod =
  | { readonly kind: "ranking"; readonly ranking: Ranking }
  /** The value some rows before (-1) or after (1). */
  | { readonly kind: "offset"; readonly direction: -1 | 1 }
  /** Where a stretch of rows starts or ends, for the inspector. */
  | {
      readonly kind: "position";
      readonly of: "row" | "peers" | "partition" | "frame";
      readonly side: "start" | "end";
    };

/** How a function is computed in one pass along a partition. */
export type SeriesMethod =
  /** Weights that shrink exponentially, as `decayOf` says. */
  | { readonly kind: "decay"; readonly result: "mean" | "variance" | "deviation" }
  /** Fills NULLs from the line between the values around them, with the order key as the other axis. */
  | { readonly kind: "line"; readonly extrapolates: boolean }
  /** The growth since the last value, unless the counter was reset. */
  | { readonly kind: "counter" }
  /** The call's JavaScript function, given its last result and each row's arguments. */
  | { readonly kind: "running" };

export type Method = FrameMethod | PlaceMethod | SeriesMethod;

export type MethodOf<Kind extends Method["kind"]> = Extract<Method, { kind: Kind }>;

/** How Spark writes a function, where that is not `name(arguments)` over any frame. */
export interface SparkForm {
  /** Spark lacks the function, and this says what to do instead. */
  readonly lacks?: string;
  /** Spark lacks it, and this is equal: SQL of other aggregates, in which `x` and `y` are the arguments. */
  readonly formula?: string;
  /** It is written `name(others) WITHIN GROUP (ORDER BY first)`, without DISTINCT. */
  readonly isWithinGroup?: boolean;
  /** Spark allows its window neither an order nor a frame. */
  readonly takesNoFrame?: boolean;
  /** The operator that joins the results of a fold over the pieces that EXCLUDE leaves. */
  readonly mergedBy?: { readonly operator: string; readonly neutral: number };
}

export interface Traits {
  readonly method: Method;
  /** Whether the result can change when rows that tie in the window's order change places. */
  readonly followsOrder?: boolean;
  /** Whether a repeated value makes no difference, so that DISTINCT makes none either. */
  readonly ignoresRepeats?: boolean;
  /** Whether a NULL first argument counts as a value. A NULL in any other leaves the row out. */
  readonly keepsNulls?: boolean;
  /** The positions of the arguments that are not values of the frame's rows, such as a fraction. */
  readonly settings?: readonly number[];
  /** The name that is usual over a window, where that is not the main one. */
  readonly windowName?: string;
  /** For the inspector: its second argument is each value's weight, or the time from which the value holds. */
  readonly weighsBy?: "weight" | "time";
  readonly spark?: SparkForm;
}
