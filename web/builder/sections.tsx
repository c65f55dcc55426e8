/** The parts of the window builder's form. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import { CheckField, SelectField, TextField } from "../components/fields.tsx";
import { ColumnsField } from "./ColumnsField.tsx";
import { AGGREGATES, type BuilderForm, RANKS, SMOOTHINGS } from "./form.ts";

export interface SectionProps {
  readonly form: BuilderForm;
  readonly columns: readonly string[];
  /** Gives the props that tie a control to one field of the form. */
  bind<Name extends keyof BuilderForm>(
    name: Name,
  ): { value: BuilderForm[Name]; onChange(value: unknown): void };
}

/** The first so many of `AGGREGATES` are always on show. */
const USUAL_AGGREGATES = 6;

const FRAMES = [
  { value: "rows", label: "ROWS: a count" },
  { value: "range", label: "RANGE: a span" },
];

const NULL_ROWS = [
  { value: "count", label: "Remove and count" },
  { value: "return", label: "Remove and show" },
  { value: "drop", label: "Just remove" },
];

const DECAYS = [
  { value: "span", label: "A span of rows" },
  { value: "halfLife", label: "A half-life: rows, or 3 days" },
  { value: "alpha", label: "A share at each row" },
];

const LABELS = new Map([
  ["stddev", "Standard deviation"],
  ["timeWeightedMean", "Time-weighted mean"],
  ["ewmMean", "Exponential mean"],
  ["ewmStddev", "Exp. deviation"],
  ["fill", "Fill, to the ends"],
  ["halfLife", "Half-life"],
]);

/** `denseRank` becomes "Dense rank". */
export function labelOf(option: string): string {
  const words = option.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return LABELS.get(option) ?? words[0].toUpperCase() + words.slice(1);
}

export function OrderFields({ form, columns, bind }: SectionProps): JSX.Element {
  function setDirection(key: string, descends: boolean): void {
    const others = form.thenDescending.filter((other) => other !== key);
    bind("thenDescending").onChange(descends ? [...others, key] : others);
  }

  return (
    <>
      <ColumnsField
        label="Partition by"
        empty="Whole table"
        columns={columns}
        {...bind("partitionBy")}
      />
      <SelectField
        label="Order by"
        choices={[{ value: "", label: "No order" }, ...columns]}
        {...bind("orderBy")}
      />
      <CheckField label="Descending" disabled={!form.orderBy} {...bind("descending")} />
      <ColumnsField
        label="Then by"
        columns={form.orderBy ? columns.filter((name) => name !== form.orderBy) : []}
        {...bind("thenBy")}
      />
      {form.thenBy.map((key) => (
        <CheckField
          key={key}
          label={`${key} descending`}
          value={form.thenDescending.includes(key)}
          onChange={(descends) => setDirection(key, descends)}
        />
      ))}
    </>
  );
}

export function FrameFields({ form, bind }: SectionProps): JSX.Element {
  const disabled = !form.orderBy;
  const before =
    form.frame === "rows" ? "-6 is six rows before" : "-30 days, or a number, is before";
  return (
    <>
      <SelectField label="Frame" choices={FRAMES} disabled={disabled} {...bind("frame")} />
      <div class="wide pair">
        <TextField label="Start" placeholder="Unbounded" disabled={disabled} {...bind("start")} />
        <TextField label="End" placeholder="Unbounded" disabled={disabled} {...bind("end")} />
      </div>
      <p class="wide credit">
        {disabled
          ? "Without an order, the frame is the whole partition."
          : `0 is this row; ${before}; empty is unbounded.`}
      </p>
    </>
  );
}

export function AggregateFields({ form, columns, bind }: SectionProps): JSX.Element {
  const [showsAll, setShowsAll] = useState(false);
  const shown = AGGREGATES.filter(
    (name, at) => showsAll || at < USUAL_AGGREGATES || form[name].length > 0,
  );
  return (
    <>
      {shown.map((name) => (
        <ColumnsField key={name} label={labelOf(name)} columns={columns} {...bind(name)} />
      ))}
      {form.weightedMean.length > 0 && (
        <SelectField
          label="Weights"
          choices={[{ value: "", label: "Choose" }, ...columns]}
          {...bind("weights")}
        />
      )}
      <CheckField label="Count the rows" {...bind("count")} />
      <button
        type="button"
        class="button quiet more"
        aria-expanded={showsAll}
        onClick={() => setShowsAll(!showsAll)}
      >
        {showsAll ? "Fewer" : "First, last, weighted…"}
      </button>
    </>
  );
}

export function RankFields({ bind }: SectionProps): JSX.Element {
  return (
    <>
      {RANKS.map((name) => (
        <CheckField key={name} label={labelOf(name)} {...bind(name)} />
      ))}
      <div class="wide">
        <TextField label="Buckets (ntile)" placeholder="None" {...bind("ntile")} />
      </div>
    </>
  );
}

export function LagLeadFields({ columns, bind }: SectionProps): JSX.Element {
  return (
    <>
      <ColumnsField label="Lag" columns={columns} {...bind("lag")} />
      <ColumnsField label="Lead" columns={columns} {...bind("lead")} />
      <TextField label="Rows back" placeholder="1" {...bind("lagOffset")} />
      <TextField label="Rows ahead" placeholder="1" {...bind("leadOffset")} />
      <TextField label="Lag default" placeholder="NULL" {...bind("lagDefault")} />
      <TextField label="Lead default" placeholder="NULL" {...bind("leadDefault")} />
    </>
  );
}

export function SmoothFields({ form, columns, bind }: SectionProps): JSX.Element {
  const [mean, deviation, ...fills] = SMOOTHINGS.map((name) => (
    <ColumnsField key={name} label={labelOf(name)} columns={columns} {...bind(name)} />
  ));
  const disabled = form.ewmMean.length + form.ewmStddev.length === 0;
  return (
    <>
      {mean}
      {deviation}
      <SelectField
        label="Weights shrink by"
        choices={DECAYS}
        disabled={disabled}
        {...bind("decayBy")}
      />
      <TextField label={labelOf(form.decayBy)} disabled={disabled} {...bind("rate")} />
      {fills}
    </>
  );
}

export function OutputFields({ columns, bind }: SectionProps): JSX.Element {
  return (
    <>
      <ColumnsField label="Columns to keep" empty="All" columns={columns} {...bind("keep")} />
      <TextField label="Suffix" placeholder="None" {...bind("suffix")} />
      <div class="wide">
        <SelectField label="Rows whose order is NULL" choices={NULL_ROWS} {...bind("nullRows")} />
      </div>
    </>
  );
}
