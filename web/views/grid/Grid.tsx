/** A DataFrame in a grid, with nothing around it. */
import type { JSX } from "preact";
import { useState } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { identityOf } from "../data/identity.ts";
import { type SortChoice, useHeldResult } from "../data/use-held-result.ts";
import { Placeholder } from "../Status.tsx";
import { GridView } from "./GridView.tsx";

interface GridProps {
  readonly frame: DataFrame;
  /** The grid's accessible name. */
  readonly label?: string;
}

function SortableGrid({ frame, label = "Rows" }: GridProps): JSX.Element {
  const [sort, setSort] = useState<SortChoice>();
  const { value: result, error } = useHeldResult(frame, { sort });
  if (!result) {
    return <Placeholder error={error} />;
  }
  return <GridView result={result} label={label} sort={sort} onSort={setSort} />;
}

/** Runs `frame`, and fills its parent with the rows. */
export function Grid(props: GridProps): JSX.Element {
  return <SortableGrid key={identityOf(props.frame)} {...props} />;
}
