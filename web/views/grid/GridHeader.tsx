/** The grid's row of column names and types. */
// biome-ignore-all lint/a11y/useSemanticElements: a virtual grid cannot be laid out as a table.
// biome-ignore-all lint/a11y/useFocusableInteractive: the grid holds the focus and names its active cell.
import type { JSX } from "preact";
import { Icon } from "../../components/Icon.tsx";
import { classNames } from "../data/class-names.ts";
import type { SortChoice } from "../data/use-held-result.ts";
import type { GridColumn } from "./column-layout.ts";
import { HEADER_ROW } from "./selection.ts";

interface GridHeaderProps {
  readonly columns: readonly GridColumn[];
  readonly sort?: SortChoice;
  readonly tried?: readonly boolean[];
  readonly activeColumn?: number;
  readonly activeId: string;
}

export function GridHeader({
  columns,
  sort,
  tried,
  activeColumn,
  activeId,
}: GridHeaderProps): JSX.Element {
  const direction = sort?.descending ? "descending" : "ascending";
  return (
    <div class="grid-header" role="row" aria-rowindex={1} data-row={HEADER_ROW}>
      <div class="grid-gutter" role="columnheader" aria-colindex={1}>
        <span class="visually-hidden">Row</span>
      </div>
      {columns.map(({ index, name, type, numeric, windowed, left, width }) => (
        <div
          key={index}
          id={index === activeColumn ? activeId : undefined}
          class={classNames("grid-cell", { numeric, windowed, active: index === activeColumn })}
          style={{ left: `${left}px`, width: `${width}px` }}
          role="columnheader"
          aria-colindex={index + 2}
          aria-sort={sort?.column === index ? direction : undefined}
          aria-description={
            windowed ? "Computed by a window. Enter on a cell inspects it." : undefined
          }
          title={`${name}: ${type}\nClick to sort`}
          data-column={index}
        >
          <span class="grid-name">
            {windowed && <Icon name="frame" size={13} />}
            <span>{name}</span>
          </span>
          <span class="grid-type">
            {tried?.[index] ? <span class="grid-tried">tried</span> : <span>{type}</span>}
            {sort?.column === index && (
              <Icon name={sort.descending ? "arrowDown" : "arrowUp"} size={13} />
            )}
          </span>
        </div>
      ))}
    </div>
  );
}
