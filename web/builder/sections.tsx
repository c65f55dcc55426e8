/** The parts of the window builder's form. */
import type { JSX } from "preact";
import { CheckField, SelectField, TextField } from "../components/fields.tsx";
import { ColumnsField } from "./ColumnsField.tsx";
import { AGGREGATES, type BuilderForm, RANKS } from "./form.ts";

export interface SectionProps {
  readonly form: BuilderForm;
  readonly columns: readonly string[];
  /** Gives the props that tie a control to one field of the form. */
  bind<Name extends keyof BuilderForm>(
    name: Name,
  ): { value: BuilderForm[Name]; onChange(value: unknown): void };
}

const FRAMES = [
  { value: "rows", label: "ROWS: a number of rows" },
  { value: "range", label: "RANGE: a span of values" },
];

const NULL_ROWS = [
  { value: "count", label: "Remove and count" },
  { value: "return", label: "Remove and show" },
  { value: "drop", label: "Just remove" },
];

/** `denseRank` becomes "Dense rank". */
export function labelOf(option: string): string {
  const words = option.replace(/[A-Z]/g, (capital) => ` ${capital.toLowerCase()}`);
  return words[0].toUpperCase() + words.slice(1);
}

export function OrderFields({ form, columns, bind }: SectionProps): JSX.Element {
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
    </>
  );
}

export function FrameFields({ form, bind }: SectionProps): JSX.Element {
  const disabled = !form.orderBy;
  const before =
    form.frame === "rows" ? "-6 is six rows before" : "-30 days, or a number, is before";
  return (
    <>
      <div class="wide">
        <SelectField label="Frame" choices={FRAMES} disabled={disabled} {...bind("frame")} />
      </div>
      <TextField label="Start" placeholder="Unbounded" disabled={disabled} {...bind("start")} />
      <TextField label="End" placeholder="Unbounded" disabled={disabled} {...bind("end")} />
      <p class="wide credit">
        {disabled
          ? "Without an order, the frame is the whole partition."
          : `0 is this row; ${before}; empty is unbounded.`}
      </p>
    </>
  );
}

export function AggregateFields({ columns, bind }: SectionProps): JSX.Element {
  return (
    <>
      {AGGREGATES.map((name) => (
        <ColumnsField key={name} label={labelOf(name)} columns={columns} {...bind(name)} />
      ))}
      <CheckField label="Count the rows" {...bind("count")} />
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
