/** Holds a chart's points, and sees to it that the series under inspection is among them. */
import { useEffect, useState } from "preact/hooks";
import type { DataFrame } from "sashframe";
import { type Resource, useResource } from "../data/use-resource.ts";
import type { ChartChoices } from "../view-state.ts";
import { holdPoints, type Points } from "./points.ts";
import { keyOfRow } from "./series.ts";

export interface HeldPoints extends Resource<Points | undefined> {
  /** The series that the inspected row belongs to. */
  readonly litSeries?: number;
}

export function usePoints(
  frame: DataFrame,
  choices: ChartChoices,
  inspectedRow: number | undefined,
): HeldPoints {
  const [including, setIncluding] = useState<number>();
  const points = useResource(
    async (signal) =>
      choices.y.length > 0 ? holdPoints(frame, choices, including, signal) : undefined,
    [frame, JSON.stringify([choices.x, choices.y, choices.series, choices.match]), including],
    { release: (held) => held?.table.unpersist() },
  );
  const inspected = useResource(
    async (signal) =>
      inspectedRow === undefined
        ? undefined
        : JSON.stringify(await keyOfRow(frame, choices.series, inspectedRow, signal)),
    [frame, choices.series.join(), inspectedRow],
  );

  const lit = points.value?.keys.findIndex((key) => JSON.stringify(key) === inspected.value) ?? -1;
  const isMissing =
    lit < 0 && inspected.value !== undefined && !inspected.pending && !points.pending;
  useEffect(() => {
    if (isMissing) {
      setIncluding(inspectedRow);
    }
  }, [isMissing]);
  return { ...points, litSeries: lit < 0 ? undefined : lit };
}
