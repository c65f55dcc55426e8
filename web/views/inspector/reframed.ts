/** A result with the frame that is being tried. This module is loaded when one first is. */
import type { DataFrame } from "sashframe";
import { traceWindows, withWindowFrame } from "sashframe/tooling";
import type { Inspection } from "../view-state.ts";

/** The same DataFrame is given again for the same frame, so that its rows are computed once. */
const latest = new WeakMap<DataFrame, { readonly key: string; readonly tried: DataFrame }>();

/** Throws if the window cannot take the inspection's frame. */
export function reframed(query: DataFrame, { column, call = 0, frame }: Inspection): DataFrame {
  if (!frame) {
    return query;
  }
  const key = JSON.stringify([column, call, frame]);
  const known = latest.get(query);
  const tried =
    known?.key === key ? known.tried : withWindowFrame(traceWindows(query, column)[call], frame);
  latest.set(query, { key, tried });
  return tried;
}
