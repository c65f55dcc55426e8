/** The window builder's form, as it is stored, and the operator options that it stands for. */
import type {
  DataFrame,
  WindowAggregateOptions,
  WindowLagLeadOptions,
  WindowRankOptions,
  WindowSmoothOptions,
} from "sashframe";

export const AGGREGATES = [
  "sum",
  "mean",
  "median",
  "stddev",
  "min",
  "max",
  "first",
  "last",
  "weightedMean",
  "timeWeightedMean",
] as const;
export const SMOOTHINGS = ["ewmMean", "ewmStddev", "interpolate", "fill"] as const;
export const DECAY_OPTIONS = ["span", "halfLife", "alpha"] as const;
export const OPERATORS = [
  "windowAggregate",
  "windowRank",
  "windowLagLead",
  "windowSmooth",
] as const;
export const RANKS = ["rank", "denseRank", "rowNumber", "percentRank", "cumeDist"] as const;

type Names = readonly string[];

/** Text fields hold what was typed. The choices of all the operators are kept side by side. */
export interface BuilderForm
  extends Readonly<Record<(typeof AGGREGATES | typeof SMOOTHINGS)[number] | "lag" | "lead", Names>>,
    Readonly<Record<(typeof RANKS)[number] | "count" | "descending", boolean>> {
  readonly operator: (typeof OPERATORS)[number];
  readonly table: string;
  readonly partitionBy: Names;
  readonly orderBy: string;
  /** Further order keys, and those of them that descend. */
  readonly thenBy: Names;
  readonly thenDescending: Names;
  readonly frame: "rows" | "range";
  readonly start: string;
  readonly end: string;
  readonly weights: string;
  /** Which option `rate` is the value of. */
  readonly decayBy: (typeof DECAY_OPTIONS)[number];
  readonly rate: string;
  readonly ntile: string;
  readonly lagOffset: string;
  readonly leadOffset: string;
  readonly lagDefault: string;
  readonly leadDefault: string;
  /** None means all. */
  readonly keep: Names;
  readonly suffix: string;
  readonly nullRows: "drop" | "count" | "return";
  readonly notes: string;
}

export type OperatorOptions = WindowAggregateOptions &
  WindowRankOptions &
  WindowLagLeadOptions &
  WindowSmoothOptions;

/** A form that gives a result as it is: a moving average of the first measure, in time order. */
export function defaultForm(table: string, frame: DataFrame | undefined): BuilderForm {
  const columns = frame?.dtypes ?? [];
  const ofType = (pattern: RegExp) =>
    columns.filter(([, type]) => pattern.test(type)).map(([name]) => name);
  const [orderBy = ""] = [...ofType(/^(date|timestamp)$/), ...ofType(/int$/), ...ofType(/./)];
  const measure = ofType(/int$|^(float|double|decimal)/)
    .filter((name) => name !== orderBy && !/(^|_)id$/i.test(name))
    .slice(0, 1);
  const group = columns[0]?.[1] === "string" && columns[0][0] !== orderBy ? [columns[0][0]] : [];
  return {
    operator: "windowAggregate",
    table,
    partitionBy: group,
    orderBy,
    descending: false,
    ...{ thenBy: [], thenDescending: [] },
    ...{ frame: "rows", start: "-6", end: "0", count: measure.length === 0 },
    ...{ sum: [], mean: measure, min: [], max: [], first: [], last: [] },
    ...{ median: [], stddev: [], weightedMean: [], timeWeightedMean: [], weights: "" },
    ...{ ewmMean: measure, ewmStddev: [], interpolate: [], fill: [], decayBy: "span", rate: "7" },
    ...{
      rank: true,
      denseRank: false,
      rowNumber: false,
      percentRank: false,
      cumeDist: false,
      ntile: "",
    },
    ...{ lag: measure, lead: [], lagOffset: "", leadOffset: "", lagDefault: "", leadDefault: "" },
    ...{ keep: [], suffix: "", nullRows: "count", notes: "" },
  };
}

/** A form that was stored before some fields were added has those empty. */
export function completed(form: BuilderForm): BuilderForm {
  return { ...defaultForm("", undefined), ...form };
}

export function titleFor(table: string): string {
  return `Window over ${table}`;
}

/** A number or a truth value where the text spells one; nothing for no text. */
function typedValue(typed: string): number | boolean | string | undefined {
  const text = typed.trim();
  if (text === "true" || text === "false") {
    return text === "true";
  }
  return /^[+-]?(\d+\.?\d*|\.\d+)$/.test(text) ? Number(text) : text || undefined;
}

function pick(form: BuilderForm, names: readonly (keyof BuilderForm)[]): [string, unknown][] {
  return names.map((name) => [name, form[name]]);
}

function ownOptions(form: BuilderForm): [string, unknown][] {
  switch (form.operator) {
    case "windowAggregate": {
      const bounds = {
        frame: form.frame,
        start: typedValue(form.start) ?? null,
        end: typedValue(form.end) ?? null,
      };
      return [
        ...(form.orderBy ? Object.entries(bounds) : []),
        ...pick(form, ["count", ...AGGREGATES]),
        ...pick(form, form.weightedMean.length > 0 ? ["weights"] : []),
      ];
    }
    case "windowRank":
      return [...pick(form, RANKS), ["ntile", typedValue(form.ntile)]];
    case "windowLagLead":
      return (["lag", "lead"] as const)
        .filter((name) => form[name].length > 0)
        .flatMap((name): [string, unknown][] => [
          [name, form[name]],
          [`${name}Offset`, typedValue(form[`${name}Offset`])],
          [`${name}Default`, typedValue(form[`${name}Default`])],
        ]);
    case "windowSmooth": {
      const decays = form.ewmMean.length + form.ewmStddev.length > 0;
      return [
        ...pick(form, SMOOTHINGS),
        [form.decayBy, decays ? typedValue(form.rate) : undefined],
      ];
    }
  }
}

function orderOptions(form: BuilderForm): [string, unknown][] {
  const { orderBy, descending, thenBy, thenDescending } = form;
  if (!orderBy || thenBy.length === 0) {
    return pick(form, ["orderBy", "descending"]);
  }
  const directions = [descending, ...thenBy.map((key) => thenDescending.includes(key))];
  return [
    ["orderBy", [orderBy, ...thenBy]],
    ["descending", directions.includes(true) && directions],
  ];
}

/** Leaves out what is unset. The operator checks the rest, and its messages are the form's. */
export function optionsOf(given: BuilderForm): OperatorOptions {
  const form = completed(given);
  const entries = [
    ...pick(form, ["partitionBy"]),
    ...orderOptions(form),
    ...ownOptions(form),
    ...pick(form, ["keep", "suffix", "nullRows"]),
  ];
  const isSet = ([name, value]: [string, unknown]) =>
    value === false ? name.endsWith("Default") : value !== undefined && String(value) !== "";
  return Object.fromEntries(entries.filter(isSet));
}
