/** The checks that a header shares with a widget's attributes. */
import type { ResultViewState } from "../../views/index.ts";

const MAX_VIEW_LENGTH = 4000;

export function ensure(condition: boolean, what: string): asserts condition {
  if (!condition) {
    throw new TypeError(`its ${what} is not valid`);
  }
}

export function fieldsOf(value: unknown, what: string): Record<string, unknown> {
  ensure(typeof value === "object" && value !== null && !Array.isArray(value), what);
  return value as Record<string, unknown>;
}

/** Only the size is checked here, since the result view keeps no more than fits its result. */
export function checkedView(value: unknown): ResultViewState {
  const view = fieldsOf(value, "view");
  ensure(JSON.stringify(view).length <= MAX_VIEW_LENGTH, "view");
  return view;
}
