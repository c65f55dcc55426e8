/** The views of a result. They depend on no store, so any page can host them. */

export { stopViews, viewsAreBusy } from "./data/stoppable.ts";
export { Grid } from "./grid/Grid.tsx";
export type { CallMark, Trial } from "./inspector/use-inspected-call.ts";
export { type ExtraTab, ResultView, type ResultViewProps } from "./ResultView.tsx";
export type { ResultViewState } from "./view-state.ts";
