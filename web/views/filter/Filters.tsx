/** The strip of filters above a result. The grid, the chart and a download all have the rows that pass. */
import type { JSX } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { Icon } from "../../components/Icon.tsx";
import { newFilter, type RowFilter } from "../view-state.ts";
import { filterProblem, testOf, testsFor } from "./conditions.ts";
import "./filter.css";

/** A link has room for a view of limited size. */
const MOST_FILTERS = 8;
const LONGEST_VALUE = 120;

interface FiltersProps {
  readonly frame: DataFrame;
  readonly filters: readonly RowFilter[];
  readonly onChange: (filters: readonly RowFilter[] | undefined) => void;
}

interface FilterProps {
  readonly frame: DataFrame;
  readonly filter: RowFilter;
  readonly onChange: (filter: RowFilter | undefined) => void;
}

function Filter({ frame, filter, onChange }: FilterProps): JSX.Element {
  const [name, type] = frame.dtypes[filter.column];
  const problem = filterProblem(frame, filter);
  const field = useRef<HTMLInputElement>(null);

  useLayoutEffect(() => {
    if (!filter.value) {
      field.current?.focus({ preventScroll: true });
    }
  }, []);

  return (
    <fieldset class="row-filter" aria-label={`Filter on ${name}`}>
      <select
        class="input small"
        aria-label="Column"
        value={filter.column}
        onChange={({ currentTarget }) => onChange(newFilter(frame, currentTarget.selectedIndex))}
      >
        {frame.columns.map((column, index) => (
          <option key={index} value={index}>
            {column}
          </option>
        ))}
      </select>
      <select
        class="input small"
        aria-label="Test"
        value={filter.test}
        onChange={({ currentTarget }) => onChange({ ...filter, test: currentTarget.value })}
      >
        {testsFor(type).map(([key, { label }]) => (
          <option key={key} value={key}>
            {label}
          </option>
        ))}
      </select>
      {testOf(frame, filter)?.takes !== "nothing" && (
        <input
          ref={field}
          class="input small"
          aria-label="Value"
          aria-invalid={problem !== undefined}
          value={filter.value}
          maxLength={LONGEST_VALUE}
          spellcheck={false}
          autocapitalize="off"
          onInput={({ currentTarget }) => onChange({ ...filter, value: currentTarget.value })}
        />
      )}
      <button
        type="button"
        class="button quiet small square"
        aria-label={`Remove the filter on ${name}`}
        onClick={() => onChange(undefined)}
      >
        <Icon name="close" size={12} />
      </button>
      <span role="status">{problem}</span>
    </fieldset>
  );
}

export function Filters({ frame, filters, onChange }: FiltersProps): JSX.Element {
  function replace(index: number, filter: RowFilter | undefined): void {
    const next = filter ? filters.with(index, filter) : filters.toSpliced(index, 1);
    onChange(next.length > 0 ? next : undefined);
  }

  const nextColumn = (filters[filters.length - 1].column + 1) % frame.columns.length;
  return (
    <div class="row-filters">
      {filters.map((filter, index) => (
        <Filter
          key={index}
          frame={frame}
          filter={filter}
          onChange={(next) => replace(index, next)}
        />
      ))}
      {filters.length < MOST_FILTERS && (
        <button
          type="button"
          class="button quiet small"
          onClick={() => onChange([...filters, newFilter(frame, nextColumn)])}
        >
          <Icon name="plus" size={12} />
          Add a filter
        </button>
      )}
    </div>
  );
}
